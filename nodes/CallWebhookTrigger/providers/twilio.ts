import { hash } from 'node:crypto';
import { dig, unique } from '../../shared/values';
import { header, queryValue } from '../Delivery';
import type { Provider } from '../Provider';
import { anyOf, hmacVerifier } from '../verify';

/** Twilio has signed addresses both with and without their port. */
function spellingsOf(url: string): string[] {
	const [, scheme, host, port, rest] = /^(https?:\/\/)([^/:]+)(:\d+)?(.*)$/.exec(url) ?? [];
	if (!host) return [url];
	return [url, scheme + host + (port ? '' : scheme === 'https://' ? ':443' : ':80') + rest];
}

function formText(raw: Buffer): string {
	const fields = Map.groupBy(new URLSearchParams(raw.toString()), ([name]) => name);
	return [...fields.keys()]
		.sort()
		.flatMap((name) => unique(fields.get(name)?.map(([, value]) => name + value) ?? []).sort())
		.join('');
}

export const twilio: Provider = {
	verifier(delivery) {
		const bodyHash = queryValue(delivery, 'bodySHA256');
		// For a JSON body, Twilio signs only the URL, which holds the body's hash.
		if (bodyHash && bodyHash !== hash('sha256', delivery.raw)) return async () => false;
		const fields = bodyHash ? '' : formText(delivery.raw);
		const given = [header(delivery, 'x-twilio-signature')];
		return anyOf(
			...spellingsOf(delivery.url).map((url) =>
				hmacVerifier({ given, signed: [url, fields], algorithm: 'sha1', encoding: 'base64' }),
			),
		);
	},
	event: ({ body }) => dig(body, 'CallStatus') ?? dig(body, 'MessageStatus'),
	deliveryId: (delivery) => header(delivery, 'i-twilio-idempotency-token'),
	acknowledgement: '<Response/>',
};
