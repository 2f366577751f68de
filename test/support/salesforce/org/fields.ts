import type { Describe, Field, Value, Values } from '../types';

export const NUMERIC_TYPES = new Set(['int', 'long', 'double', 'currency', 'percent']);

export const isIdField = (field: Field) => field.type === 'id' || field.type === 'reference';

// Tests edit describes in place, so nothing about them is cached.
export function findField(describe: Describe, name: string): Field | undefined {
	const lower = name.toLowerCase();
	return (
		describe.fields.find((field) => field.name === name) ??
		describe.fields.find((field) => field.name.toLowerCase() === lower)
	);
}

export const valueOf = (record: Values, field: Field): Value =>
	record[field.name] ?? (field.type === 'boolean' ? false : null);

/** The form in which two values count as equal. */
export const keyOf = (field: Field, value: Value): Value =>
	typeof value === 'string' && !field.caseSensitive && !isIdField(field)
		? value.toLowerCase()
		: value;

export function present(describe: Describe, record: Values, field: Field): unknown {
	if (field.type !== 'address') return valueOf(record, field);
	const prefix = field.name.replace(/Address$/, '');
	const parts = describe.fields
		.filter((part) => part.compoundFieldName === field.name)
		.map((part) => {
			const name = part.name.slice(prefix.length);
			return [name.charAt(0).toLowerCase() + name.slice(1), valueOf(record, part)];
		});
	return parts.some(([, value]) => value !== null) ? Object.fromEntries(parts) : null;
}

export const presentAll = (describe: Describe, record: Values) =>
	Object.fromEntries(
		describe.fields.map((field) => [field.name, present(describe, record, field)]),
	);

export const attributes = (type: string, id: string, version: number) => ({
	type,
	url: `/services/data/v${version}.0/sobjects/${type}/${id}`,
});
