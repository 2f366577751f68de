import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';
import { outputsExpression } from '../shared/n8n/operations';
import { runSupported } from '../shared/n8n/runSupported';
import { salesforceCredentials } from '../shared/n8n/salesforce/salesforceParameters';
import { redisCredential } from '../shared/n8n/store/storeParameters';
import { OPERATIONS } from './operations';
import { properties, WITHOUT_SALESFORCE } from './properties';

const credentials = [...salesforceCredentials(WITHOUT_SALESFORCE), redisCredential];

export class RateLimitGuard implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Rate Limit Guard',
		name: 'rateLimitGuard',
		icon: { light: 'file:../../icons/guard.svg', dark: 'file:../../icons/guard.dark.svg' },
		group: ['transform'],
		version: [1, 2, 3],
		subtitle: '={{ $parameter.operation.replace(/[A-Z]/g, " $&").toLowerCase() }}',
		description: "Keep workflows inside any API's rate limit, and inside Salesforce's daily quota",
		defaults: { name: 'Rate Limit Guard' },
		// A limit that an agent may choose not to call would limit nothing.
		usableAsTool: undefined,
		inputs: [NodeConnectionTypes.Main],
		outputs: outputsExpression(OPERATIONS),
		credentials,
		properties,
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runSupported(this, async () => await import('./execute'));
	}
}
