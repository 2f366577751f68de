import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';
import { properties } from './properties';
import { searchModels } from './searchModels';

export class TranscriptFieldExtractor implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Transcript Field Extractor',
		name: 'transcriptFieldExtractor',
		icon: { light: 'file:../../icons/extractor.svg', dark: 'file:../../icons/extractor.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle: '={{ $parameter.model }}',
		description: 'Fill fields from a call transcript, each backed by a quote of what was said',
		defaults: { name: 'Transcript Field Extractor' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials: [{ name: 'openAiApi', required: true }],
		properties,
	};

	methods = { listSearch: { searchModels } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		const { execute } = await import('./execute');
		return await execute(this);
	}
}
