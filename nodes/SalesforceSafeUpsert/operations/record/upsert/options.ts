import type { INodeProperties } from 'n8n-workflow';
import { recordTypeOption } from '../../../../shared/n8n/salesforce/salesforceParameters';
import { timeoutOption } from '../../../../shared/n8n/timeoutOption';
import { FROM_VERSION_2, FROM_VERSION_3 } from '../../../../shared/n8n/versions';
import { batchSizeOption, fieldsFrom, quotaCeilingOption } from '../../commonProperties';

function flag(displayName: string, name: string, description: string): INodeProperties {
	return { displayName, name, type: 'boolean', default: false, description };
}

const options: INodeProperties[] = [
	flag('Allow Opt-In', 'allowOptIn', 'Whether an opt-out may be turned off'),
	flag(
		'Allow Unlisted Picklist Values',
		'allowUnlistedOptions',
		'Whether to write a value that is not in a picklist, where Salesforce permits it',
	),
	batchSizeOption,
	{
		displayName: 'Campaign',
		name: 'campaign',
		type: 'string',
		default: '',
		placeholder: 'e.g. Spring Expo',
		description: 'The name or ID of a Campaign that each Lead or Contact joins',
		displayOptions: { show: FROM_VERSION_3 },
	},
	{
		displayName: 'Campaign Member Status',
		name: 'memberStatus',
		type: 'string',
		default: '',
		placeholder: 'e.g. Attended',
		description:
			"One of that Campaign's statuses. Without it, a new member gets the default, and others keep theirs.",
		displayOptions: { show: FROM_VERSION_3 },
	},
	flag('Clear Fields With Blanks', 'clearBlanks', 'Whether a blank value empties the stored one'),
	flag(
		'Company From Email Domain',
		'companyFromEmail',
		"Whether a new Lead with no Company gets its email's domain, unless that is a free-mail domain",
	),
	{
		displayName: 'Date Order',
		name: 'dateOrder',
		type: 'options',
		default: '',
		options: [
			{ name: 'Refuse When in Doubt', value: '' },
			{ name: 'Month First (03/31/2027)', value: 'mdy' },
			{ name: 'Day First (31/03/2027)', value: 'dmy' },
		],
	},
	{
		displayName: 'Default Rule',
		name: 'defaultRule',
		type: 'options',
		default: 'overwrite',
		description: 'For fields that have no rule of their own',
		options: [
			{ name: 'Highest Confidence', value: 'highestConfidence' },
			{ name: 'Locked', value: 'locked' },
			{ name: 'Most Recent', value: 'mostRecent' },
			{ name: 'On Create Only', value: 'onCreate' },
			{ name: 'Only If Empty', value: 'onlyIfEmpty' },
			{ name: 'Overwrite', value: 'overwrite' },
		],
	},
	{
		displayName: 'Event Time',
		name: 'eventTime',
		type: 'string',
		default: '={{ $json.call.startedAt }}',
		description:
			'When this change happened. An item older than the time in the Event Time Field is skipped.',
	},
	{
		displayName: 'Event Time Field Name or ID',
		name: 'eventTimeField',
		type: 'options',
		typeOptions: fieldsFrom('getDateTimeFields'),
		default: '',
		description:
			'The date/time field that keeps the latest Event Time. Choose from the list, or specify an ID using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
	},
	flag(
		'Link Contact to Account',
		'linkAccount',
		'Whether a Contact with no Account gets the one with its domain or company name, which is created if missing',
	),
	{
		displayName: 'Number Format',
		name: 'numberFormat',
		type: 'options',
		default: '',
		options: [
			{ name: 'Refuse When in Doubt', value: '' },
			{ name: 'Decimal Point (1,250.50)', value: 'point' },
			{ name: 'Decimal Comma (1.250,50)', value: 'comma' },
		],
	},
	flag(
		'Pass Duplicate Alerts',
		'passDuplicateAlerts',
		'Whether to save despite a duplicate rule that only alerts. A rule that blocks still does.',
	),
	quotaCeilingOption,
	recordTypeOption,
	timeoutOption,
	flag(
		'Rich Text Is HTML',
		'html',
		'Whether to write tags in a rich text field as formatting, and not as text',
	),
	flag(
		'Run Assignment Rules on Update',
		'runAssignmentRules',
		'Whether an update may give the record a new owner',
	),
	flag(
		'Search Contacts and Leads',
		'searchContactsAndLeads',
		'Whether to look for a person in both objects. A new one is created in the chosen object.',
	),
	{
		...flag(
			'Summary Output',
			'summary',
			'Whether to add an output with one item of totals and API calls used',
		),
		noDataExpression: true,
	},
	flag(
		'Truncate Long Text',
		'truncate',
		"Whether to cut text to the field's length instead of refusing it",
	),
	{
		displayName: 'Unknown Fields',
		name: 'unknownFields',
		type: 'options',
		default: 'refuse',
		options: [
			{ name: 'Refuse', value: 'refuse', description: 'Fail the item and name the nearest field' },
			{
				name: 'Ignore',
				value: 'ignore',
				description: 'Leave the key out and list it under "skipped"',
			},
		],
	},
	{
		displayName: 'Use Bulk API',
		name: 'useBulkApi',
		type: 'boolean',
		default: true,
		description:
			'Whether more than 2,000 new or changed records go as a job, which costs far fewer API calls',
		displayOptions: { show: FROM_VERSION_2 },
	},
];

export const upsertOptions: INodeProperties = {
	displayName: 'Options',
	name: 'options',
	type: 'collection',
	placeholder: 'Add Option',
	default: {},
	options,
};
