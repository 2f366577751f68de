import { writeOptions } from '../../commonProperties';
import type { UpsertOperation } from '../../UpsertOperation';
import { callIdProperty } from '../callIdProperty';

export const move: UpsertOperation = {
	description: {
		name: 'Move',
		value: 'move',
		action: 'Move a call to another deal',
		description: 'Undo a call on its deal and save it on another, without reading it again',
	},
	properties: [
		callIdProperty,
		{
			displayName: 'Deal ID',
			name: 'opportunityId',
			type: 'string',
			required: true,
			default: '',
			placeholder: 'e.g. 006Hs00001AbCdEIAV',
			description: 'The Opportunity that the call was really about',
		},
		writeOptions,
	],
	outputs: [{ name: 'Result' }, { name: 'Needs Approval' }],
	resource: 'call',
	hasDryRun: true,
	hasSteps: true,
	execute: async (context) => await (await import('./execute')).execute(context),
};
