import {
	NodeConnectionTypes,
	type IHookFunctions,
	type INodeType,
	type INodeTypeDescription,
	type IWebhookFunctions,
	type IWebhookResponseData,
} from 'n8n-workflow';
import { assertSupported } from '../shared/n8n/assertSupported';
import {
	authenticationProperties,
	salesforceCredentials,
} from '../shared/n8n/salesforce/salesforceParameters';
import { redisCredential, storeProperty } from '../shared/n8n/store/storeParameters';

const credentials = [...salesforceCredentials(), redisCredential];

/**
 * The editor's test address answers only one request, so it is never listed as the address for
 * review links.
 */
async function listPage(context: IHookFunctions, url?: string): Promise<boolean> {
	if (context.getMode() === 'manual') return true;
	assertSupported();
	const { listReviewPage } = await import('../shared/n8n/reviewPages');
	await listReviewPage(context, url);
	return true;
}

export class CallReviewTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Call Review Trigger',
		name: 'callReviewTrigger',
		icon: { light: 'file:../../icons/review.svg', dark: 'file:../../icons/review.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: 'page for reps',
		description: 'Serve the page on which a rep reviews, moves or undoes a call',
		eventTriggerDescription: 'The page is served once the workflow is published',
		activationMessage: "Save Call now puts a link to the review page into each call's Task.",
		defaults: { name: 'Call Review Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials,
		webhooks: [
			{ name: 'setup', httpMethod: 'GET', path: 'review', ndvHideUrl: true },
			{ name: 'default', httpMethod: 'POST', path: 'review', ndvHideUrl: true },
		],
		properties: [
			...authenticationProperties(),
			{
				displayName:
					"Choose the same credential as in Save Call, and publish the workflow. Each call's Task then has a link to its review page. Nothing has to follow this node.",
				name: 'notice',
				type: 'notice',
				default: '',
			},
			storeProperty('Where the journal of calls is kept. Choose the same as in Save Call.'),
		],
	};

	webhookMethods = {
		default: {
			// The check always says no, because listing the address again costs no more than looking for
			// it.
			async checkExists(this: IHookFunctions): Promise<boolean> {
				return false;
			},
			async create(this: IHookFunctions): Promise<boolean> {
				return await listPage(this, this.getNodeWebhookUrl('default'));
			},
			async delete(this: IHookFunctions): Promise<boolean> {
				return await listPage(this);
			},
		},
	};

	async webhook(this: IWebhookFunctions): Promise<IWebhookResponseData> {
		const { webhook } = await import('./webhook');
		return await webhook(this);
	}
}
