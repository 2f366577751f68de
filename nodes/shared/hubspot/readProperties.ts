import { invalid } from '../Failure';
import type { Field, FieldType } from '../fields/Field';
import { MAX_NAME_LENGTH } from '../fields/jsonSchema';
import { dig, objectsOf, textOf, type JsonObject } from '../values';

const MAX_TEXT_LENGTH = 65_536;
/** HubSpot stores these properties with a time, but shows only their date. */
export const DATES_STORED_AS_DATETIMES = ['closedate'];
/**
 * A custom text property has a display hint that gives its type. A built-in one has none, and is
 * recognised by its name.
 */
const TEXT_TYPES = new Map<unknown, FieldType>([
	['email', 'email'],
	['work_email', 'email'],
	['phone_number', 'phone'],
	['website', 'url'],
	['domain_name', 'url'],
	['multi_line', 'textarea'],
]);

export interface PropertyList {
	fields: Field[];
	/** These properties can be written, but not from what is said in a call. */
	leftOut: string[];
}

function propertiesIn(reply: unknown): JsonObject[] {
	return objectsOf(Array.isArray(reply) ? reply : (dig(reply, 'results') ?? [reply]));
}

export function isPropertyList(reply: unknown): boolean {
	return (
		propertiesIn(reply).some((property) => 'fieldType' in property) ||
		Array.isArray(dig(reply, 'results'))
	);
}

function isWritable(property: JsonObject): boolean {
	return !(
		dig(property, 'modificationMetadata', 'readOnlyValue') ||
		property.calculated ||
		textOf(property.fieldType).startsWith('calculation') ||
		property.hidden ||
		property.archived
	);
}

function numberType({ numberDisplayHint, showCurrencySymbol }: JsonObject): FieldType | undefined {
	if (showCurrencySymbol || numberDisplayHint === 'currency') return 'currency';
	if (numberDisplayHint === 'percentage' || numberDisplayHint === 'probability') return 'percent';
	// HubSpot's list does not give a duration's unit, so such a property is left out.
	return numberDisplayHint === 'duration' ? undefined : 'double';
}

function typeOf(property: JsonObject): FieldType | undefined {
	const { name, type, fieldType, textDisplayHint } = property;
	// Stages, pipelines and owners have their values in other APIs.
	if (property.externalOptions || property.referencedObjectType || fieldType === 'file')
		return undefined;
	if (type === 'bool' || fieldType === 'booleancheckbox') return 'boolean';
	if (type === 'phone_number' || fieldType === 'phonenumber') return 'phone';
	switch (type) {
		case 'enumeration':
			return fieldType === 'checkbox' ? 'multipicklist' : 'picklist';
		case 'number':
			return numberType(property);
		case 'date':
		case 'datetime':
			return DATES_STORED_AS_DATETIMES.includes(textOf(name)) ? 'date' : type;
		case 'string':
			if (fieldType === 'textarea' || fieldType === 'html') return 'textarea';
			return TEXT_TYPES.get(textDisplayHint) ?? TEXT_TYPES.get(name) ?? 'string';
		default:
			return undefined;
	}
}

function fieldOf(property: JsonObject): Field | undefined {
	const [name, type] = [textOf(property.name), typeOf(property)];
	if (!type || name.length > MAX_NAME_LENGTH) return undefined;
	const field = {
		name,
		type,
		label: textOf(property.label),
		helpText: textOf(property.description),
	};
	if (!type.endsWith('picklist'))
		return { ...field, length: MAX_TEXT_LENGTH, richText: property.fieldType === 'html' };
	const options = objectsOf(property.options)
		.filter(({ hidden, value }) => !hidden && textOf(value))
		.map(({ value, label }) => ({ value: textOf(value), label: textOf(label) }));
	return options.length > 0 ? { ...field, options, restricted: true } : undefined;
}

/** `reply` is the reply of HubSpot's properties API, or its `results`. */
export function readProperties(reply: unknown): PropertyList {
	// HubSpot's batch read succeeds even if some names are unknown, and lists those under `errors`.
	const [error] = objectsOf(dig(reply, 'errors'));
	if (error)
		throw invalid(
			'INVALID_SCHEMA',
			`HubSpot did not give every property that was asked for. Check their internal names. It says: ${textOf(error.message)}`,
		);
	const list: PropertyList = { fields: [], leftOut: [] };
	for (const property of propertiesIn(reply).filter(isWritable)) {
		const field = fieldOf(property);
		if (field) list.fields.push(field);
		else list.leftOut.push(textOf(property.name));
	}
	if (list.fields.length === 0)
		throw invalid(
			'INVALID_SCHEMA',
			"None of HubSpot's properties in Schema can be filled from a call. Choose some that are not calculated, read-only or hidden, and not a stage or an owner.",
		);
	return list;
}
