import { fieldRefusal } from '../refusal';
import type { Describe, Field, PicklistValue, Value, Values } from '../types';
import { findField, valueOf } from './fields';
import type { Org } from './org';

/** The positions, in the controller's list, of the values that allow this entry. */
export function validForIndexes({ validFor }: PicklistValue): number[] {
	return [...Buffer.from(validFor ?? '', 'base64')].flatMap((byte, position) =>
		[0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => byte & (0x80 >> bit)).map((bit) => position * 8 + bit),
	);
}

export const controllerOf = (describe: Describe, field: Field) =>
	field.controllerName ? findField(describe, field.controllerName) : undefined;

export const controllerValues = (controller: Field): Value[] =>
	controller.type === 'boolean'
		? [false, true]
		: controller.picklistValues.map(({ value }) => value);

export function entriesForRecordType(org: Org, field: Field, recordTypeId: Value): PicklistValue[] {
	const listed = org.recordTypeValues.get(String(recordTypeId))?.[field.name];
	return field.picklistValues.filter(
		({ active, value }) => active && (!listed || listed.includes(value)),
	);
}

export function allowedEntries(org: Org, describe: Describe, field: Field, record: Values) {
	const entries = entriesForRecordType(org, field, record.RecordTypeId);
	const controller = controllerOf(describe, field);
	if (!controller) return entries;
	const index = controllerValues(controller).indexOf(valueOf(record, controller));
	return entries.filter((entry) => validForIndexes(entry).includes(index));
}

export function checkPicklists(org: Org, describe: Describe, sent: Values, record: Values): void {
	for (const field of describe.fields) {
		const isPicklist = field.type === 'picklist' || field.type === 'multipicklist';
		if (!field.restrictedPicklist && (!isPicklist || org.settings.unrestrictedPicklistsTakeAnyText))
			continue;
		const value = record[field.name];
		// A new controlling value can strand the dependent value that is already stored.
		const touched = field.name in sent || (field.controllerName ?? '') in sent;
		if (!touched || typeof value !== 'string') continue;
		const allowed =
			field.restrictedPicklist && org.settings.narrowsRestrictedPicklists
				? allowedEntries(org, describe, field, record)
				: field.picklistValues.filter(({ active }) => active);
		const parts = field.type === 'multipicklist' ? value.split(';') : [value];
		const bad = parts.find((part) => !allowed.some((entry) => entry.value === part));
		if (bad !== undefined) {
			throw fieldRefusal(
				'INVALID_OR_NULL_FOR_RESTRICTED_PICKLIST',
				`${field.label}: bad value for restricted picklist field: ${bad}`,
				field.name,
			);
		}
	}
}
