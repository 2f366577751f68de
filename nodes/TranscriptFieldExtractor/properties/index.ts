import type { INodeProperties } from 'n8n-workflow';
import { fieldProperties } from './fields';
import { options } from './options';

export const properties: INodeProperties[] = [
	{
		displayName: 'Transcript Source',
		name: 'source',
		type: 'options',
		noDataExpression: true,
		default: 'json',
		options: [
			{ name: 'Text or JSON', value: 'json' },
			{ name: 'File', value: 'binary' },
		],
	},
	{
		displayName: 'Transcript',
		displayOptions: { show: { source: ['json'] } },
		name: 'transcript',
		type: 'string',
		typeOptions: { rows: 4 },
		required: true,
		default: '={{ $json.call.transcript }}',
		description:
			'Plain text, "Speaker: text" lines, subtitles, or the JSON of a call or transcription service. The format is detected.',
	},
	{
		displayName: 'Input Binary Field',
		name: 'binaryPropertyName',
		type: 'string',
		required: true,
		default: 'data',
		displayOptions: { show: { source: ['binary'] } },
		hint: 'The name of the input binary field containing the transcript file',
	},
	...fieldProperties,
	{
		displayName: 'Call Time',
		name: 'callTime',
		type: 'string',
		default: '={{ $json.call.startedAt }}',
		placeholder: 'e.g. 2027-03-05T15:30:00Z',
		description: 'When the call began, which gives "next Tuesday" its date. If empty, now.',
	},
	{
		displayName: 'Model Source',
		name: 'modelSource',
		type: 'options',
		noDataExpression: true,
		default: 'openAi',
		options: [
			{
				name: 'OpenAI Credential',
				value: 'openAi',
				description: 'OpenAI or a compatible server, such as Azure, Ollama, vLLM or OpenRouter',
			},
			{
				name: 'Connected Chat Model',
				value: 'connected',
				description: 'Any chat model sub-node, attached under this node',
			},
		],
	},
	{
		displayName: 'Model',
		displayOptions: { show: { modelSource: ['openAi'] } },
		name: 'model',
		type: 'resourceLocator',
		required: true,
		default: { mode: 'list', value: 'gpt-5.4-mini' },
		modes: [
			{
				displayName: 'From List',
				name: 'list',
				type: 'list',
				typeOptions: { searchListMethod: 'searchModels', searchable: true },
			},
			{ displayName: 'By ID', name: 'id', type: 'string', placeholder: 'e.g. gpt-5.4-mini' },
		],
	},
	{
		displayName: 'Options',
		name: 'options',
		type: 'collection',
		placeholder: 'Add Option',
		default: {},
		options,
	},
];
