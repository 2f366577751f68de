import type { INodeProperties } from 'n8n-workflow';
import { timeoutOption } from '../shared/n8n/timeoutOption';

export const DEFAULT_CONCURRENCY = 4;
export const MAX_CONCURRENCY = 50;

const options: INodeProperties[] = [
	{
		displayName: 'Context Window (Tokens)',
		name: 'contextWindow',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 0,
		description:
			"How much the model can read and write in one request. Set it for a local model. With 0, it follows from the model's name, or is 128,000 for an unknown one.",
	},
	{
		displayName: 'Include Transcript',
		name: 'includeTranscript',
		type: 'boolean',
		default: false,
		description:
			"Whether to add the transcript as the model read it, which is the text that each quote's start and end point into",
	},
	{
		displayName: 'Instructions',
		name: 'instructions',
		type: 'string',
		typeOptions: { rows: 3 },
		default: '',
		placeholder: 'e.g. We sell route planning software. Amounts are per year.',
		description: 'Background or guidance that applies to all fields',
	},
	{
		displayName: 'Max Output Tokens',
		name: 'maxOutputTokens',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 0,
		description: "A cap on the answer, including the model's reasoning. With 0, none is sent.",
	},
	{
		displayName: 'Parallel Requests',
		name: 'concurrency',
		type: 'number',
		typeOptions: { minValue: 1, maxValue: MAX_CONCURRENCY },
		default: DEFAULT_CONCURRENCY,
		description: 'How many requests may be under way at once. Items keep their order.',
	},
	{
		displayName: 'Reasoning Effort',
		name: 'reasoningEffort',
		type: 'string',
		default: '',
		placeholder: 'e.g. low',
		description: 'For reasoning models. Which levels exist depends on the model.',
	},
	timeoutOption,
	{
		displayName: 'Temperature',
		name: 'temperature',
		type: 'number',
		typeOptions: { minValue: 0, maxValue: 2, numberPrecision: 2 },
		default: 0,
		description: 'Sent only when this option is added, and dropped if the model refuses it',
	},
	{
		displayName: 'Time Zone',
		name: 'timeZone',
		type: 'string',
		default: '',
		placeholder: 'e.g. America/Chicago',
		description: 'Where "tomorrow at 3" is meant. If empty, the time zone of the workflow.',
	},
];

export const properties: INodeProperties[] = [
	{
		displayName: 'Transcript',
		name: 'transcript',
		type: 'string',
		typeOptions: { rows: 4 },
		required: true,
		default: '={{ $json.call.transcript }}',
		description: 'Lines of "Speaker: text", or a list of turns that each have a speaker and a text',
	},
	{
		displayName: 'Schema',
		name: 'schema',
		type: 'json',
		required: true,
		default: '={{ $json.schema }}',
		description: 'The fields to fill, as the Salesforce Field Describer gives them',
	},
	{
		displayName: 'Call Time',
		name: 'callTime',
		type: 'string',
		default: '={{ $json.call.startedAt }}',
		placeholder: 'e.g. 2027-03-05T15:30:00Z',
		description: 'When the call began, which gives "next Tuesday" its date. If empty, now.',
	},
	{
		displayName: 'Model',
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
