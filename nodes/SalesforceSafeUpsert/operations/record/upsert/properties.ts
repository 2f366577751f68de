import type { IDisplayOptions, INodeProperties } from 'n8n-workflow';
import {
	fieldProperty,
	objectProperty,
} from '../../../../shared/n8n/salesforce/salesforceParameters';
import { BEFORE_VERSION_3, FROM_VERSION_3 } from '../../../../shared/n8n/versions';
import { FIELD_RULES } from '../../../../shared/upsert/fieldRules';
import { fieldAndValue, fieldsFrom, listProperty, ruleProperty } from '../../commonProperties';
import { sourceProperty } from './source';

export const DEFAULT_RECORD_EXPRESSION = '={{ $json.extraction.fields }}';
export const CALL_OR_ROW_EXPRESSION = '={{ $json.extraction?.fields ?? $json.lead }}';

const matchFields: INodeProperties = {
	displayName: 'Match Field Names or IDs',
	name: 'matchFields',
	type: 'multiOptions',
	typeOptions: fieldsFrom('getMatchFields'),
	// The editor reloads no list while Record has no input to resolve, so this one must load late.
	displayOptions: { hide: { object: [''] } },
	required: true,
	default: [],
	description:
		'The fields that identify a record; all of them must agree. Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
};

function recordProperty(expression: string, versions: IDisplayOptions['show']): INodeProperties {
	return {
		displayName: 'Record',
		name: 'record',
		type: 'json',
		default: expression,
		displayOptions: { show: { dataMode: ['json'], ...versions } },
		description:
			'An object whose keys are API names, labels or usual column names such as "Job Title". After the Lead List Reader, leave it as it is.',
	};
}

export const upsertProperties: INodeProperties[] = [
	objectProperty,
	{
		displayName: 'Mode',
		name: 'mode',
		type: 'options',
		default: 'createOrUpdate',
		options: [
			{ name: 'Create or Update', value: 'createOrUpdate' },
			{
				name: 'Update Only',
				value: 'updateOnly',
				description: 'Skip an item that matches no record',
			},
			{
				name: 'Create Only',
				value: 'createOnly',
				description: 'Skip an item that matches a record',
			},
		],
	},
	matchFields,
	listProperty(
		{
			displayName: 'Fallback Match Rules',
			name: 'fallbackRules',
			placeholder: 'Add Fallback Rule',
			description: 'Tried in order when the match fields are blank or find nothing',
		},
		[{ ...matchFields, name: 'fields', required: false, displayOptions: undefined }],
	),
	{
		displayName: 'Data Mode',
		name: 'dataMode',
		type: 'options',
		noDataExpression: true,
		default: 'json',
		options: [
			{ name: 'JSON Record', value: 'json' },
			{ name: 'Map Fields', value: 'map' },
		],
	},
	recordProperty(DEFAULT_RECORD_EXPRESSION, BEFORE_VERSION_3),
	recordProperty(CALL_OR_ROW_EXPRESSION, FROM_VERSION_3),
	{
		displayName: 'Fields',
		name: 'columns',
		type: 'resourceMapper',
		noDataExpression: true,
		default: { mappingMode: 'defineBelow', value: null },
		displayOptions: { show: { dataMode: ['map'] } },
		typeOptions: {
			loadOptionsDependsOn: ['object.value'],
			resourceMapper: {
				resourceMapperMethod: 'getMappedFields',
				mode: 'add',
				fieldWords: { singular: 'field', plural: 'fields' },
				addAllFields: true,
				supportAutoMap: true,
			},
		},
	},
	listProperty(
		{
			displayName: 'Extra Fields',
			name: 'extraFields',
			placeholder: 'Add Field',
			description: 'Set on top of the record, such as the ID to match on',
		},
		fieldAndValue('getInputFields'),
	),
	listProperty(
		{
			displayName: 'Defaults for New Records',
			name: 'createDefaults',
			placeholder: 'Add Default',
			description: 'Used only when a record is created and has no value of its own',
		},
		fieldAndValue('getWritableFields'),
	),
	listProperty(
		{
			displayName: 'Field Rules',
			name: 'fieldRules',
			placeholder: 'Add Rule',
			description:
				'How each field is changed. A field without a rule follows the option Default Rule, which overwrites it unless you change that or give a Source.',
		},
		[fieldProperty, ruleProperty(FIELD_RULES)],
	),
	sourceProperty,
];
