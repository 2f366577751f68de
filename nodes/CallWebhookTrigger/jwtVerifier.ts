import { createPublicKey, hash } from 'node:crypto';
import type { JwtSignature } from '../shared/recorders/Signature';
import { textOf } from '../shared/values';
import { header, type Delivery, type Verifier } from './Delivery';

/** Only an RS256 token is accepted. The key may come with or without its PEM lines. */
export function jwtVerifier({ jwtHeader, bodyClaim }: JwtSignature, delivery: Delivery): Verifier {
	const token = header(delivery, jwtHeader).replace(/^Bearer +/i, '');
	return async (publicKey, clockTolerance) => {
		const { jwtVerify } = await import('jose');
		const key = Buffer.from(publicKey.replace(/-----[A-Z ]+-----/g, ''), 'base64');
		try {
			const { payload } = await jwtVerify(
				token,
				createPublicKey({ key, format: 'der', type: 'spki' }),
				{ algorithms: ['RS256'], clockTolerance },
			);
			return textOf(payload[bodyClaim]).toLowerCase() === hash('sha256', delivery.raw);
		} catch {
			return false;
		}
	};
}
