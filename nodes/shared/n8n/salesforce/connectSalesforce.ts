import { Failure, messageOf } from '../../Failure';
import { Salesforce } from '../../salesforce/Salesforce';
import { dig, textOf, type JsonObject } from '../../values';
import { N8nTransport, type NodeContext } from './N8nTransport';
import { apiVersionOf, CREDENTIAL_TYPES, originOf } from './signIn';
import { sessionOriginOf } from './tokenLogin';

async function readCredential(context: NodeContext, type: string): Promise<JsonObject> {
	return await context.getCredentials(type).catch((error: unknown) => {
		throw new Failure(
			'auth',
			'NO_CREDENTIAL',
			`${messageOf(error)}. Choose a Salesforce credential in the node.`,
		);
	});
}

function oAuthInstanceOf(credential: JsonObject): string {
	// n8n has been seen to lose instance_url in a refresh.
	const origin = originOf(
		dig(credential, 'oauthTokenData', 'instance_url') || credential.myDomainUrl,
	);
	if (origin && dig(credential, 'oauthTokenData', 'access_token')) return origin;
	throw new Failure(
		'auth',
		'RECONNECT',
		'The Salesforce credential is not connected, or has lost its instance URL. Open it and connect it again.',
	);
}

export async function connectSalesforce(
	context: NodeContext,
	timeoutMs: number,
): Promise<Salesforce> {
	const parameter = (name: string): unknown => {
		if ('getCurrentNodeParameter' in context) return context.getCurrentNodeParameter(name);
		return 'getWebhookName' in context
			? context.getNodeParameter(name, '')
			: context.getNodeParameter(name, 0, '');
	};
	const authentication = textOf(parameter('authentication')) || 'oAuth2';
	const type = CREDENTIAL_TYPES[authentication];
	let credential = await readCredential(context, type);
	const version = apiVersionOf(
		authentication === 'n8nOAuth2' ? parameter('apiVersion') : credential.apiVersion,
	);
	const transport = new N8nTransport(context, type, timeoutMs);

	if (authentication === 'oAuth2' || authentication === 'n8nOAuth2') {
		transport.instanceUrl = oAuthInstanceOf(credential);
	} else if (!credential.accessToken) {
		// The org's URL is known only after a sign-in. Asking for the list of versions causes one, and
		// costs no API call.
		await transport.send({ method: 'GET', url: '/services/data/' });
		transport.calls = 0;
		credential = await readCredential(context, type);
	}
	const orgKey = (transport.instanceUrl || sessionOriginOf(credential)).replace(/^https?:../, '');
	const user =
		dig(credential, 'oauthTokenData', 'id') ?? credential.username ?? credential.clientId;
	const userKey = JSON.stringify([
		context.getNode().credentials?.[type]?.id,
		orgKey,
		user,
		version,
	]);
	return new Salesforce(transport, version, userKey, orgKey);
}
