import type { UpsertOperation } from '../../UpsertOperation';
import { saveCallProperties } from './properties';

export const saveCall: UpsertOperation = {
	description: {
		name: 'Save Call',
		value: 'saveCall',
		action: 'Save a call',
		description:
			'Update the deal or person from a call, and log it with its quotes and action items',
	},
	properties: saveCallProperties,
	outputs: [{ name: 'Result' }, { name: 'Needs Approval' }],
	resource: 'call',
	hasDryRun: true,
	hasSteps: true,
	execute: async (context) => await (await import('./execute')).execute(context),
};
