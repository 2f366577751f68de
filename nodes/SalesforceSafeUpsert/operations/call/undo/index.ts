import { ONE_OUTPUT } from '../../../../shared/n8n/operations';
import type { UpsertOperation } from '../../UpsertOperation';
import { writeOptions } from '../../commonProperties';
import { callIdProperty } from '../callIdProperty';

export const undo: UpsertOperation = {
	description: {
		name: 'Undo',
		value: 'undo',
		action: 'Undo a call',
		description: 'Put back what a call changed, except what somebody has changed since',
	},
	properties: [
		{
			...callIdProperty,
			description: `${callIdProperty.description}. Without one, the item's result of Create or Update is undone.`,
		},
		writeOptions,
	],
	outputs: ONE_OUTPUT,
	resource: 'call',
	hasDryRun: true,
	hasSteps: true,
	execute: async (context) => await (await import('./execute')).execute(context),
};
