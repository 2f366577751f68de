import { createHmac, hash, timingSafeEqual } from 'node:crypto';
import type { HeaderValue, Signature } from '../shared/recorders/Signature';
import { header, type Delivery, type Verifier } from './Delivery';
import { jwtVerifier } from './jwtVerifier';

interface Hmac {
	/** The sender gave these signatures. It is enough that one of them matches. */
	given: string[];
	signed: Array<string | Buffer>;
	/**
	 * The timestamp is Unix time in seconds or milliseconds. It is left out if the scheme has none.
	 */
	timestamp?: string;
	algorithm?: string;
	encoding?: 'hex' | 'base64';
	/** `keyOf` turns the secret into the HMAC key. By default the key is the secret's text. */
	keyOf?: (secret: string) => Buffer;
}

const FIRST_EPOCH_MS = 1e11;

/**
 * The hashes of the two texts are compared, so that the time taken reveals neither the secret's
 * content nor its length.
 */
function isSame(given: string, expected: string): boolean {
	return timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', expected, 'buffer'));
}

function isRecent(timestamp: string, toleranceSeconds: number): boolean {
	const time = /^\d{1,16}$/.test(timestamp) ? Number(timestamp) : NaN;
	return (
		Math.abs(Date.now() - (time < FIRST_EPOCH_MS ? time * 1000 : time)) <= toleranceSeconds * 1000
	);
}

export function hmacVerifier({
	given,
	signed,
	timestamp,
	algorithm = 'sha256',
	encoding = 'hex',
	keyOf = Buffer.from,
}: Hmac): Verifier {
	return async (secret, toleranceSeconds) => {
		const key = keyOf(secret);
		if (key.length === 0 || (timestamp !== undefined && !isRecent(timestamp, toleranceSeconds)))
			return false;
		const expected = signed
			.reduce((hmac, part) => hmac.update(part), createHmac(algorithm, key))
			.digest(encoding);
		return given.some((each) => isSame(encoding === 'hex' ? each.toLowerCase() : each, expected));
	};
}

/** `plainSecretVerifier` verifies a sender that sends the secret itself. */
export function plainSecretVerifier(given: string): Verifier {
	return async (secret) =>
		[given, given.replace(/^Bearer +/i, '')].some((each) => isSame(each, secret));
}

export function anyOf(...verifiers: Verifier[]): Verifier {
	return async (secret, toleranceSeconds) => {
		for (const verifier of verifiers) if (await verifier(secret, toleranceSeconds)) return true;
		return false;
	};
}

export function base64Key(secret: string): Buffer {
	return Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
}

/** `signedParts` puts the parts of a request in place of their names, such as `{body}`. */
export function signedParts(
	signedText: string,
	parts: Record<string, string | Buffer>,
): Array<string | Buffer> {
	const byName = new Map(Object.entries(parts).map(([name, part]) => [`{${name}}`, part]));
	return signedText.split(/(\{\w+\})/).map((text) => byName.get(text) ?? text);
}

function valuesAt(delivery: Delivery, place: HeaderValue): string[] {
	const { prefix = '', separator = ',' } = place;
	return header(delivery, place.header)
		.split(separator)
		.map((part) => part.trim())
		.filter((part) => part.startsWith(prefix))
		.map((part) => part.slice(prefix.length));
}

export function verifierOf(signatures: Signature[], delivery: Delivery): Verifier {
	const verifiers = signatures.map((signature) => {
		if ('secretHeader' in signature)
			return plainSecretVerifier(header(delivery, signature.secretHeader));
		if ('jwtHeader' in signature) return jwtVerifier(signature, delivery);
		const timestamp = signature.timestamp && (valuesAt(delivery, signature.timestamp)[0] ?? '');
		const id = header(delivery, signature.idHeader ?? '');
		return hmacVerifier({
			given: valuesAt(delivery, signature),
			signed: signedParts(signature.signedText, {
				body: delivery.raw,
				timestamp: timestamp ?? '',
				id,
			}),
			timestamp,
			encoding: signature.encoding,
			keyOf: signature.secretEncoding && base64Key,
		});
	});
	return anyOf(...verifiers);
}
