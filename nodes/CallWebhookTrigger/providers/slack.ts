import type { Signature } from '../../shared/recorders/Signature';
import { dig, isObject, parseJson, textOf } from '../../shared/values';
import type { Provider } from '../Provider';
import { verifierOf } from '../verify';

const SIGNATURE: Signature = {
	header: 'x-slack-signature',
	prefix: 'v0=',
	signedText: 'v0:{timestamp}:{body}',
	timestamp: { header: 'x-slack-request-timestamp' },
};

export const slack: Provider = {
	verifier: (delivery) => verifierOf([SIGNATURE], delivery),
	event: ({ body }) => dig(body, 'event', 'type') ?? dig(body, 'type') ?? dig(body, 'command'),
	deliveryId: ({ body }) => dig(body, 'event_id'),
	handshake: ({ body }) =>
		dig(body, 'type') === 'url_verification' ? { challenge: dig(body, 'challenge') } : undefined,
	// Slack would show any other reply to the user of a slash command.
	acknowledgement: null,
	bodies({ body }) {
		if (!isObject(body)) return [body];
		// The `token` key is dropped, because it holds the Slack app's legacy verification token, which
		// is a secret.
		const { token: _token, ...rest } = Object(parseJson(textOf(body.payload)) ?? body);
		return [rest];
	},
};
