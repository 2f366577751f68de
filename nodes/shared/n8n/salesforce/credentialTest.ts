import type { ICredentialTestRequest } from 'n8n-workflow';
import { apiVersionExpression, VERSION_ADVICE } from './signIn';

const TEST_TIMEOUT_MS = 30_000;

/**
 * n8n shows no response body from a test, so each status stands for what Salesforce means by it.
 */
const REASONS: Array<[status: number, message: string]> = [
	[
		401,
		'Salesforce refused the session (INVALID_SESSION_ID). Give the app the "api" scope, then connect again.',
	],
	[
		403,
		'Salesforce refused API access: the user lacks "API Enabled" (API_CURRENTLY_DISABLED), the org\'s edition has no API (API_DISABLED_FOR_ORG), or the daily quota is spent (REQUEST_LIMIT_EXCEEDED).',
	],
	[404, `The API Version is not usable (NOT_FOUND). ${VERSION_ADVICE}`],
];

/** The resource list is the smallest request that needs a session, API access and the version. */
export function credentialTest(baseURL?: string): ICredentialTestRequest {
	return {
		request: {
			...(baseURL && { baseURL }),
			url: `=/services/data/v{{ ${apiVersionExpression()} }}/`,
			// A redirect would carry the token to another host.
			disableFollowRedirect: true,
			timeout: TEST_TIMEOUT_MS,
		},
		rules: REASONS.map(([value, message]) => ({
			type: 'responseCode',
			properties: { value, message },
		})),
	};
}
