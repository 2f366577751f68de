import { ONE_OUTPUT } from '../../../../shared/n8n/operations';
import type { UpsertOperation } from '../../UpsertOperation';

export const scoreDeal: UpsertOperation = {
	description: {
		name: 'Score Deal',
		value: 'scoreDeal',
		action: 'Score a deal by its calls',
		description: "Give what a deal's calls have shown, what is still unknown, and warnings",
	},
	properties: [
		{
			displayName: 'Deals',
			name: 'deals',
			type: 'options',
			noDataExpression: true,
			default: 'one',
			options: [
				{ name: 'All Open Deals', value: 'allOpen' },
				{ name: 'One Deal', value: 'one' },
			],
		},
		{
			displayName: 'Deal ID',
			name: 'opportunityId',
			type: 'string',
			required: true,
			default: '={{ $json.salesforce.opportunity?.Id ?? $json.salesforce.id }}',
			displayOptions: { show: { deals: ['one'] } },
			description: 'The Opportunity to score. The default is the deal of Find or of Save Call.',
		},
	],
	outputs: ONE_OUTPUT,
	resource: 'call',
	hasDryRun: false,
	execute: async (context) => await (await import('./execute')).execute(context),
};
