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
import { methods } from './methods';
import { OPERATIONS } from './operations';
import { properties } from './properties';

const credentials = [...salesforceCredentials(), redisCredential];

export class SalesforceSafeUpsert implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Salesforce Safe Upsert',
		name: 'salesforceSafeUpsert',
		icon: { light: 'file:../../icons/upsert.svg', dark: 'file:../../icons/upsert.dark.svg' },
		group: ['output'],
		version: [1, 2, 3],
		subtitle:
			'={{ $parameter.operation.replace(/[A-Z]/g, " $&").toLowerCase() + ($parameter.object ? ": " + $parameter.object : "") + ($parameter.dryRun || $parameter.saveMode === "dryRun" ? " (dry run)" : "") }}',
		description: 'Create or update Salesforce records in batches, checked first and never twice',
		defaults: { name: 'Salesforce Safe Upsert' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: outputsExpression(OPERATIONS),
		credentials,
		properties,
	};

	methods = methods;

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runSupported(this, async () => await import('./execute'));
	}
}
