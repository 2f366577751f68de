import type { INodeProperties } from 'n8n-workflow';
import { timeoutOption } from '../../shared/n8n/timeoutOption';
import { fieldAndValue, listOf, quotaCeilingOption } from './common';

export const findProperties: INodeProperties[] = [
	{
		displayName: 'Email',
		name: 'email',
		type: 'string',
		placeholder: 'e.g. dana@example.com',
		default: '={{ $json.call.customerEmail }}',
	},
	{
		displayName: 'Phone',
		name: 'phone',
		type: 'string',
		default: '={{ $json.call.customerPhone }}',
		description: 'In any format. Used when the email is blank or finds nobody.',
	},
];

export const findOptions: INodeProperties = {
	displayName: 'Options',
	name: 'options',
	type: 'collection',
	placeholder: 'Add Option',
	default: {},
	options: [
		{
			displayName: 'More Opportunity Field Names or IDs',
			name: 'opportunityFields',
			type: 'multiOptions',
			typeOptions: { loadOptionsMethod: 'getOpportunityFields' },
			default: [],
			description:
				'Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>',
		},
		{
			displayName: 'More Person Field Names or IDs',
			name: 'personFields',
			type: 'multiOptions',
			typeOptions: { loadOptionsMethod: 'getContactFields' },
			default: [],
			description:
				'Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>',
		},
		timeoutOption,
	],
};

export const logCallProperties: INodeProperties[] = [
	{
		displayName: 'Call ID',
		name: 'callId',
		type: 'string',
		required: true,
		default: '={{ $json.call.id }}',
		description: "Kept in the Task's Call Object Identifier, so that each call is logged once",
	},
	{
		displayName: 'Contact or Lead ID',
		name: 'whoId',
		type: 'string',
		default: '={{ $json.salesforce.person?.Id }}',
		description: 'Who the call was with',
	},
	{
		displayName: 'Related Record ID',
		name: 'whatId',
		type: 'string',
		default: '={{ $json.salesforce.opportunity?.Id ?? $json.salesforce.account?.Id }}',
		description: 'An Opportunity or Account. Left out for a Lead, which cannot have one.',
	},
	{ displayName: 'Subject', name: 'subject', type: 'string', default: 'Call' },
	{
		displayName: 'Notes',
		name: 'notes',
		type: 'string',
		typeOptions: { rows: 3 },
		default: '={{ $json.extraction.summary }}',
	},
	{
		displayName: 'Started At',
		name: 'startedAt',
		type: 'string',
		default: '={{ $json.call.startedAt }}',
	},
	{
		displayName: 'Duration (Seconds)',
		name: 'durationSeconds',
		type: 'string',
		default: '={{ $json.call.durationSeconds }}',
	},
	{
		displayName: 'Direction',
		name: 'direction',
		type: 'string',
		default: '={{ $json.call.direction }}',
		description: 'Inbound, outbound or internal',
	},
	listOf(
		{ displayName: 'More Task Fields', name: 'taskFields', placeholder: 'Add Field' },
		fieldAndValue('getTaskFields'),
	),
];

export const applyApprovedProperties: INodeProperties[] = [
	{
		displayName: 'Approval',
		name: 'approval',
		type: 'json',
		required: true,
		default: '={{ $json.salesforce.approval }}',
		description: 'The held change, as it left the Needs Approval output',
	},
];

export const writeOptions: INodeProperties = {
	displayName: 'Options',
	name: 'options',
	type: 'collection',
	placeholder: 'Add Option',
	default: {},
	options: [quotaCeilingOption, timeoutOption],
};
