import { invalid, type Failure } from '../shared/Failure';
import { FIELD_TYPES, type AskedField, type PicklistOption } from '../shared/fields/Field';
import { askAbout } from '../shared/fields/question';
import { dig, isObject, parseJson, preview, textOf } from '../shared/values';

function badSchema(message: string, field?: string): Failure {
	return invalid('INVALID_SCHEMA', message, field ? [field] : []);
}

function readOptions(given: unknown[]): PicklistOption[] {
	return given.flatMap((option) => {
		const value = textOf(isObject(option) ? option.value : option);
		return value ? [{ value, label: textOf(dig(option, 'label')) || value }] : [];
	});
}

function readField(given: unknown, position: number): AskedField {
	const name = textOf(dig(given, 'name')).trim();
	if (!isObject(given) || !name) {
		throw badSchema(`Field ${position + 1} of the schema has no name. Give it a "name".`);
	}
	const type = FIELD_TYPES.find((known) => known === (given.type ?? 'string'));
	if (!type) {
		throw badSchema(
			`${name} has the type ${preview(given.type)}. Give one of ${FIELD_TYPES.join(', ')}.`,
			name,
		);
	}
	const field = {
		...given,
		name,
		type,
		label: textOf(given.label) || name,
		options: Array.isArray(given.options) ? readOptions(given.options) : undefined,
	};
	const question = textOf(given.question);
	return question ? { ...field, question } : askAbout(field, textOf(given.guidance));
}

/**
 * The fields of a Describer's schema. Its `jsonSchema` is not read but rebuilt, so that a
 * workflow may filter or edit `fields` on the way.
 */
export function readFields(schema: unknown): AskedField[] {
	const parsed = typeof schema === 'string' ? parseJson(schema) : schema;
	const given = Array.isArray(parsed) ? parsed : dig(parsed, 'fields');
	if (!Array.isArray(given) || given.length === 0) {
		throw badSchema(
			'Schema lists no fields. Put a Salesforce Field Describer before this node, or give JSON such as {"fields": [{"name": "Budget", "type": "currency"}]}.',
		);
	}
	const fields = given.map(readField);
	for (const [name, alike] of Map.groupBy(fields, (field) => field.name)) {
		if (alike.length > 1) throw badSchema(`The schema lists ${name} twice. Remove one.`, name);
	}
	return fields;
}
