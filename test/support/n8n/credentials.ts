import { CREDENTIAL_BLANKING_VALUE } from 'n8n-workflow';
import type { RestClient } from './RestClient';

export interface CredentialRef {
	id: string;
	name: string;
}

/** Keyed by credential type, as in a node. */
export type Credentials = Record<string, CredentialRef>;

export interface TestResult {
	status: 'OK' | 'Error';
	message: string;
}

let added = 0;

export async function addCredential(
	client: RestClient,
	type: string,
	data: object,
): Promise<CredentialRef> {
	const body = { name: `${type} ${++added}`, type, data };
	const { id, name } = await client.rest<CredentialRef>('POST', '/credentials', body);
	return { id, name };
}

/** What the editor does on Save: it sends back the stored credential, with secrets blanked. */
export async function testCredential(
	client: RestClient,
	{ id, name }: CredentialRef,
): Promise<TestResult> {
	const { type, data } = await client.rest<{ type: string; data: Record<string, unknown> }>(
		'GET',
		`/credentials/${id}?includeData=true`,
	);
	// n8n reports tokens as `true`, and puts the stored ones back only in place of its blank.
	if (data.oauthTokenData) data.oauthTokenData = CREDENTIAL_BLANKING_VALUE;
	return await client.rest('POST', '/credentials/test', { credentials: { id, name, type, data } });
}
