import type {
	Icon,
	ICredentialDataDecryptedObject,
	ICredentialTestRequest,
	ICredentialType,
	IHttpRequestHelper,
	INodeProperties,
} from 'n8n-workflow';
import { credentialTest } from '../nodes/shared/n8n/salesforce/credentialTest';
import { signAssertion } from '../nodes/shared/n8n/salesforce/signAssertion';
import {
	apiVersionProperty,
	audiencesOf,
	environmentProperty,
	loginOriginOf,
	myDomainProperty,
} from '../nodes/shared/n8n/salesforce/signIn';
import {
	clientIdProperty,
	logIn,
	sessionProperties,
	withSession,
	type Session,
} from '../nodes/shared/n8n/salesforce/tokenLogin';
import { textOf } from '../nodes/shared/values';

export class SalesforceScribeJwtApi implements ICredentialType {
	name = 'salesforceScribeJwtApi';

	displayName = 'Salesforce Scribe JWT API';

	icon: Icon = { light: 'file:../icons/scribe.svg', dark: 'file:../icons/scribe.dark.svg' };

	documentationUrl = 'https://www.npmjs.com/package/n8n-nodes-salesforce-scribe';

	properties: INodeProperties[] = [
		environmentProperty,
		{ ...myDomainProperty, displayOptions: { show: { environment: ['myDomain'] } } },
		clientIdProperty,
		{
			displayName: 'Username',
			name: 'username',
			type: 'string',
			required: true,
			default: '',
			description: 'The Salesforce user that the app is pre-authorized for',
		},
		{
			displayName: 'Private Key',
			name: 'privateKey',
			type: 'string',
			typeOptions: { password: true, rows: 4 },
			required: true,
			default: '',
			description: "The RSA key of the app's certificate, in PEM form and without a passphrase",
		},
		apiVersionProperty,
		...sessionProperties,
	];

	async preAuthentication(
		this: IHttpRequestHelper,
		credential: ICredentialDataDecryptedObject,
	): Promise<Session> {
		const origin = loginOriginOf(credential.environment, credential.myDomainUrl);
		const claims = {
			iss: textOf(credential.clientId).trim(),
			sub: textOf(credential.username).trim(),
		};
		const forms = await Promise.all(
			audiencesOf(origin).map(async (aud) => ({
				grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
				assertion: await signAssertion({ ...claims, aud }, textOf(credential.privateKey)),
			})),
		);
		return await logIn(this, credential, origin, ...forms);
	}

	authenticate = withSession;

	test: ICredentialTestRequest = credentialTest();
}
