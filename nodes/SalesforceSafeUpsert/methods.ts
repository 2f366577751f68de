import type {
	FieldType,
	ILoadOptionsFunctions,
	INodeType,
	ResourceMapperField,
	ResourceMapperFields,
} from 'n8n-workflow';
import { isNumeric, isWritable, type Field } from '../shared/fields/Field';
import {
	chosenObject,
	fieldOptionsLoader,
	getRecordTypes,
	getCallFields,
	getWritableFields,
	searchObjects,
} from '../shared/n8n/salesforce/salesforceLists';
import { CUSTOMER_OBJECT } from '../shared/upsert/people/personObjects';

function isMatchable(field: Field): boolean {
	return field.filterable === true && field.type !== 'multipicklist' && field.type !== 'boolean';
}

/** The inputs are the writable fields, the keys of a record, and a person's full name. */
function isInput(field: Field): boolean {
	return (
		isWritable(field) || field.externalId === true || field.name === 'Id' || field.name === 'Name'
	);
}

function mapperTypeOf(field: Field): FieldType {
	if (field.type === 'picklist') return 'options';
	if (field.type === 'datetime') return 'dateTime';
	// The editor would fill a switch with false and a number with 0, which nobody asked to write.
	return field.type === 'boolean' ? 'options' : 'string';
}

function mapperLabelOf(field: Field): string {
	if (field.type === 'date') return `${field.label} (date)`;
	return isNumeric(field) ? `${field.label} (number)` : field.label;
}

function mapperFieldOf(field: Field): ResourceMapperField {
	const choices =
		field.type === 'boolean'
			? ['true', 'false'].map((value) => ({ label: value, value }))
			: field.options;
	const type = mapperTypeOf(field);
	return {
		id: field.name,
		displayName: mapperLabelOf(field),
		type,
		// No field is marked as required, because an update needs none. The node checks the required
		// fields itself when it creates a record.
		required: false,
		removed: !field.required && field.name !== 'Email',
		defaultMatch: false,
		display: true,
		...(type === 'options' && {
			options: choices?.map(({ label, value }) => ({ name: label, value })),
		}),
	};
}

async function getMappedFields(this: ILoadOptionsFunctions): Promise<ResourceMapperFields> {
	return { fields: ((await chosenObject(this))?.fields ?? []).filter(isInput).map(mapperFieldOf) };
}

export const methods: INodeType['methods'] = {
	listSearch: { searchObjects },
	loadOptions: {
		getCallFields,
		getRecordTypes,
		getWritableFields,
		getInputFields: fieldOptionsLoader(isInput),
		getMatchFields: fieldOptionsLoader(isMatchable),
		getDateTimeFields: fieldOptionsLoader(
			(field) => field.type === 'datetime' && isWritable(field),
		),
		getTaskFields: fieldOptionsLoader(isWritable, 'Task'),
		getContactFields: fieldOptionsLoader(() => true, CUSTOMER_OBJECT),
		getOpportunityFields: fieldOptionsLoader(() => true, 'Opportunity'),
	},
	resourceMapping: { getMappedFields },
};
