/** These settings say where to find a value among a request's headers. */
export interface HeaderValue {
	header: string;
	/** The prefix picks one part of a header: `v1=` picks the signature out of `t=1,v1=abc`. */
	prefix?: string;
	/** The separator stands between the header's parts. It is a comma by default. */
	separator?: string;
}

/** The signature is an HMAC with SHA-256, made with the credential's secret. */
export interface HmacSignature extends HeaderValue {
	/**
	 * The sender signs this text, with the request's values for `{body}`, `{timestamp}` and `{id}`.
	 */
	signedText: string;
	/** The timestamp is Unix time in seconds or milliseconds, and must be recent. */
	timestamp?: HeaderValue;
	idHeader?: string;
	/** The encoding is hex by default. */
	encoding?: 'hex' | 'base64';
	/** `secretEncoding` is set for a secret such as `whsec_…`, whose decoded bytes are the key. */
	secretEncoding?: 'base64';
}

/**
 * The signature is a token signed with RS256, and one of its claims holds the body's SHA-256. The
 * credential's secret is the public key.
 */
export interface JwtSignature {
	jwtHeader: string;
	bodyClaim: string;
}

/** A webhook shows who sent it by a signature, or by the secret itself in a header. */
export type Signature = HmacSignature | JwtSignature | { secretHeader: string };

/** Older Svix accounts send the same headers under their own name. */
export const STANDARD_WEBHOOKS: Signature[] = ['webhook', 'svix'].map((name) => ({
	header: `${name}-signature`,
	prefix: 'v1,',
	separator: ' ',
	signedText: '{id}.{timestamp}.{body}',
	timestamp: { header: `${name}-timestamp` },
	idHeader: `${name}-id`,
	encoding: 'base64',
	secretEncoding: 'base64',
}));
