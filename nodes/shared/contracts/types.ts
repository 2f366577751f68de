import type { FromSchema, JSONSchema } from 'json-schema-to-ts';

export type TypeOf<Schema extends JSONSchema> = FromSchema<Schema>;

type Properties = Record<string, JSONSchema>;

export const TEXT = { type: 'string' } as const;
export const NUMBER = { type: 'number' } as const;
export const BOOLEAN = { type: 'boolean' } as const;
export const TEXT_OR_NULL = { type: ['string', 'null'] } as const;
/**
 * A contract's reader drops a null as if the key were missing. It turns a null of this type into
 * empty text instead, so that the two can be told apart.
 */
export const MEANINGFUL_NULL = { ...TEXT_OR_NULL, keepsNull: true } as const;
export const NUMBER_OR_NULL = { type: ['number', 'null'] } as const;
export const ANY_OBJECT = { type: 'object' } as const;
export const ANYTHING = {} as const;
/** A field's value has the form that Salesforce stores. Null stands for an empty field. */
export const FIELD_VALUE = { type: ['string', 'number', 'boolean', 'null'] } as const;

/**
 * The schema allows an object that has all the required keys, any of the optional ones, and no
 * others.
 */
export function objectWith<
	const Required extends Properties,
	const Optional extends Properties = Record<never, never>,
>(
	required: Required,
	optional?: Optional,
): {
	type: 'object';
	properties: Required & Optional;
	required: Array<keyof Required & string>;
	additionalProperties: false;
} {
	const properties = { ...required, ...optional } as Required & Optional;
	return {
		type: 'object',
		properties,
		required: Object.keys(required),
		additionalProperties: false,
	};
}

export function listOf<const Item extends JSONSchema>(items: Item): { type: 'array'; items: Item } {
	return { type: 'array', items };
}

/**
 * The schema allows an object with any keys, such as the names of fields, whose values all have one
 * type.
 */
export function mapOf<const Value extends JSONSchema>(
	additionalProperties: Value,
): { type: 'object'; additionalProperties: Value } {
	return { type: 'object', additionalProperties };
}

export function stringEnum<const Choices extends readonly string[]>(
	choices: Choices,
): { type: 'string'; enum: Choices } {
	return { type: 'string', enum: choices };
}

export function orNull<const Schema extends { type: string }>(
	schema: Schema,
): Omit<Schema, 'type'> & { type: [Schema['type'], 'null'] } {
	return { ...schema, type: [schema.type, 'null'] };
}
