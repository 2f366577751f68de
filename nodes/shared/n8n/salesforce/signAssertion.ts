import { createPrivateKey } from 'node:crypto';
import { SIGN_IN_REFUSED } from './tokenLogin';

/** Salesforce accepts five minutes at most; the rest is room for clock drift. */
const LIFETIME_SECONDS = 180;

/** A one-line input turns a key's line breaks into spaces or into the two characters \n. */
function restorePem(pasted: string): string {
	const [, kind, body = ''] =
		/-----BEGIN ([A-Z ]*PRIVATE KEY)-----([^-]+)-----END/.exec(pasted) ?? [];
	return `-----BEGIN ${kind}-----\n${body
		.replace(/\\[rn]|\s/g, '')
		.replace(/.{64}/g, '$&\n')
		.trim()}\n-----END ${kind}-----\n`;
}

/** The assertion is the RS256 token of the JWT bearer flow. */
export async function signAssertion(
	claims: Record<string, string>,
	privateKey: string,
): Promise<string> {
	const { SignJWT } = await import('jose');
	const token = new SignJWT(claims)
		.setProtectedHeader({ alg: 'RS256' })
		.setExpirationTime(`${LIFETIME_SECONDS} seconds`);
	const sign = async (): Promise<string> =>
		await token.sign(createPrivateKey(restorePem(privateKey)));
	return await sign().catch(() => {
		throw new Error(
			`${SIGN_IN_REFUSED}: the Private Key is not an RSA key in PEM form, of 2,048 bits or more. Paste all of it, from BEGIN to END.`,
		);
	});
}
