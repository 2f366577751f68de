import { createHash, createHmac } from 'node:crypto';
import { USER_ID } from '../org/ids';
import { notFound } from '../refusal';
import type { Settings } from '../settings';
import { isJson, type Call, type Reply } from '../types';
import type { Auth, OAuthError } from './auth';
import { checkAssertion, invalidGrant, UNKNOWN_CLIENT } from './jwt';

export const TOKEN_PATH = '/services/oauth2/token';
const JWT_BEARER = 'urn:ietf:params:oauth:grant-type:jwt-bearer';

// A form without an action posts to its own URL, query string included.
const CONSENT_PAGE =
	'<!doctype html><title>Allow Access?</title><h1>Allow Access?</h1><form method="post"><button>Allow</button></form>';

type Form = Partial<Record<string, string>>;
type Tokens = { access_token: string; id: string; instance_url?: string; refresh_token?: string };

const refuse = (error: string, text: string): Reply => ({
	status: 400,
	body: { error, error_description: text },
});

/** The endpoints that sign a client in. */
export class OAuth {
	private readonly codes = new Map<string, { challenge: string; redirectUri: string }>();

	constructor(
		private readonly auth: Auth,
		private readonly settings: Settings,
	) {}

	answer(call: Call): Reply {
		const path = call.url.pathname;
		if (path === TOKEN_PATH) return this.token(call);
		if (path === '/services/oauth2/authorize') return this.authorize(call);
		if (path === '/services/oauth2/userinfo' || path === `/id/${this.auth.orgId}/${USER_ID}`)
			return this.userInfo(call);
		return notFound().toReply();
	}

	private authorize({ method, url }: Call): Reply {
		const query: Form = Object.fromEntries(url.searchParams);
		const { code_challenge: challenge, redirect_uri: redirectUri = '', state } = query;
		if (query.client_id !== this.auth.clientId) return { status: 400, body: UNKNOWN_CLIENT };
		if (query.response_type !== 'code')
			return refuse('unsupported_response_type', 'response type not supported');
		if (!URL.canParse(redirectUri))
			return refuse('redirect_uri_mismatch', 'redirect_uri must match configuration');
		if (!challenge || query.code_challenge_method !== 'S256')
			return refuse('invalid_request', 'missing required code challenge');
		if (method === 'GET') return { status: 200, body: CONSENT_PAGE };

		const code = this.auth.newSecret('aPrx');
		this.codes.set(code, { challenge, redirectUri });
		const target = new URL(redirectUri);
		target.searchParams.set('code', code);
		if (state !== undefined) target.searchParams.set('state', state);
		return { status: 302, headers: { Location: target.href } };
	}

	private token({ method, headers, body }: Call): Reply {
		if (method !== 'POST') return refuse('invalid_request', 'must use HTTP POST');
		const isForm = isJson(body) && headers['content-type']?.includes('x-www-form-urlencoded');
		const form = isForm ? (body as Form) : {};
		const result = this.auth.refuseWith ?? this.grant(form, headers.authorization);
		if ('error' in result) return { status: 400, body: result };
		this.auth.grants.push({ type: String(form.grant_type) });
		const issuedAt = String(Date.now());
		const signature = createHmac('sha256', this.auth.clientSecret)
			.update(result.id + issuedAt)
			.digest('base64');
		return {
			status: 200,
			body: { ...result, token_type: 'Bearer', issued_at: issuedAt, signature },
		};
	}

	private grant(form: Form, authorization?: string): Tokens | OAuthError {
		switch (form.grant_type) {
			case JWT_BEARER:
				return (
					checkAssertion(this.auth, form.assertion ?? '', this.settings) ?? this.auth.openSession()
				);
			case 'client_credentials':
				return this.checkClient(form, authorization) ?? this.auth.openSession();
			case 'authorization_code':
				return this.checkClient(form, authorization) ?? this.exchangeCode(form);
			case 'refresh_token':
				return this.checkClient(form, authorization) ?? this.refresh(form);
			default:
				return { error: 'unsupported_grant_type', error_description: 'grant type not supported' };
		}
	}

	private checkClient(form: Form, authorization = ''): OAuthError | undefined {
		const basic = /^Basic (.+)$/i.exec(authorization)?.[1] ?? '';
		const [id, secret] = Buffer.from(basic, 'base64').toString().split(':');
		if ((form.client_id ?? id) !== this.auth.clientId) return UNKNOWN_CLIENT;
		if ((form.client_secret ?? secret) === this.auth.clientSecret) return undefined;
		return { error: 'invalid_client', error_description: 'invalid client credentials' };
	}

	private exchangeCode({
		code = '',
		code_verifier: verifier = '',
		redirect_uri: redirectUri,
	}: Form): Tokens | OAuthError {
		const pending = this.codes.get(code);
		this.codes.delete(code);
		if (!pending) return invalidGrant('invalid authorization code');
		if (pending.redirectUri !== redirectUri) {
			return {
				error: 'redirect_uri_mismatch',
				error_description: 'redirect_uri must match configuration',
			};
		}
		const challenge = createHash('sha256').update(verifier).digest('base64url');
		if (!/^[\w.~-]{43,128}$/.test(verifier) || challenge !== pending.challenge)
			return invalidGrant('invalid code verifier');
		return this.auth.issueTokens();
	}

	private refresh(form: Form): Tokens | OAuthError {
		const grant = this.auth.redeem(form.refresh_token ?? '');
		if (!grant) return invalidGrant('expired access/refresh token');
		const tokens: Tokens = this.auth.openSession(grant);
		if (this.settings.rotateRefreshTokens) tokens.refresh_token = this.auth.rotate(grant);
		if (this.settings.omitInstanceUrlOnRefresh) delete tokens.instance_url;
		return tokens;
	}

	private userInfo({ headers }: Call): Reply {
		// Unlike the data API, the identity service answers a dead token with 403 and plain text.
		if (!this.auth.accepts(headers.authorization)) return { status: 403, body: 'Bad_OAuth_Token' };
		const { url, username } = this.auth;
		return {
			status: 200,
			body: {
				sub: `${url}/id/${this.auth.orgId}/${USER_ID}`,
				user_id: USER_ID,
				organization_id: this.auth.orgId,
				preferred_username: username,
				email: username,
				name: 'Integration User',
			},
		};
	}
}
