import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';
import { redisCredential, storeProperty } from '../shared/n8n/storeParameters';

const credentials = [redisCredential];

export class RecoverCall implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Recover Call',
		name: 'recoverCall',
		icon: { light: 'file:../../icons/trigger.svg', dark: 'file:../../icons/trigger.dark.svg' },
		group: ['input'],
		version: 1,
		subtitle: 'after a worker died',
		description: 'Get back the call of an execution whose queue-mode worker died',
		defaults: { name: 'Recover Call' },
		// An agent has no reason to read other executions' calls.
		usableAsTool: undefined,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials,
		properties: [
			{
				displayName:
					'Put this after an Error Trigger. Other failures give no item, since n8n keeps those and you can retry them.',
				name: 'notice',
				type: 'notice',
				default: '',
			},
			{
				displayName: 'Execution ID',
				name: 'executionId',
				type: 'string',
				default: '={{ $json.execution.id }}',
				description: 'An execution that the Call Webhook Trigger started in the last 24 hours',
			},
			{
				...storeProperty,
				description: 'The same as in the trigger. Calls are kept only in Redis.',
			},
		],
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		const { execute } = await import('./execute');
		return await execute(this);
	}
}
