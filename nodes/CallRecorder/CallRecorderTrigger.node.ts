import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
	type ITriggerFunctions,
	type ITriggerResponse,
} from 'n8n-workflow';
import { assertSupported } from '../shared/n8n/assertSupported';
import { runSupported } from '../shared/n8n/runSupported';
import { redisCredential } from '../shared/n8n/store/storeParameters';
import { properties } from './polling/properties';
import { credentials as recorderCredentials } from './properties';

const credentials = [...recorderCredentials, redisCredential];

export class CallRecorderTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Call Recorder Trigger',
		name: 'callRecorderTrigger',
		icon: { light: 'file:../../icons/recorder.svg', dark: 'file:../../icons/recorder.dark.svg' },
		group: ['trigger'],
		version: [1, 2],
		subtitle: '={{ $parameter.provider }}',
		description: 'Start once for each new call in Gong, Zoom, Teams, Meet and other recorders',
		eventTriggerDescription: 'Fetching the latest call',
		activationMessage: 'Each call that starts from now on runs once, when its transcript is ready.',
		defaults: { name: 'Call Recorder Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials,
		properties,
	};

	// The node does not use n8n's `poll`, which starts one execution for all that it finds and
	// forgets those calls after a crash.
	async trigger(this: ITriggerFunctions): Promise<ITriggerResponse> {
		assertSupported();
		const { trigger } = await import('./polling/trigger');
		return await trigger(this);
	}

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runSupported(this, async () => await import('./polling/execute'));
	}
}
