import type { INodeCredentialDescription, INodeProperties } from 'n8n-workflow';
import { FROM_VERSION_2, VERSION_1 } from '../versions';

const STORE = {
	displayName: 'Store',
	name: 'store',
	type: 'options',
	noDataExpression: true,
	default: '',
} as const;

export function storeProperty(description: string): INodeProperties {
	return {
		...STORE,
		default: 'auto',
		// The parameter is under Settings, since the default suits nearly everybody.
		isNodeSetting: true,
		options: [
			{
				name: 'Automatic',
				value: 'auto',
				description: "A file in n8n's data folder, or in queue mode n8n's own Redis",
			},
			{ name: 'Memory', value: 'memory', description: 'Forgets everything when n8n restarts' },
			{ name: 'Redis', value: 'redis', description: 'A server of your choice' },
		],
		description,
	};
}

/** A node that also has a version 1 needs two Store parameters, one for each version. */
export function storeProperties(
	description = 'Where executions share their locks and counts',
): INodeProperties[] {
	return [
		{
			...STORE,
			default: 'memory',
			displayOptions: { show: VERSION_1 },
			options: [
				{
					name: 'Memory',
					value: 'memory',
					description: 'Shared by all workflows of one n8n process',
				},
				{
					name: 'Redis',
					value: 'redis',
					description: 'Shared by all workers; use it in queue mode',
				},
			],
			description,
		},
		{ ...storeProperty(description), displayOptions: { show: FROM_VERSION_2 } },
	];
}

export const redisCredential: INodeCredentialDescription = {
	name: 'redis',
	required: true,
	// Naming Store under `show` would move every credential down to it, and hide Operation. With no
	// `show` at all, the editor would offer Salesforce credentials here.
	displayOptions: { show: {}, hide: { store: ['auto', 'memory'] } },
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
