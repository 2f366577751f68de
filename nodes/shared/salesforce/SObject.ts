import type { Field } from '../fields/Field';

export interface RecordType {
	id: string;
	name: string;
	developerName: string;
	isDefault: boolean;
	/** `isPerson` marks a record type for Person Accounts, which a describe does not report. */
	isPerson?: boolean;
}

/** An SObject is a Salesforce object, such as Lead, with the fields that this user can see. */
export interface SObject {
	name: string;
	label: string;
	createable: boolean;
	updateable: boolean;
	fields: Field[];
	/** The map has each field under its API name in lower case. */
	byName: Map<string, Field>;
	/** The list is empty when the object has only the master record type. */
	recordTypes: RecordType[];
}

export function fieldOf(sobject: SObject, name: string): Field | undefined {
	return sobject.byName.get(name.toLowerCase());
}

export function withFields(sobject: Omit<SObject, 'fields' | 'byName'>, fields: Field[]): SObject {
	const byName = new Map(fields.map((field) => [field.name.toLowerCase(), field]));
	return { ...sobject, fields, byName };
}

/** An object that the user cannot see is known only by its name. */
export function hiddenObject(name: string): SObject {
	return withFields(
		{ name, label: name, createable: false, updateable: false, recordTypes: [] },
		[],
	);
}
