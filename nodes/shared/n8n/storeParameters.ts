import type { INodeCredentialDescription, INodeProperties } from 'n8n-workflow';

export const storeProperty: INodeProperties = {
	displayName: 'Store',
	name: 'store',
	type: 'options',
	noDataExpression: true,
	default: 'memory',
	options: [
		{ name: 'Memory', value: 'memory', description: 'Shared by all workflows of one n8n process' },
		{ name: 'Redis', value: 'redis', description: 'Shared by all workers; use it in queue mode' },
	],
	description: 'Where executions share their locks and counts',
};

export const redisCredential: INodeCredentialDescription = {
	name: 'redis',
	required: true,
	// Naming Store under `show` would move every credential down to it, and hide Operation. With no
	// `show` at all, the editor would offer Salesforce credentials here.
	displayOptions: { show: {}, hide: { store: ['memory'], operation: ['find'] } },
};

export function whenStoreDownProperty(whatPassingMeans: string): INodeProperties {
	return {
		displayName: 'When Redis Is Down',
		name: 'whenStoreDown',
		type: 'options',
		noDataExpression: true,
		default: 'fail',
		displayOptions: { show: { store: ['redis'] } },
		options: [
			{ name: 'Fail', value: 'fail' },
			{ name: 'Let Items Pass', value: 'pass', description: whatPassingMeans },
		],
	};
}
