import type {
	ICredentialDataDecryptedObject,
	ICredentialType,
	IHttpRequestHelper,
	IHttpRequestOptions,
} from 'n8n-workflow';
import { SalesforceScribeClientCredentialsApi } from '../../../credentials/SalesforceScribeClientCredentialsApi.credentials';

export type Credentials = Record<string, ICredentialDataDecryptedObject>;

const clientCredentials: ICredentialType = new SalesforceScribeClientCredentialsApi();

/**
 * The part of n8n's credential handling that lives in its server and not in its engine. The
 * objects stand for the database: a new session is written into them.
 */
export function credentialsHelper(stored: Credentials) {
	return {
		getParentTypes: () => [],
		getCredentialsProperties: () => [],
		isCredentialUsableByNode: () => true,
		getDecrypted: async (_data: unknown, _details: unknown, type: string) => ({ ...stored[type] }),
		async preAuthentication(
			helper: IHttpRequestHelper,
			credential: ICredentialDataDecryptedObject,
			type: string,
			_node: unknown,
			expired: boolean,
		) {
			if (type !== clientCredentials.name || (credential.accessToken && !expired)) return undefined;
			return Object.assign(
				stored[type],
				await clientCredentials.preAuthentication?.call(helper, credential),
			);
		},
		async authenticate(
			credential: ICredentialDataDecryptedObject,
			type: string,
			request: IHttpRequestOptions,
		) {
			const { name, authenticate } = clientCredentials;
			return type === name && typeof authenticate === 'function'
				? await authenticate(credential, request)
				: request;
		},
	};
}
