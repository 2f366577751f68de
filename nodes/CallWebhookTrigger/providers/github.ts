import { header } from '../Delivery';
import type { Provider } from '../Provider';
import { signedWith, valuesAfter } from '../verify';

export const github: Provider = {
	proof: (delivery) =>
		signedWith({
			given: valuesAfter('sha256=', header(delivery, 'x-hub-signature-256')),
			signed: [delivery.raw],
		}),
	event: (delivery) => header(delivery, 'x-github-event'),
	deliveryId: (delivery) => header(delivery, 'x-github-delivery'),
};
