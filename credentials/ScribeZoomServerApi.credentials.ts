import type {
	IAuthenticateGeneric,
	Icon,
	ICredentialDataDecryptedObject,
	ICredentialTestRequest,
	ICredentialType,
	IDataObject,
	IHttpRequestHelper,
	IN8nHttpFullResponse,
	INodeProperties,
} from 'n8n-workflow';
import { recorderCredentialTest } from '../nodes/shared/n8n/recorderCredentialTest';
import { dig, textOf } from '../nodes/shared/values';

const SIGN_IN_TIMEOUT_MS = 30_000;

export class ScribeZoomServerApi implements ICredentialType {
	name = 'scribeZoomServerApi';

	displayName = 'Scribe Zoom Server-to-Server API';

	icon: Icon = { light: 'file:../icons/recorder.svg', dark: 'file:../icons/recorder.dark.svg' };

	documentationUrl = 'https://www.npmjs.com/package/n8n-nodes-salesforce-scribe';

	properties: INodeProperties[] = [
		{
			displayName: 'Account ID',
			name: 'accountId',
			type: 'string',
			required: true,
			default: '',
			description:
				"All three are under App Credentials, in a Server-to-Server OAuth app of Zoom's Marketplace",
		},
		{ displayName: 'Client ID', name: 'clientId', type: 'string', required: true, default: '' },
		{
			displayName: 'Client Secret',
			name: 'clientSecret',
			type: 'string',
			typeOptions: { password: true },
			required: true,
			default: '',
		},
		{
			displayName: 'Access Token',
			name: 'accessToken',
			type: 'hidden',
			typeOptions: { expirable: true, password: true },
			default: '',
		},
	];

	async preAuthentication(
		this: IHttpRequestHelper,
		credential: ICredentialDataDecryptedObject,
	): Promise<IDataObject> {
		const [account_id, username, password] = ['accountId', 'clientId', 'clientSecret'].map((name) =>
			textOf(credential[name]).trim(),
		);
		const { statusCode, body } = (await this.helpers.httpRequest({
			method: 'POST',
			url: 'https://zoom.us/oauth/token',
			auth: { username, password },
			headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
			body: new URLSearchParams({ grant_type: 'account_credentials', account_id }).toString(),
			returnFullResponse: true,
			ignoreHttpStatusErrors: true,
			disableFollowRedirect: true,
			timeout: SIGN_IN_TIMEOUT_MS,
		})) as IN8nHttpFullResponse;
		const accessToken = textOf(dig(body, 'access_token'));
		if (accessToken) return { accessToken };
		throw new Error(
			statusCode >= 500 || statusCode === 429
				? 'Zoom could not be reached to sign in. Try again later.'
				: `Zoom refused the sign-in (${textOf(dig(body, 'error')) || statusCode}). Check the three values, and that the app is activated.`,
		);
	}

	authenticate: IAuthenticateGeneric = {
		type: 'generic',
		properties: { headers: { Authorization: '=Bearer {{ $credentials.accessToken }}' } },
	};

	test: ICredentialTestRequest = recorderCredentialTest(
		// The test lists users, because a Server-to-Server app has no user of its own to look up.
		{ url: 'https://api.zoom.us/v2/users?page_size=1' },
		[400, 401],
		'Zoom refused to list the users. Give the app the scope user:read:list_users:admin.',
	);
}
