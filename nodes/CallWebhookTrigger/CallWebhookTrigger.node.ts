import {
	NodeConnectionTypes,
	type ICredentialsDecrypted,
	type IExecuteFunctions,
	type INodeCredentialTestResult,
	type INodeExecutionData,
	type ITriggerFunctions,
	type ITriggerResponse,
	type INodeType,
	type INodeTypeDescription,
	type IWebhookFunctions,
	type IWebhookResponseData,
} from 'n8n-workflow';
import { assertSupported } from '../shared/n8n/assertSupported';
import { redisCredential } from '../shared/n8n/store/storeParameters';
import { isBlank } from '../shared/values';
import { fetchCredentials } from './otherProvider/properties';
import { properties } from './properties';
import { usesInbox } from './versions';

export class CallWebhookTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Call Webhook Trigger',
		name: 'callWebhookTrigger',
		icon: { light: 'file:../../icons/trigger.svg', dark: 'file:../../icons/trigger.dark.svg' },
		group: ['trigger'],
		version: [1, 2, 3],
		subtitle: '={{ $parameter.provider }}',
		description: 'Start once for each finished call, or for any other signed webhook',
		eventTriggerDescription: 'Waiting for a signed delivery to the test URL',
		activationMessage: 'Give the production URL to your provider.',
		defaults: { name: 'Call Webhook Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: [
			{ name: 'callWebhookApi', required: true, testedBy: 'checkSecret' },
			...fetchCredentials,
			redisCredential,
		],
		webhooks: [
			{
				name: 'default',
				httpMethod: 'POST',
				isFullPath: true,
				path: '={{ $parameter.path }}',
				responseMode: '={{ $parameter.receive === "toolCalls" ? "lastNode" : "onReceived" }}',
				// The sender never sees this response data. The node intercepts it, and replies in the form
				// that the sender expects.
				responseData: '={{ $parameter.receive === "toolCalls" ? "allEntries" : $executionId }}',
			},
		],
		properties,
	};

	methods = {
		credentialTest: {
			async checkSecret({ data }: ICredentialsDecrypted): Promise<INodeCredentialTestResult> {
				return isBlank(data?.secret)
					? { status: 'Error', message: 'The secret is empty, so every delivery would be refused.' }
					: { status: 'OK', message: 'Saved. Only a delivery can show that the secret is right.' };
			},
		},
	};

	async trigger(this: ITriggerFunctions): Promise<ITriggerResponse> {
		assertSupported();
		if (!usesInbox(this)) return {};
		const { dispatch } = await import('../shared/n8n/inboxTrigger');
		return await dispatch(this);
	}

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		const { execute } = await import('../shared/n8n/inboxTrigger');
		const { fetchAnnouncedCall } = await import('./otherProvider/fetchAnnouncedCall');
		const [items] = await execute(this);
		return [await fetchAnnouncedCall(this, items)];
	}

	async webhook(this: IWebhookFunctions): Promise<IWebhookResponseData> {
		const { webhook } = await import('./webhook');
		return await webhook(this);
	}
}
