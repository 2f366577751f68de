import { ONE_OUTPUT } from '../../../../shared/n8n/operations';
import type { UpsertOperation } from '../../UpsertOperation';
import { writeOptions } from '../../commonProperties';
import { logCallProperties } from './properties';

export const logCall: UpsertOperation = {
	description: {
		name: 'Log Call',
		value: 'logCall',
		action: 'Log a call',
		description: 'Create one completed call Task per call ID',
	},
	properties: [...logCallProperties, writeOptions],
	outputs: ONE_OUTPUT,
	resource: 'call',
	hasDryRun: true,
	execute: async (context) => await (await import('./execute')).execute(context),
};
