import { ONE_OUTPUT } from '../../../../shared/n8n/operations';
import type { UpsertOperation } from '../../UpsertOperation';

export const erase: UpsertOperation = {
	description: {
		name: 'Erase',
		value: 'erase',
		action: 'Erase calls from the journal',
		description:
			"Remove one call, or all of a record's calls, from the journal. Salesforce is not changed.",
	},
	properties: [
		{
			displayName: 'Call ID',
			name: 'callId',
			type: 'string',
			default: '',
			description: "The provider's ID of the call to erase",
		},
		{
			displayName: 'Record ID',
			name: 'recordId',
			type: 'string',
			default: '',
			placeholder: 'e.g. 003Hs00004xYzAbIAK',
			description: 'The Contact, Lead, Account or deal whose calls are all to be erased',
		},
	],
	outputs: ONE_OUTPUT,
	resource: 'call',
	hasDryRun: true,
	hasSteps: true,
	execute: async (context) => await (await import('./execute')).execute(context),
};
