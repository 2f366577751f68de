import { ONE_OUTPUT } from '../../../../shared/n8n/operations';
import type { UpsertOperation } from '../../UpsertOperation';
import { callIdProperty } from '../callIdProperty';

export const revokeLink: UpsertOperation = {
	description: {
		name: 'Revoke Link',
		value: 'revokeLink',
		action: "Revoke a call's review link",
		description: "Stop the link to a call's review page from working",
	},
	properties: [callIdProperty],
	outputs: ONE_OUTPUT,
	resource: 'call',
	hasDryRun: false,
	hasSteps: true,
	execute: async (context) => await (await import('./execute')).execute(context),
};
