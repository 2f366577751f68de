import { dig } from '../../shared/values';
import { header } from '../Delivery';
import type { Provider } from '../Provider';
import { signedAfterTime } from '../verify';

export const stripe: Provider = {
	proof: (delivery) => signedAfterTime(header(delivery, 'stripe-signature'), 'v1=', delivery.raw),
	event: ({ body }) => dig(body, 'type'),
	deliveryId: ({ body }) => dig(body, 'id'),
};
