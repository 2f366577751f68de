import { HAS_NEW_OUTPUTS } from '../../../versions';
import type { UpsertOperation } from '../../UpsertOperation';
import { findOptions, findProperties } from './properties';

export const find: UpsertOperation = {
	description: {
		name: 'Find',
		value: 'find',
		action: "Find a call's records",
		description:
			'Find a Contact or Lead by email or phone, with their Account and open Opportunities',
	},
	properties: [...findProperties, findOptions],
	outputs: [{ name: 'Result' }, { name: 'Internal Meeting', onlyIf: HAS_NEW_OUTPUTS }],
	resource: 'call',
	hasDryRun: false,
	execute: async (context) => await (await import('./execute')).execute(context),
};
