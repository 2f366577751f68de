import type { INodeProperties } from 'n8n-workflow';
import {
	authenticationProperties,
	fieldProperty,
	objectProperty,
	recordTypeOption,
} from '../shared/n8n/salesforce/salesforceParameters';
import { timeoutOption } from '../shared/n8n/timeoutOption';
import {
	BEFORE_VERSION_3,
	FROM_VERSION_2,
	FROM_VERSION_3,
	VERSION_1,
	VERSION_2,
} from '../shared/n8n/versions';

const fields: INodeProperties = {
	displayName: 'Field Names or IDs',
	name: 'fields',
	type: 'multiOptions',
	typeOptions: { loadOptionsMethod: 'getWritableFields', loadOptionsDependsOn: ['object.value'] },
	default: [],
	description:
		'Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>',
};

const guidance: INodeProperties = {
	displayName: 'Guidance',
	name: 'text',
	type: 'string',
	typeOptions: { rows: 2 },
	default: '',
	placeholder: 'e.g. The yearly contract value, without services',
	description: 'Added to the question that the model is asked about this field',
};

const fieldTable: INodeProperties = {
	displayName: 'Fields',
	name: 'fieldTable',
	type: 'fixedCollection',
	typeOptions: { multipleValues: true },
	placeholder: 'Add Field',
	default: {},
	displayOptions: { show: FROM_VERSION_3 },
	description:
		'With no rows, the node picks the fields that a call can answer. Once you choose fields, only those and the opt-outs are asked for.',
	options: [
		{
			displayName: 'Field',
			name: 'entries',
			values: [
				{
					...fieldProperty,
					typeOptions: {
						loadOptionsMethod: 'getFieldsWithObject',
						loadOptionsDependsOn: ['object.value'],
					},
				},
				{
					displayName: 'Mode',
					name: 'mode',
					type: 'options',
					default: 'auto',
					options: [
						{
							name: 'Ask If a Person Typed It',
							value: 'askIfTyped',
							description: 'Write the value, but hold one that would replace what a person typed',
						},
						{
							name: 'Automatic',
							value: 'auto',
							description: 'Write the value, but only suggest a stage',
						},
						{ name: 'Never Touch', value: 'never', description: 'Do not ask for the field' },
						{ name: 'Suggest', value: 'suggest', description: 'Hold every value for the rep' },
						{
							name: 'Write',
							value: 'write',
							description: 'Write every value that is not in doubt',
						},
					],
				},
				{
					displayName: 'Content',
					name: 'content',
					type: 'options',
					default: 'auto',
					displayOptions: { hide: { mode: ['never'] } },
					options: [
						{
							name: 'Automatic',
							value: 'auto',
							description:
								'A long text or a multi-select is a list, and any other field has the latest value',
						},
						{
							name: 'List',
							value: 'list',
							description: 'Each call adds, changes and removes entries',
						},
						{
							name: 'Latest Value',
							value: 'latest',
							description: 'Each call replaces the whole value',
						},
					],
				},
				{ ...guidance, name: 'guidance', displayOptions: { hide: { mode: ['never'] } } },
			],
		},
	],
};

const method: INodeProperties = {
	displayName: 'Score Deals By',
	name: 'method',
	type: 'options',
	noDataExpression: true,
	default: 'none',
	displayOptions: { show: FROM_VERSION_3 },
	description:
		"With a method, each call's Task ends with what is still unknown, and Score Deal says where a deal stands. It needs no custom field.",
	options: [
		{ name: 'BANT', value: 'bant', description: 'Budget, authority, need and timeline' },
		{ name: 'MEDDPICC', value: 'meddpicc', description: 'Eight elements, for longer sales' },
		{ name: 'No Method', value: 'none' },
		{ name: 'Our Own Questions', value: 'own' },
	],
};

const elements: INodeProperties = {
	displayName: 'Elements',
	name: 'elements',
	type: 'fixedCollection',
	typeOptions: { multipleValues: true },
	placeholder: 'Add Element',
	default: {},
	displayOptions: { show: { ...FROM_VERSION_3, method: ['own'] } },
	options: [
		{
			displayName: 'Element',
			name: 'entries',
			values: [
				{
					displayName: 'Name',
					name: 'name',
					type: 'string',
					default: '',
					placeholder: 'e.g. Critical Event',
					description: 'Earlier calls count for the element only while it keeps its name',
				},
				{
					displayName: 'Question',
					name: 'question',
					type: 'string',
					default: '',
					placeholder: 'e.g. What happens if this is not live by then?',
					description: 'What the rep should ask until the highest level is reached',
				},
				{
					displayName: 'Levels',
					name: 'levels',
					type: 'string',
					typeOptions: { rows: 3 },
					default: '',
					placeholder: 'e.g. They name an event\nThey name its date and what is at stake',
					description:
						'What the customer must have said, one level a line, from the lowest to the highest. Left empty, the levels are a partial and a full answer.',
				},
			],
		},
	],
};

export const properties: INodeProperties[] = [
	...authenticationProperties(),
	{ ...objectProperty, displayOptions: { show: VERSION_1 } },
	{
		...objectProperty,
		required: false,
		hint: 'Leave it empty to use the records of the Find step',
		displayOptions: { show: FROM_VERSION_2 },
	},
	{
		...fields,
		hint: 'With none chosen, every writable field is described',
		displayOptions: { show: VERSION_1 },
	},
	{
		...fields,
		hint: 'With none chosen, the node picks those that a call can answer',
		displayOptions: { show: VERSION_2 },
	},
	{
		displayName:
			'Only the fields that you list here are asked for. To leave one out and keep the others, list only that one, with the Mode Never Touch.',
		name: 'chosenFieldsNotice',
		type: 'notice',
		default: '',
		displayOptions: {
			show: { ...FROM_VERSION_3, '/fieldTable.entries': [{ _cnd: { exists: true } }] },
		},
	},
	fieldTable,
	method,
	elements,
	{
		displayName: 'Guidance',
		name: 'guidance',
		type: 'fixedCollection',
		typeOptions: { multipleValues: true },
		placeholder: 'Add Guidance for a Field',
		displayOptions: { show: BEFORE_VERSION_3 },
		default: {},
		options: [
			{
				displayName: 'Field',
				name: 'entries',
				values: [fieldProperty, guidance],
			},
		],
	},
	{
		displayName: 'Options',
		name: 'options',
		type: 'collection',
		placeholder: 'Add Option',
		default: {},
		options: [
			recordTypeOption,
			{
				displayName: 'Refresh Cache',
				name: 'refreshCache',
				type: 'boolean',
				default: false,
				description:
					'Whether to ask Salesforce again instead of using a description from the last 15 minutes',
			},
			timeoutOption,
		],
	},
];
