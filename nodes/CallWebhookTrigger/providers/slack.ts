import { dig, isObject, parseJson, textOf } from '../../shared/values';
import { header } from '../Delivery';
import type { Provider } from '../Provider';
import { signedWith, valuesAfter } from '../verify';

export const slack: Provider = {
	proof(delivery) {
		const timestamp = header(delivery, 'x-slack-request-timestamp');
		return signedWith({
			given: valuesAfter('v0=', header(delivery, 'x-slack-signature')),
			signed: [`v0:${timestamp}:`, delivery.raw],
			timestamp,
		});
	},
	event: ({ body }) => dig(body, 'event', 'type') ?? dig(body, 'type') ?? dig(body, 'command'),
	deliveryId: ({ body }) => dig(body, 'event_id'),
	handshake: ({ body }) =>
		dig(body, 'type') === 'url_verification' ? { challenge: dig(body, 'challenge') } : undefined,
	// Slack would show any other reply to the user of a slash command.
	acknowledgement: null,
	bodies({ body }) {
		if (!isObject(body)) return [body];
		// The app's older verification token is a secret too.
		const { token: _token, ...rest } = Object(parseJson(textOf(body.payload)) ?? body);
		return [rest];
	},
};
