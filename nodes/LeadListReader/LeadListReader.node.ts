import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';
import { runSupported } from '../shared/n8n/runSupported';

export class LeadListReader implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Lead List Reader',
		name: 'leadListReader',
		icon: { light: 'file:../../icons/list.svg', dark: 'file:../../icons/list.dark.svg' },
		group: ['transform'],
		version: [1, 2],
		subtitle: 'CSV, TSV or Excel',
		description: 'Turn a CSV, TSV or Excel file into one item for each lead',
		defaults: { name: 'Lead List Reader' },
		// The node is not a tool, because an agent cannot hand it a file.
		usableAsTool: undefined,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		properties: [
			{
				displayName: 'Options',
				name: 'options',
				type: 'collection',
				placeholder: 'Add Option',
				default: {},
				options: [
					{
						displayName: 'Input Binary Field',
						name: 'binaryPropertyName',
						type: 'string',
						default: 'data',
						description: 'Needed only when the item has several files',
					},
				],
			},
		],
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runSupported(this, async () => await import('./execute'));
	}
}
