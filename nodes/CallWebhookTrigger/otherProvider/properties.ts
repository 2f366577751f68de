import type { IDisplayOptions, INodeCredentialDescription, INodeProperties } from 'n8n-workflow';
import { FROM_VERSION_3 } from '../../shared/n8n/versions';

const FOR_ANY_SENDER = {
	provider: ['bodySecret', 'headerSecret', 'hmac', 'standardWebhooks'],
	...FROM_VERSION_3,
};
const FOR_CALLS = { ...FOR_ANY_SENDER, bodyHolds: ['call'] };

const texts: Array<Omit<INodeProperties, 'type' | 'default'>> = [
	{
		displayName: 'Provider Name',
		name: 'providerName',
		required: true,
		placeholder: 'e.g. aircall',
		description: 'A call is known by this name and its ID, so do not change it later',
	},
	{
		displayName: 'Call ID',
		name: 'idPath',
		required: true,
		placeholder: 'e.g. data.call_id',
		hint: 'Here and below, say where the value stands in the JSON, with dots between the keys',
	},
	{
		displayName: 'Start Time',
		name: 'startPath',
		placeholder: 'e.g. data.started_at',
		description: 'A date with a time, or Unix time. One without a time zone is read as UTC.',
	},
	{
		displayName: 'Customers',
		name: 'customersPath',
		placeholder: 'e.g. data.contact, data.from',
		description:
			'A person, a list of people, or a name, email address or phone number. Separate several with commas.',
	},
	{
		displayName: 'Our People',
		name: 'ourPeoplePath',
		placeholder: 'e.g. data.user',
		description: 'Given like Customers. The first is the host, who gets the Task.',
	},
	{
		displayName: 'Transcript',
		name: 'transcriptPath',
		required: true,
		placeholder: 'e.g. data.utterances',
		description: 'Text or a list of turns, in any format that the Transcript Field Extractor reads',
	},
	{
		displayName: 'Fetch From',
		name: 'fetchUrls',
		typeOptions: { rows: 2 },
		placeholder: 'e.g. https://api.example.com/calls/{id}',
		description:
			'For a body that only announces the call. Give one URL a line, with {id} for the call. The keys of each answer are added to the body.',
	},
];

const SIGN_INS = [
	{ name: 'Basic Auth', value: 'httpBasicAuth' },
	{ name: 'Header Auth', value: 'httpHeaderAuth' },
];

export const otherProviderProperties: INodeProperties[] = [
	{
		displayName: 'The Body Holds',
		name: 'bodyHolds',
		type: 'options',
		noDataExpression: true,
		default: 'event',
		displayOptions: { show: FOR_ANY_SENDER },
		options: [
			{ name: 'Any Event', value: 'event', description: 'Pass the body on as it is' },
			{
				name: 'A Finished Call',
				value: 'call',
				description: 'Give the same call as a known provider does',
			},
		],
	},
	...texts.map((text): INodeProperties => ({
		...text,
		type: 'string',
		default: '',
		noDataExpression: true,
		displayOptions: { show: FOR_CALLS },
	})),
	{
		displayName: 'Fetch With',
		name: 'fetchSignIn',
		type: 'options',
		noDataExpression: true,
		default: 'httpBasicAuth',
		displayOptions: { show: FOR_CALLS, hide: { fetchUrls: [''] } },
		options: SIGN_INS,
	},
];

export const fetchCredentials = SIGN_INS.map(({ value }): INodeCredentialDescription => ({
	name: value,
	required: true,
	// Under `show`, the editor would hide Fetch With and all that it depends on, Provider included.
	displayOptions: {
		show: {},
		hide: { fetchSignIn: [{ _cnd: { not: value } }] },
	} as IDisplayOptions as INodeCredentialDescription['displayOptions'],
}));
