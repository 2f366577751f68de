import type { Field } from '../../fields/Field';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { ACCOUNT_FIELDS } from './company';

/** These fields share a name on both objects, and mean nothing on the other. */
const OWN_FIELDS = ['Id', 'RecordTypeId', 'OwnerId'];

/** `mappedField` gives the field of a Contact that stands for a Lead's, or the other way round. */
export function mappedField(name: string, other: SObject): Field | undefined {
	if (OWN_FIELDS.includes(name)) return undefined;
	const onAccount = ACCOUNT_FIELDS.find((field) => field.label === name || field.name === name);
	if (onAccount) return fieldOf(other, onAccount.name) ?? fieldOf(other, onAccount.label);
	return (
		fieldOf(other, name) ??
		fieldOf(other, `Mailing${name}`) ??
		fieldOf(other, name.replace(/^Mailing/, ''))
	);
}
