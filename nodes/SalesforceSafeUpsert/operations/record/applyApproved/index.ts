import { ONE_OUTPUT } from '../../../../shared/n8n/operations';
import type { UpsertOperation } from '../../UpsertOperation';
import { writeOptions } from '../../commonProperties';
import { applyApprovedProperties } from './properties';

export const applyApproved: UpsertOperation = {
	description: {
		name: 'Apply Approved',
		value: 'applyApproved',
		action: 'Apply an approved change',
		description: 'Write a held change if the record is still as the approver saw it',
	},
	properties: [...applyApprovedProperties, writeOptions],
	outputs: ONE_OUTPUT,
	resource: 'record',
	hasDryRun: true,
	execute: async (context) => await (await import('./execute')).execute(context),
};
