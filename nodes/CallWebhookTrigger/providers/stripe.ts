import { dig } from '../../shared/values';
import { header } from '../Delivery';
import type { Provider } from '../Provider';
import { signedWith, valuesAfter } from '../verify';

export const stripe: Provider = {
	proof(delivery) {
		const signature = header(delivery, 'stripe-signature');
		const [timestamp = ''] = valuesAfter('t=', signature);
		return signedWith({
			given: valuesAfter('v1=', signature),
			signed: [`${timestamp}.`, delivery.raw],
			timestamp,
		});
	},
	event: ({ body }) => dig(body, 'type'),
	deliveryId: ({ body }) => dig(body, 'id'),
};
