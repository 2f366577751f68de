import type { ICredentialTestRequest } from 'n8n-workflow';

const REASONS: Array<[status: number, message: string]> = [
	[401, 'Salesforce refused the session (INVALID_SESSION_ID). Give the app the "api" scope, then connect again.'],
	[403, 'Salesforce refused API access: the user lacks "API Enabled" (API_DISABLED_FOR_ORG), or the daily quota is spent (REQUEST_LIMIT_EXCEEDED).'],
	[404, 'Salesforce does not know this API Version (NOT_FOUND). Give an earlier one.'],
];

/** The resource list is the smallest request that needs a session, API access and the version. */
export function credentialTest(baseURL?: string): ICredentialTestRequest {
	return {
		request: {
			...(baseURL && { baseURL }),
			url: '=/services/data/v{{ parseInt(String($credentials.apiVersion).replace(/^ *v/i, "")) }}.0/',
		},
		rules: REASONS.map(([value, message]) => ({ type: 'responseCode', properties: { value, message } })),
	};
}
