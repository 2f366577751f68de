import { KEPT_DAYS } from '../../../../shared/contracts/journalEntry';
import type { UpsertOperation } from '../../UpsertOperation';

export const report: UpsertOperation = {
	description: {
		name: 'Report',
		value: 'report',
		action: 'Report on the calls of a period',
		description: 'Count what became of the calls and their values, as data and as a page to mail',
	},
	properties: [
		{
			displayName: 'Days',
			name: 'days',
			type: 'number',
			typeOptions: { minValue: 1, maxValue: KEPT_DAYS },
			default: 7,
			description: 'How many days the period has. A call counts on the day that it took place.',
		},
		{
			displayName: 'List Each Call',
			name: 'listsCalls',
			type: 'boolean',
			noDataExpression: true,
			default: false,
			description:
				'Whether to give an item for each call, with its changes, tokens and API calls, and to list saved calls on the page as dry runs are',
		},
		{
			displayName: 'Options',
			name: 'options',
			type: 'collection',
			placeholder: 'Add Option',
			default: {},
			options: [
				{
					displayName: 'End of the Period',
					name: 'until',
					type: 'dateTime',
					default: '',
					description: 'Without this, the period ends now',
				},
			],
		},
	],
	outputs: [
		{ name: 'Report' },
		{
			name: 'Calls',
			onlyIf: {
				isTrue: ({ parameters }) => parameters.listsCalls === true,
				expression: '$parameter.listsCalls === true',
			},
		},
	],
	resource: 'call',
	hasDryRun: false,
	execute: async (context) => await (await import('./execute')).execute(context),
};
