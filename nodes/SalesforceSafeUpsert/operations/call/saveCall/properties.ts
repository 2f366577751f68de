import type { INodeProperties } from 'n8n-workflow';
import { fieldProperty } from '../../../../shared/n8n/salesforce/salesforceParameters';
import { timeoutOption } from '../../../../shared/n8n/timeoutOption';
import { BEFORE_VERSION_3, FROM_VERSION_3 } from '../../../../shared/n8n/versions';
import { FIELD_RULES } from '../../../../shared/upsert/fieldRules';
import { listProperty, quotaCeilingOption, ruleProperty } from '../../commonProperties';

export const saveCallProperties: INodeProperties[] = [
	{
		displayName: 'Mode',
		name: 'saveMode',
		type: 'options',
		default: 'write',
		displayOptions: { show: FROM_VERSION_3 },
		options: [
			{
				name: 'Dry Run',
				value: 'dryRun',
				description: 'Show what would change, and write nothing',
			},
			{
				name: 'Suggest',
				value: 'suggest',
				description: 'Log the call, and hold every value for the rep',
			},
			{
				name: 'Write',
				value: 'write',
				description: 'Log the call, and write every value that is not in doubt',
			},
		],
	},
	{
		...listProperty(
			{
				displayName: 'Field Rules',
				name: 'fieldRules',
				placeholder: 'Add Rule',
				description:
					'How a field of a deal, Contact or Lead is changed. Without a rule, notes and lists grow, and other values are replaced.',
			},
			[
				{ ...fieldProperty, typeOptions: { loadOptionsMethod: 'getCallFields' } },
				// Rules that compare the confidence of sources are left out, because Save Call has no
				// Source parameter.
				ruleProperty(FIELD_RULES.filter(({ contest }) => !contest)),
			],
		),
		displayOptions: { show: BEFORE_VERSION_3 },
	},
	{
		displayName: 'Options',
		name: 'options',
		type: 'collection',
		placeholder: 'Add Option',
		default: {},
		options: [
			{
				displayName: 'Add Missing Attendees',
				name: 'createContacts',
				type: 'boolean',
				default: false,
				description:
					"Whether attendees from the customer's company become Contacts, with a role on the deal",
			},
			{
				displayName: 'Put Review Link in Task',
				name: 'linkInTask',
				type: 'boolean',
				default: true,
				displayOptions: { show: FROM_VERSION_3 },
				description:
					"Whether the link to the review page is saved in Salesforce, where anyone who can read the Task can use it. If not, it is only in this node's output.",
			},
			quotaCeilingOption,
			timeoutOption,
			{
				displayName: 'Unknown Caller',
				name: 'unknownCaller',
				type: 'options',
				default: 'lead',
				displayOptions: { show: FROM_VERSION_3 },
				description: 'What a call leaves in Salesforce when nobody in it is known there',
				options: [
					{ name: 'A Lead', value: 'lead' },
					{ name: 'Nothing', value: 'nothing' },
					{ name: 'Only a Task', value: 'task' },
				],
			},
		],
	},
];
