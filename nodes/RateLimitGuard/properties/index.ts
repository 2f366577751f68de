import type { INodeProperties } from 'n8n-workflow';
import { authenticationProperties } from '../../shared/n8n/salesforceParameters';
import { shownFor } from '../../shared/n8n/shownFor';
import { storeProperty } from '../../shared/n8n/storeParameters';
import { keyProperty, limitOptions, whenLimitedProperties, windowProperties } from './limit';
import { quotaOptions, quotaProperties } from './salesforceQuota';

export const properties: INodeProperties[] = [
	{
		displayName: 'Operation',
		name: 'operation',
		type: 'options',
		noDataExpression: true,
		default: 'limit',
		options: [
			{
				name: 'Limit',
				value: 'limit',
				action: 'Limit items by key',
				description: 'Let items through while their key has room',
			},
			{
				name: 'Salesforce Quota',
				value: 'salesforceQuota',
				action: 'Check the daily API quota',
				description: "Hold a batch when the org's daily API quota is nearly spent",
			},
		],
	},
	...shownFor(['limit'], [keyProperty, ...windowProperties, ...whenLimitedProperties]),
	...authenticationProperties({ operation: ['salesforceQuota'] }),
	...shownFor(['salesforceQuota'], quotaProperties),
	storeProperty,
	...shownFor(['limit'], [limitOptions]),
	...shownFor(['salesforceQuota'], [quotaOptions]),
];
