import type { ICredentialTestRequest } from 'n8n-workflow';

const TEST_TIMEOUT_MS = 30_000;

/**
 * `recorderCredentialTest` builds the test of a recorder's credential. The test shows `message`
 * when the reply has one of the statuses, or has `inBody` in its body.
 */
export function recorderCredentialTest(
	request: ICredentialTestRequest['request'],
	statuses: number[],
	message: string,
	inBody?: { key: string; value: string },
): ICredentialTestRequest {
	const rules = [
		...statuses.map((value) => ({ type: 'responseCode', properties: { value, message } })),
		...(inBody ? [{ type: 'responseSuccessBody', properties: { ...inBody, message } }] : []),
	];
	return {
		// A redirect would carry the key to another host.
		request: { ...request, disableFollowRedirect: true, timeout: TEST_TIMEOUT_MS },
		// n8n applies both kinds of rule, though its type allows only one kind in a list.
		rules: rules as ICredentialTestRequest['rules'],
	};
}
