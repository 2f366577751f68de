import { createHmac, hash, timingSafeEqual } from 'node:crypto';

/** Whether a delivery shows knowledge of this secret, and is recent enough. */
export type Proof = (secret: string, toleranceSeconds: number) => boolean;

export interface Signature {
	/** What the sender gave. Any one may match. */
	given: string[];
	signed: Array<string | Buffer>;
	/** Unix time in seconds or milliseconds. Left out where the scheme has none. */
	timestamp?: string;
	algorithm?: string;
	encoding?: 'hex' | 'base64';
	/** Where the key is not the secret's own text. */
	keyOf?: (secret: string) => Buffer;
}

const FIRST_EPOCH_MS = 1e11;

/** Compares digests, so that neither the content nor the length shows in the time taken. */
function isSame(given: string, expected: string): boolean {
	return timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', expected, 'buffer'));
}

function isRecent(timestamp: string, toleranceSeconds: number): boolean {
	const time = /^\d{1,16}$/.test(timestamp) ? Number(timestamp) : NaN;
	return (
		Math.abs(Date.now() - (time < FIRST_EPOCH_MS ? time * 1000 : time)) <= toleranceSeconds * 1000
	);
}

export function signedWith({
	given,
	signed,
	timestamp,
	algorithm = 'sha256',
	encoding = 'hex',
	keyOf = Buffer.from,
}: Signature): Proof {
	return (secret, toleranceSeconds) => {
		const key = keyOf(secret);
		if (key.length === 0 || (timestamp !== undefined && !isRecent(timestamp, toleranceSeconds)))
			return false;
		const expected = signed
			.reduce((hmac, part) => hmac.update(part), createHmac(algorithm, key))
			.digest(encoding);
		return given.some((each) => isSame(encoding === 'hex' ? each.toLowerCase() : each, expected));
	};
}

/** For senders that show the secret itself. */
export function showing(given: string): Proof {
	return (secret) => [given, given.replace(/^Bearer +/i, '')].some((each) => isSame(each, secret));
}

export function anyOf(...proofs: Proof[]): Proof {
	return (secret, toleranceSeconds) => proofs.some((proof) => proof(secret, toleranceSeconds));
}

/** The values after a prefix, in a header such as `t=1,v1=a,v1=b`. */
export function valuesAfter(prefix: string, text: string, separator = ','): string[] {
	return text
		.split(separator)
		.map((part) => part.trim())
		.filter((part) => part.startsWith(prefix))
		.map((part) => part.slice(prefix.length));
}

/** For a header such as `t=<time>,<prefix><signature>`, which signs `<time>.<body>`. */
export function signedAfterTime(header: string, prefix: string, body: Buffer): Proof {
	const [timestamp = ''] = valuesAfter('t=', header);
	return signedWith({
		given: valuesAfter(prefix, header),
		signed: [`${timestamp}.`, body],
		timestamp,
	});
}

export function base64Key(secret: string): Buffer {
	return Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
}
