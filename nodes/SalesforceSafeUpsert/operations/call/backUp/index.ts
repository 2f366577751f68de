import { ONE_OUTPUT } from '../../../../shared/n8n/operations';
import type { UpsertOperation } from '../../UpsertOperation';

export const backUp: UpsertOperation = {
	description: {
		name: 'Back Up Journal',
		value: 'backUpJournal',
		action: 'Back up the journal',
		description: "Put the journal of this org's calls into one file",
	},
	properties: [],
	outputs: ONE_OUTPUT,
	resource: 'call',
	hasDryRun: false,
	execute: async (context) => await (await import('./execute')).execute(context),
};
