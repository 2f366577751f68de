import { dig } from '../../shared/values';
import { header, type Delivery } from '../Delivery';
import type { Provider } from '../Provider';
import { base64Key, signedWith, valuesAfter } from '../verify';

/** Older Svix accounts send the same headers under their own name. */
function named(delivery: Delivery, name: string): string {
	return header(delivery, `webhook-${name}`) || header(delivery, `svix-${name}`);
}

export const standardWebhooks: Provider = {
	proof(delivery) {
		const timestamp = named(delivery, 'timestamp');
		return signedWith({
			given: valuesAfter('v1,', named(delivery, 'signature'), ' '),
			signed: [`${named(delivery, 'id')}.${timestamp}.`, delivery.raw],
			timestamp,
			encoding: 'base64',
			keyOf: base64Key,
		});
	},
	event: ({ body }) => dig(body, 'type') ?? dig(body, 'event'),
	deliveryId: (delivery) => named(delivery, 'id'),
};
