import type { INodeProperties } from 'n8n-workflow';

export const paceProperties: INodeProperties[] = [
	{
		displayName: 'Longest Wait (Seconds)',
		name: 'maxWaitSeconds',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 3600,
		description: 'If one slice would have to wait longer, the remaining items fail',
	},
	{
		displayName:
			'Connect Loop to the node that calls the service, and that node back to this one. With a Report between the two, a throttled item is sent again. Join any branches with a Merge node first. Turn on Always Output Data in each node of the loop that can return nothing, or the other items are never released.',
		name: 'loopNotice',
		type: 'notice',
		default: '',
	},
];
