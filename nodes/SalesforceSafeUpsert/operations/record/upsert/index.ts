import { dig, objectsOf } from '../../../../shared/values';
import { HAS_NEW_OUTPUTS } from '../../../versions';
import type { UpsertOperation } from '../../UpsertOperation';
import { upsertOptions } from './options';
import { upsertProperties } from './properties';

export const upsert: UpsertOperation = {
	description: {
		name: 'Create or Update',
		value: 'upsert',
		action: 'Create or update a record',
		description: 'Create a new record, or update the current one if it already exists (upsert)',
	},
	properties: [...upsertProperties, upsertOptions],
	outputs: [
		{ name: 'Result' },
		{
			name: 'Needs Approval',
			// Version 1 has this output only with a rule that holds changes.
			onlyIf: {
				isTrue: (node) =>
					HAS_NEW_OUTPUTS.isTrue(node) ||
					objectsOf(dig(node.parameters, 'fieldRules', 'entries')).some(
						({ rule }) => rule === 'requireApproval',
					),
				expression: `${HAS_NEW_OUTPUTS.expression} || ($rawParameter.fieldRules?.entries ?? []).some((entry) => entry.rule === "requireApproval")`,
			},
		},
		{
			name: 'Summary',
			onlyIf: {
				isTrue: ({ parameters }) => dig(parameters, 'options', 'summary') === true,
				expression: '$rawParameter.options?.summary === true',
			},
		},
	],
	resource: 'record',
	hasDryRun: true,
	execute: async (context) => await (await import('./execute')).execute(context),
};
