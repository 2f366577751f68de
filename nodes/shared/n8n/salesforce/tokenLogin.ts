import { createHash } from 'node:crypto';
import type {
	ICredentialDataDecryptedObject,
	IHttpRequestHelper,
	IHttpRequestOptions,
	IN8nHttpFullResponse,
	INodeProperties,
} from 'n8n-workflow';
import { messageOf } from '../../Failure';
import { dig, textOf, type JsonObject } from '../../values';
import { withDeadline } from '../../waiting';
import { originOf } from './signIn';

/**
 * n8n wraps a credential's errors and keeps only their text, so these phrases mark the kind of
 * error.
 */
export const SIGN_IN_REFUSED = 'Salesforce refused the sign-in';
export const SIGN_IN_UNAVAILABLE = 'Salesforce could not be reached to sign in';
export const INSTANCE_LOST = 'The Salesforce credential has lost its instance URL';

const LOGIN_TIMEOUT_MS = 30_000;
/**
 * A login is shared long enough for n8n to store the new token, after which no caller arrives with
 * the old one.
 */
const SHARED_FOR_MS = 10_000;

export type Session = { accessToken: string; instanceUrl: string };

export const clientIdProperty: INodeProperties = {
	displayName: 'Client ID',
	name: 'clientId',
	type: 'string',
	required: true,
	default: '',
	description: "The External Client App's Consumer Key",
};

/**
 * n8n keeps the session in these fields. It signs in again when the expirable field is empty or
 * refused.
 */
export const sessionProperties: INodeProperties[] = [
	{
		displayName: 'Access Token',
		name: 'accessToken',
		type: 'hidden',
		typeOptions: { expirable: true, password: true },
		default: '',
	},
	{ displayName: 'Instance URL', name: 'instanceUrl', type: 'hidden', default: '' },
];

async function requestToken(
	{ helpers }: IHttpRequestHelper,
	origin: string,
	form: Record<string, string>,
): Promise<Session> {
	const request = helpers.httpRequest({
		method: 'POST',
		url: `${origin}/services/oauth2/token`,
		headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
		body: new URLSearchParams(form).toString(),
		returnFullResponse: true,
		ignoreHttpStatusErrors: true,
		disableFollowRedirect: true,
		timeout: LOGIN_TIMEOUT_MS,
	}) as Promise<IN8nHttpFullResponse>;
	const { statusCode, body } = await withDeadline(
		request,
		LOGIN_TIMEOUT_MS,
		() => new Error('no answer'),
	).catch((error: unknown) => {
		// n8n replaces a message that holds a code such as ENOTFOUND.
		throw new Error(
			`${SIGN_IN_UNAVAILABLE} at ${origin}: ${messageOf(error)
				.replace(/\bE[A-Z_]{4,}\b|getaddrinfo/g, '')
				.trim()}. Check the address.`,
		);
	});
	const accessToken = textOf(dig(body, 'access_token'));
	if (accessToken) return { accessToken, instanceUrl: textOf(dig(body, 'instance_url')) || origin };
	if (statusCode >= 500 || statusCode === 429) {
		throw new Error(`${SIGN_IN_UNAVAILABLE}: HTTP ${statusCode}. Try again later.`);
	}
	const reason = [dig(body, 'error'), dig(body, 'error_description')].filter(Boolean).join(': ');
	throw new Error(
		`${SIGN_IN_REFUSED} (${reason || `HTTP ${statusCode}`}). Check the credential against the External Client App, and that it uses your My Domain URL.`,
	);
}

async function firstAccepted(
	helper: IHttpRequestHelper,
	origin: string,
	[form, ...others]: Array<Record<string, string>>,
): Promise<Session> {
	return await requestToken(helper, origin, form).catch(async (first: unknown) => {
		if (others.length === 0 || !messageOf(first).startsWith(SIGN_IN_REFUSED)) throw first;
		return await firstAccepted(helper, origin, others).catch((later: unknown) => {
			// An error about the audience would hide the real cause, so the first error is thrown in its
			// place.
			throw /audience/i.test(messageOf(later)) ? first : later;
		});
	});
}

const recentLogins = new Map<string, Promise<Session>>();

/**
 * n8n merges parallel refreshes for OAuth2 credentials only. This does the same for the others,
 * because an org locks a user out after 3,600 logins in an hour.
 */
export async function logIn(
	helper: IHttpRequestHelper,
	credential: ICredentialDataDecryptedObject,
	origin: string,
	...forms: Array<Record<string, string>>
): Promise<Session> {
	if (!origin) throw new Error(`${SIGN_IN_REFUSED}: fill in the credential's My Domain URL.`);
	// The expired token is part of the key, so that only callers who replace the same token share a
	// login.
	const key = createHash('sha256').update(JSON.stringify(credential)).digest('hex');
	let login = recentLogins.get(key);
	if (!login) {
		login = firstAccepted(helper, origin, forms);
		recentLogins.set(key, login);
		const forget = (): boolean => recentLogins.delete(key);
		login.then(() => setTimeout(forget, SHARED_FOR_MS).unref(), forget);
	}
	return await login;
}

/**
 * The origin falls back to the My Domain URL, because saving a credential form that was opened
 * before the first sign-in keeps the token but loses its instance URL.
 */
export function sessionOriginOf(credential: JsonObject): string {
	return originOf(credential.instanceUrl || credential.myDomainUrl);
}

export async function withSession(
	credential: ICredentialDataDecryptedObject,
	request: IHttpRequestOptions,
): Promise<IHttpRequestOptions> {
	const baseURL = sessionOriginOf(credential);
	if (!baseURL) throw new Error(`${INSTANCE_LOST}. Open it and save it again.`);
	return {
		...request,
		baseURL,
		headers: { ...request.headers, Authorization: `Bearer ${textOf(credential.accessToken)}` },
	};
}
