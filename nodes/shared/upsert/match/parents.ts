import type { Field, FieldValues } from '../../fields/Field';
import type { SObject } from '../../salesforce/SObject';
import { textOf } from '../../values';

const LOCKING = /^(AccountId|WhatId|WhoId|ParentId)$|__c$/;

const parentFields = new WeakMap<SObject, Field[]>();

/**
 * `parentFieldsOf` gives the lookups whose record is locked when a child is saved. A required one,
 * such as a member's campaign, comes first.
 */
function parentFieldsOf(sobject: SObject): Field[] {
	let fields = parentFields.get(sobject);
	if (!fields) {
		const lookups = sobject.fields.filter(
			({ referenceTo, createable }) => createable && referenceTo && !referenceTo.includes('User'),
		);
		fields = [
			...lookups.filter(({ required }) => required),
			...lookups.filter(({ name }) => LOCKING.test(name)),
		];
		parentFields.set(sobject, fields);
	}
	return fields;
}

/** `parentColumnsOf` gives the parent lookups that are worth reading for every record. */
export function parentColumnsOf(sobject: SObject): string[] {
	return parentFieldsOf(sobject)
		.filter(({ name, required }) => required || !name.endsWith('__c'))
		.map(({ name }) => name);
}

export function parentOf(sobject: SObject, record: FieldValues): string | undefined {
	const field = parentFieldsOf(sobject).find(({ name }) => record[name]);
	return field && textOf(record[field.name]);
}
