import { fieldRefusal } from '../refusal';
import type { Field, Value } from '../types';
import { fullId } from './ids';
import type { Org } from './org';
import type { Table } from './table';

const EMAIL = /^[a-z0-9.!#$%&'*/=?^_+`{|}~-]+@([a-z0-9-]+\.)+[a-z0-9-]{2,}$/;

/** The checks that need no other field of the record. */
export function checkValue(org: Org, table: Table, field: Field, value: Value): void {
	if (value === null || typeof value === 'boolean') return;
	const refuse = (code: string, text: string) =>
		fieldRefusal(code, `${field.label}: ${text}`, field.name);

	if (typeof value === 'number') {
		const digits = field.type === 'int' ? field.digits : field.precision - field.scale;
		if ((field.digits || field.precision) && Math.abs(value) >= 10 ** digits) {
			throw refuse(
				'NUMBER_OUTSIDE_VALID_RANGE',
				`value outside of valid range on numeric field: ${value}`,
			);
		}
	} else if (field.type === 'reference') {
		checkReference(org, table, field, value);
	} else if (field.type === 'date' || field.type === 'datetime') {
		if (value < '1700' || value >= '4001') {
			throw refuse('FIELD_INTEGRITY_EXCEPTION', `invalid date: ${value}`);
		}
	} else if (field.length && value.length > field.length) {
		throw refuse(
			'STRING_TOO_LONG',
			`data value too large: ${value.slice(0, 255)} (max length=${field.length})`,
		);
	} else if (field.type === 'email' && !EMAIL.test(value)) {
		throw refuse('INVALID_EMAIL_ADDRESS', `invalid email address: ${value}`);
	}
}

function checkReference(org: Org, table: Table, field: Field, id: string): void {
	const wrongType = `${field.label}: id value of incorrect type: ${id}`;
	if (!fullId(id)) throw fieldRefusal('MALFORMED_ID', wrongType, field.name);
	if (field.name === 'RecordTypeId') {
		const types = table.describe.recordTypeInfos ?? [];
		if (types.some((type) => type.recordTypeId === id && type.available)) return;
		throw fieldRefusal(
			'INVALID_CROSS_REFERENCE_KEY',
			`Record Type ID: this ID value isn't valid for the user: ${id}`,
			field.name,
		);
	}
	const target = org.locate(id);
	if (!target) throw org.missing(id, 400, [field.name]);
	if (!field.referenceTo.includes(target.table.name)) {
		throw fieldRefusal('FIELD_INTEGRITY_EXCEPTION', wrongType, field.name);
	}
}
