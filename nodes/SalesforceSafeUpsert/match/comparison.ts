import {
	fieldOf,
	type Field,
	type FieldValue,
	type FieldValues,
	type ObjectModel,
} from '../../shared/fields/Field';
import { phoneTail, samePhone } from '../../shared/fields/phone';
import { containing, literal } from '../../shared/salesforce/soql';
import { domainOf } from '../domains';
import type { KeyPart } from '../Job';

/** A person can be reached on either, so a number given for one is looked for in both. */
const PERSONAL_PHONES = ['Phone', 'MobilePhone'];

/** Other links, such as a LinkedIn profile, share their domain with everybody's. */
function isWebsite({ type, name }: Field): boolean {
	return (type === 'url' || type === 'string') && /website|domain/i.test(name);
}

export function searchedFields(model: ObjectModel, field: Field): Field[] {
	if (!PERSONAL_PHONES.includes(field.name)) return [field];
	return PERSONAL_PHONES.flatMap((name) => fieldOf(model, name) ?? []);
}

/** The name under which a key's field is locked, the same for a Lead and a Contact. */
export function lockName({ name }: Field): string {
	if (PERSONAL_PHONES.includes(name)) return 'Phone';
	return name === 'Account.Name' ? 'Company' : name.replace(/^Mailing/, '');
}

/** Equal for any two values that match. Only for phones can it be equal without a match. */
export function tokenOf(field: Field, value: FieldValue | undefined): string {
	if (value === null || value === undefined) return '';
	const text = String(value);
	if (field.type === 'phone') return phoneTail(text);
	if (field.type === 'id' || field.type === 'reference') return text.slice(0, 15);
	if (field.type === 'datetime') return String(Math.floor(Date.parse(text) / 1000));
	if (isWebsite(field)) return domainOf(text) ?? text.toLowerCase();
	return field.caseSensitive ? text : text.toLowerCase();
}

export function partMatches(
	model: ObjectModel,
	{ field, value }: KeyPart,
	record: FieldValues,
): boolean {
	if (field.type !== 'phone') return tokenOf(field, value) === tokenOf(field, record[field.name]);
	return searchedFields(model, field).some(({ name }) =>
		samePhone(String(value), String(record[name] ?? '')),
	);
}

export function isExact({ field, value }: KeyPart): boolean {
	return field.type !== 'phone' && !(isWebsite(field) && domainOf(String(value)));
}

/** A SOQL condition that finds at least the records that match. */
export function conditionOf(model: ObjectModel, part: KeyPart): string {
	const { field, value } = part;
	if (isExact(part)) return `${field.name} = ${literal(field, value)}`;
	const token = tokenOf(field, value);
	// Stored numbers have any punctuation between their digits.
	const pattern = containing(field.type === 'phone' ? [...token] : [token]);
	const likes = searchedFields(model, field).map(({ name }) => `${name} LIKE ${pattern}`);
	return likes.length > 1 ? `(${likes.join(' OR ')})` : likes[0];
}
