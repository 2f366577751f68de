import { findField } from '../org/fields';
import { fullId, MASTER_RECORD_TYPE_ID } from '../org/ids';
import {
	controllerOf,
	controllerValues,
	entriesForRecordType,
	validForIndexes,
} from '../org/picklists';
import { notFound, Refusal } from '../refusal';
import type { Field, PicklistValue, Reply } from '../types';
import type { ApiCall } from './apiCall';

export function picklistValues(
	{ org, version }: ApiCall,
	object: string,
	recordType: string,
	fieldName?: string,
): Reply {
	const { describe } = org.table(object);
	if (org.settings.uiApiRefuses.includes(describe.name)) {
		throw new Refusal('INVALID_TYPE', `Object ${describe.name} is not supported in UI API`);
	}
	const id = fullId(recordType);
	const known =
		id === MASTER_RECORD_TYPE_ID ||
		describe.recordTypeInfos?.some((info) => info.recordTypeId === id);
	if (!id || !known) throw notFound();

	const valuesOf = (field: Field) => {
		const controller = controllerOf(describe, field);
		const all = controller ? controllerValues(controller) : [];
		// Positions count only the controlling values of this record type, unlike those in a describe.
		const offered =
			controller && controller.type !== 'boolean'
				? entriesForRecordType(org, controller, id).map(({ value }) => value)
				: all;
		const show = (entry: PicklistValue) => ({
			attributes: null,
			label: entry.label,
			value: entry.value,
			validFor: validForIndexes(entry)
				.map((index) => offered.findIndex((value) => value === all[index]))
				.filter((index) => index >= 0),
		});
		const entries = entriesForRecordType(org, field, id);
		const preset = entries.find((entry) => entry.defaultValue);
		return {
			controllerValues: Object.fromEntries(offered.map((value, index) => [String(value), index])),
			defaultValue: preset ? show(preset) : null,
			url: `/services/data/v${version}.0/ui-api/object-info/${describe.name}/picklist-values/${id}/${field.name}`,
			values: entries.map(show),
		};
	};

	const fields = describe.fields.filter(
		({ type }) => type === 'picklist' || type === 'multipicklist',
	);
	if (fieldName === undefined) {
		const picklistFieldValues = Object.fromEntries(
			fields.map((field) => [field.name, valuesOf(field)]),
		);
		return { status: 200, body: { picklistFieldValues } };
	}
	const field = findField(describe, fieldName);
	if (!field || !fields.includes(field)) throw notFound();
	return { status: 200, body: valuesOf(field) };
}
