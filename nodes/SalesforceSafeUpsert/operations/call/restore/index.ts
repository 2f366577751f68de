import { ONE_OUTPUT } from '../../../../shared/n8n/operations';
import type { UpsertOperation } from '../../UpsertOperation';

export const restore: UpsertOperation = {
	description: {
		name: 'Restore Journal',
		value: 'restoreJournal',
		action: 'Restore the journal',
		description: 'Add the calls of a backup file that the journal lacks',
	},
	properties: [
		{
			displayName: 'Input Binary Field',
			name: 'binaryPropertyName',
			type: 'string',
			required: true,
			default: 'data',
			hint: 'The name of the input field that holds the backup file',
		},
	],
	outputs: ONE_OUTPUT,
	resource: 'call',
	hasDryRun: false,
	hasSteps: true,
	execute: async (context) => await (await import('./execute')).execute(context),
};
