import { invalid } from '../Failure';
import { unique, type JsonObject } from '../values';
import { isNumeric, type AskedField, type Field } from './Field';

/**
 * Each field takes three schema properties, and OpenAI's strict mode allows 5,000. A Salesforce
 * object holds at most about 900 fields.
 */
const MAX_FIELDS = 1000;
export const MAX_NAME_LENGTH = 80;
/** OpenAI allows 1,000 enum values in a schema, but Azure has been seen to stop at 500. */
const MAX_ENUM_VALUES = 500;
/**
 * OpenAI's strict mode puts this cap on the text of one large enum. It is applied here to all enums
 * together, which also keeps the schema small.
 */
const MAX_ENUM_CHARACTERS = 15_000;

/** Quotes, backslashes and line breaks in an enum get the whole schema refused. */
export function enumAlias(value: string): string {
	return value
		.replace(/"/g, '″')
		.replace(/\\/g, '⧵')
		.replace(/\p{Cc}/gu, ' ');
}

export function strictObject(properties: JsonObject, description?: string): JsonObject {
	return {
		type: 'object',
		...(description && { description }),
		properties,
		required: Object.keys(properties),
		additionalProperties: false,
	};
}

/**
 * The shortest picklists become enums first. A picklist that does not fit in the budget is asked
 * for as text, and checked afterwards.
 */
function enumsWithinBudget(fields: Field[]): Map<Field, string[]> {
	const enums = new Map<Field, string[]>();
	let [count, characters] = [0, 0];
	const lists = fields
		.filter((field) => field.type !== 'combobox' && field.options?.length)
		.map((field) => ({
			field,
			values: unique(field.options?.map(({ value }) => enumAlias(value)) ?? []),
		}))
		.sort((a, b) => a.values.length - b.values.length);
	for (const { field, values } of lists) {
		count += values.length;
		characters += values.join('').length;
		if (count > MAX_ENUM_VALUES || characters > MAX_ENUM_CHARACTERS) break;
		enums.set(field, values);
	}
	return enums;
}

function valueSchema(field: Field, values?: string[]): JsonObject {
	if (field.type === 'boolean') return { type: 'boolean' };
	if (isNumeric(field)) return { type: field.type === 'int' ? 'integer' : 'number' };
	const text = { type: 'string', ...(values && { enum: values }) };
	return field.type === 'multipicklist' ? { type: 'array', items: text } : text;
}

function assertWithinLimits(fields: Field[]): void {
	if (fields.length > MAX_FIELDS) {
		throw invalid(
			'TOO_MANY_FIELDS',
			`${fields.length} fields were chosen and the limit is ${MAX_FIELDS}. Choose fewer.`,
		);
	}
	const tooLong = fields.find(({ name }) => name.length > MAX_NAME_LENGTH);
	if (tooLong) {
		const start = tooLong.name.slice(0, MAX_NAME_LENGTH);
		throw invalid(
			'FIELD_NAME_TOO_LONG',
			`Shorten the field name "${start}…" to ${MAX_NAME_LENGTH} characters.`,
		);
	}
}

/**
 * `jsonSchemaOf` builds the strict JSON schema of a model's answer. Quotes come first, so the value
 * follows from them.
 */
export function jsonSchemaOf(fields: AskedField[]): JsonObject {
	assertWithinLimits(fields);
	const enums = enumsWithinBudget(fields);
	const answer = (field: AskedField): JsonObject =>
		strictObject(
			{
				quotes: { type: 'array', items: { type: 'string' } },
				value: { anyOf: [valueSchema(field, enums.get(field)), { type: 'null' }] },
			},
			field.question,
		);
	return strictObject(Object.fromEntries(fields.map((field) => [field.name, answer(field)])));
}
