import type { FieldValues } from '../../fields/Field';
import { isIdOf } from '../../salesforce/ids';
import type { SObject } from '../../salesforce/SObject';

export const CUSTOMER_OBJECT = 'Contact';

/** Somebody who is not in the org yet becomes a record of this object. */
export const NEW_PERSON_OBJECT = 'Lead';

/** A search for a person always selects these columns, whatever was asked for. */
export const PERSON_COLUMNS = ['Email', 'AccountId', 'IsConverted', 'ConvertedContactId'];

/** Contact comes first, because it takes precedence over Lead. */
export const PERSON_OBJECTS = [CUSTOMER_OBJECT, NEW_PERSON_OBJECT];

export function isPerson({ name }: Pick<SObject, 'name'>): boolean {
	return name === 'Lead' || name === 'Contact';
}

export function otherPersonObject({ name }: SObject): string {
	return name === 'Lead' ? 'Contact' : 'Lead';
}

/**
 * `belongsToAccount` says whether a person of this object has an Account, and with it
 * Opportunities.
 */
export function belongsToAccount({ name }: Pick<SObject, 'name'>): boolean {
	return name === 'Contact';
}

export function isLeadId(id: unknown): id is string {
	return typeof id === 'string' && isIdOf('Lead', id);
}

export function isPersonId(id: string): boolean {
	return isIdOf('Contact', id) || isIdOf('Lead', id);
}

/** Salesforce refuses a Task that has both a Lead and a related record. */
export function canHaveRelatedRecord(whoId: string): boolean {
	return !isLeadId(whoId);
}

/**
 * `isAssignedByRules` says whether the org's assignment or territory rules are meant for a new
 * record of this object.
 */
export function isAssignedByRules({ name }: SObject): boolean {
	return ['Lead', 'Case', 'Account'].includes(name);
}

/** One person's Lead and Contact share a lock. */
export function lockedObjectOf(sobject: SObject): string {
	return isPerson(sobject) ? 'Person' : sobject.name;
}

/** Someone who is both a Contact and a Lead is a customer, and the Lead is a leftover. */
export function preferContacts<T extends { sobject: SObject }>(records: T[]): T[] {
	const contacts = records.filter(({ sobject }) => sobject.name === 'Contact');
	return contacts.length > 0 ? contacts : records;
}

/**
 * Find gives a person without the fields that were fetched only to follow a Lead, and gives their
 * Account separately.
 */
export function personAndAccount(record: FieldValues): {
	person: FieldValues;
	account: FieldValues | null;
} {
	const {
		'Account.Name': Name,
		'Account.Website': Website,
		IsConverted: _converted,
		ConvertedContactId: _contact,
		...person
	} = record;
	return {
		person,
		account: record.AccountId
			? { Id: record.AccountId, Name: Name ?? null, Website: Website ?? null }
			: null,
	};
}
