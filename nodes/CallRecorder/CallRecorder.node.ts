import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';
import { operationList, propertiesOf } from '../shared/n8n/operations';
import { runSupported } from '../shared/n8n/runSupported';
import { OPERATIONS } from './operations';
import { credentials, optionsProperty, providerProperties } from './properties';

const properties = [
	operationList(OPERATIONS),
	...providerProperties,
	...propertiesOf(OPERATIONS),
	optionsProperty(),
];

export class CallRecorder implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Call Recorder',
		name: 'callRecorder',
		icon: { light: 'file:../../icons/recorder.svg', dark: 'file:../../icons/recorder.dark.svg' },
		group: ['input'],
		version: [1, 2],
		subtitle: '={{ $parameter.provider }}',
		description:
			'Get calls with their transcripts from Gong, Zoom, Teams, Meet and other recorders',
		defaults: { name: 'Call Recorder' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials,
		properties,
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runSupported(this, async () => await import('./execute'));
	}
}
