import type { Schema } from '../shared/contracts/schema';
import { invalid } from '../shared/Failure';
import { isWritable, type Field } from '../shared/fields/Field';
import { jsonSchemaOf } from '../shared/fields/jsonSchema';
import { withQuestion } from '../shared/fields/question';
import { callFields } from '../shared/salesforce/callFields';
import { requireField } from '../shared/salesforce/requireField';
import type { SObject } from '../shared/salesforce/SObject';
import { unique } from '../shared/values';

export interface Guidance {
	field: string;
	text: string;
}

export function writableField(sobject: SObject, name: string): Field {
	const field = requireField(sobject, name);
	if (isWritable(field)) return field;
	throw invalid(
		'READ_ONLY_FIELD',
		`${sobject.name}.${field.name} is read-only for this user. Take it off the list.`,
		[field.name],
	);
}

/** If no names are given, the schema has every writable field. */
export function schemaOf(sobject: SObject, names: string[], guidance: Guidance[]): Schema {
	const chosen =
		names.length > 0
			? unique(names.map((name) => writableField(sobject, name)))
			: sobject.fields.filter(isWritable);
	const advice = Map.groupBy(guidance, ({ field }) => requireField(sobject, field));
	const fields = chosen.map((field) =>
		withQuestion(
			field,
			advice
				.get(field)
				?.map(({ text }) => text)
				.join(' '),
		),
	);
	return { object: sobject.name, fields, jsonSchema: jsonSchemaOf(fields) };
}

/**
 * The schema has the fields that a call can answer, and any other field for which the user gave
 * guidance.
 */
export function schemaForCalls(sobject: SObject, guidance: Guidance[]): Schema {
	const { chosen, leftOut } = callFields(sobject);
	const guided = new Set(guidance.map(({ field }) => requireField(sobject, field)));
	const picked = [
		...chosen,
		...leftOut
			.filter(({ field }) => guided.has(field))
			.map(({ field }) => ({ field, reason: 'It has guidance' })),
	];
	if (picked.length === 0) {
		throw invalid(
			'NO_FIELDS',
			`${sobject.name} has no field that this user can edit and a call can answer. Give it Edit access, or choose the fields.`,
		);
	}
	const meanings = chosen.flatMap(({ field, meaning }) =>
		meaning && !guided.has(field) ? [{ field: field.name, text: meaning }] : [],
	);
	const byReason = Map.groupBy(
		leftOut.filter(({ field }) => !guided.has(field)),
		({ reason }) => reason,
	);
	return {
		chosen: Object.fromEntries(picked.map(({ field, reason }) => [field.name, reason])),
		leftOut: Object.fromEntries(
			[...byReason].map(([reason, alike]) => [reason, alike.map(({ field }) => field.name)]),
		),
		...schemaOf(
			sobject,
			picked.map(({ field }) => field.name),
			[...meanings, ...guidance],
		),
	};
}
