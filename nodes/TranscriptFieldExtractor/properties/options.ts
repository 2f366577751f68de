import type { INodeProperties } from 'n8n-workflow';
import { maskOption } from '../../shared/n8n/maskOption';
import { FROM_VERSION_2 } from '../../shared/n8n/versions';
import { timeoutOption } from '../../shared/n8n/timeoutOption';

export const DEFAULT_CONCURRENCY = 4;
export const MAX_CONCURRENCY = 50;

export const options: INodeProperties[] = [
	{
		displayName: 'Also Write',
		name: 'notes',
		type: 'multiOptions',
		default: [],
		options: [
			{ name: 'Action Items', value: 'actionItems' },
			{ name: 'Call Summary', value: 'summary' },
			{ name: 'Follow-Up Email Draft', value: 'followUpEmail' },
		],
		description:
			"Text in the model's own words, kept apart from the fields. A sentence that the call does not bear out is taken out, and listed under rejected.",
	},
	{
		displayName: 'Confirmed Values Only',
		name: 'confirmedOnly',
		type: 'boolean',
		default: false,
		description:
			'Whether to write only the numbers, dates and times that stand in their quote, and none that is worked out from it',
	},
	{
		displayName: 'Context Window (Tokens)',
		name: 'contextWindow',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 0,
		description:
			"How much the model can read and write in one request. Set it for Ollama. With 0, it is what the server states, or else follows from the model's name.",
	},
	{
		displayName: 'Current Values',
		name: 'currentValues',
		type: 'json',
		default: '{}',
		description:
			'What the record holds now, as background. Only the fields being extracted are sent to the model.',
	},
	{
		displayName: 'Fallback Model',
		name: 'fallbackModel',
		type: 'string',
		default: '',
		placeholder: 'e.g. gpt-5.4',
		displayOptions: { show: { '/modelSource': ['openAi'] } },
		description:
			'Takes over a call that is too large for the first model even in parts, or on which it keeps failing',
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
	maskOption('transcriptFieldExtractor'),
	{
		displayName: 'Max Output Tokens',
		name: 'maxOutputTokens',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 0,
		description: "A cap on the answer, including the model's reasoning. With 0, the node decides.",
	},
	{
		displayName: 'Our Side',
		name: 'ourSide',
		type: 'string',
		default: '',
		placeholder: 'e.g. Agent, Sam Rivera',
		description:
			'The speakers on your side of the call, so that their words are not taken for those of the customer. If empty, they are the participants whom the call marks as yours, or else any speaker called Agent, Assistant, AI, Bot or Rep.',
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
		displayOptions: { show: { '/modelSource': ['openAi'] } },
		type: 'string',
		default: '',
		placeholder: 'e.g. low',
		description: 'For reasoning models. Which levels exist depends on the model.',
	},
	timeoutOption,
	{
		displayName: 'Second Reading',
		name: 'secondReading',
		type: 'boolean',
		default: true,
		displayOptions: { show: FROM_VERSION_2 },
		description:
			'Whether to have the model check every value against the whole call, in one more request. Without it, all that the rules doubt is held for review.',
	},
	{
		displayName: 'Temperature',
		name: 'temperature',
		displayOptions: { show: { '/modelSource': ['openAi'] } },
		type: 'number',
		typeOptions: { minValue: 0, maxValue: 2, numberPrecision: 2 },
		default: 0,
		description:
			'With 0, the same call gets the same answer as far as the model allows. It is dropped if the model refuses it.',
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
