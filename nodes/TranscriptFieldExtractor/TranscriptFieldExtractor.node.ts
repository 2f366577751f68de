import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';
import { runSupported } from '../shared/n8n/runSupported';
import { properties } from './properties';
import { searchModels } from './searchModels';

const MAIN = { type: NodeConnectionTypes.Main };
const CHAT_MODEL = {
	type: NodeConnectionTypes.AiLanguageModel,
	displayName: 'Chat Model',
	required: true,
	maxConnections: 1,
};
const INPUTS =
	`={{ $parameter.modelSource === "connected" ? ${JSON.stringify([MAIN, CHAT_MODEL])} : ${JSON.stringify([MAIN])} }}` as const;

export class TranscriptFieldExtractor implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Transcript Field Extractor',
		name: 'transcriptFieldExtractor',
		icon: { light: 'file:../../icons/extractor.svg', dark: 'file:../../icons/extractor.dark.svg' },
		group: ['transform'],
		version: [1, 2, 3],
		subtitle: '={{ $parameter.modelSource === "connected" ? "" : $parameter.model }}',
		description: 'Fill fields from a call transcript, each backed by a quote of what was said',
		defaults: { name: 'Transcript Field Extractor' },
		usableAsTool: true,
		inputs: INPUTS,
		outputs: [NodeConnectionTypes.Main],
		credentials: [
			{ name: 'openAiApi', required: true, displayOptions: { show: { modelSource: ['openAi'] } } },
		],
		properties,
	};

	methods = { listSearch: { searchModels } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runSupported(this, async () => await import('./execute'));
	}
}
