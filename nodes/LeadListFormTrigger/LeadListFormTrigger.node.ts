import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
	type IWebhookFunctions,
	type IWebhookResponseData,
} from 'n8n-workflow';
import { runSupported } from '../shared/n8n/runSupported';

const path = '={{ $parameter.path }}';

export class LeadListFormTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Lead List Form Trigger',
		name: 'leadListFormTrigger',
		icon: { light: 'file:../../icons/list.svg', dark: 'file:../../icons/list.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: 'page for marketers',
		description: 'Serve a form that takes a list of leads, and shows what became of each row',
		eventTriggerDescription: 'Open the test URL, and upload a list',
		activationMessage: 'Give the production URL and the password to whoever imports lists.',
		defaults: { name: 'Lead List Form Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		// eslint-disable-next-line n8n-nodes-base/node-class-description-credentials-name-unsuffixed -- this is n8n's own credential
		credentials: [{ name: 'httpBasicAuth', required: true }],
		webhooks: [
			{ name: 'setup', httpMethod: 'GET', isFullPath: true, path },
			{ name: 'default', httpMethod: 'POST', isFullPath: true, path, ndvHideUrl: true },
		],
		properties: [
			{
				displayName: 'Path',
				name: 'path',
				type: 'string',
				default: '',
				placeholder: 'e.g. lead-import',
				description: "The end of the form's URL. Left empty, n8n makes one up.",
			},
			{
				displayName:
					'Make up a user and a password in the credential. Put the Lead List Reader and Safe Upsert after this node: the page shows their results by itself.',
				name: 'notice',
				type: 'notice',
				default: '',
			},
		],
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runSupported(this, async () => await import('./execute'));
	}

	async webhook(this: IWebhookFunctions): Promise<IWebhookResponseData> {
		const { webhook } = await import('./webhook');
		return await webhook(this);
	}
}
