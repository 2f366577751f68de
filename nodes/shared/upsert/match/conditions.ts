import { isIdentifier } from '../../fields/cleanText';
import { isFreeText, type Field } from '../../fields/Field';
import type { SObject } from '../../salesforce/SObject';
import { likePattern, literal, quoted } from '../../salesforce/soql';
import { textOf, unique } from '../../values';
import { canonicalOf } from '../identity/canonical';
import { isWebsite, siteOf } from '../identity/websites';
import { searchedFields } from '../people/matchFields';
import type { KeyPart, MatchKey } from '../UpsertRequest';

const INDEXED = /^(Account\.)?Name$|^(Person)?Email$|^(Username|CreatedDate|SystemModstamp)$/;

/** Salesforce indexes these fields by default. */
function hasIndex(field: Field): boolean {
	return (
		field.type === 'id' ||
		field.type === 'reference' ||
		isIdentifier(field) ||
		INDEXED.test(field.name)
	);
}

/** A number or a domain can stand anywhere in the stored text, and no index serves such a search. */
export function needsSubstringSearch({ field, value }: KeyPart): boolean {
	if (field.encrypted) return false;
	return field.type === 'phone' || (isWebsite(field) && siteOf(String(value)) !== undefined);
}

export function isIndexed(key: MatchKey): boolean {
	return key.some(
		(part) => part.value !== null && hasIndex(part.field) && !needsSubstringSearch(part),
	);
}

/** Stored text can have other spaces between its words. */
function hasGaps({ field, value }: KeyPart): boolean {
	return isFreeText(field) && !isIdentifier(field) && !field.encrypted && /\s/.test(textOf(value));
}

/** `isExact` says whether a list of literals is enough to find the key part. */
export function isExact(part: KeyPart): boolean {
	return !needsSubstringSearch(part) && !hasGaps(part);
}

/**
 * The spellings are the value itself, the value with its accents decomposed, and the value as
 * given.
 */
function spellingsOf({ value, asGiven }: KeyPart): string[] {
	const text = String(value);
	const isUsable =
		asGiven !== undefined &&
		asGiven.length <= text.length * 2 &&
		asGiven.isWellFormed() &&
		!/\p{Cc}/u.test(asGiven);
	const given =
		isUsable && asGiven.trim().toLowerCase() !== text.toLowerCase() ? [asGiven.trim()] : [];
	return unique([text, text.normalize('NFD'), ...given]);
}

export function literalsOf(part: KeyPart): string[] {
	const { field, value } = part;
	const isText = value !== null && (isFreeText(field) || field.type === 'email');
	return isText ? spellingsOf(part).map(quoted) : [literal(field, value)];
}

export function anyOf(conditions: string[]): string {
	return conditions.length > 1 ? `(${conditions.join(' OR ')})` : conditions[0];
}

/** `conditionOf` builds a SOQL condition that finds at least the records that match. */
export function conditionOf(sobject: SObject, part: KeyPart): string {
	const { field, value } = part;
	if (isExact(part)) return anyOf(literalsOf(part).map((each) => `${field.name} = ${each}`));
	if (!needsSubstringSearch(part)) {
		const patterns = unique(spellingsOf(part).map((text) => likePattern(text.split(/\s+/))));
		return anyOf(patterns.map((pattern) => `${field.name} LIKE ${pattern}`));
	}
	// Stored numbers have any punctuation between their digits.
	const pieces = field.type === 'phone' ? [...canonicalOf(field, value)] : siteParts(String(value));
	const pattern = likePattern(['', ...pieces, '']);
	return anyOf(searchedFields(sobject, field).map(({ name }) => `${name} LIKE ${pattern}`));
}

/** On a shared host, the domain alone would fetch every tenant. */
export function siteParts(address: string): string[] {
	const { domain = address, page = '', isShared = false } = siteOf(address) ?? {};
	if (!isShared) return [domain];
	return page.endsWith('.') ? [page + domain] : [domain, ...page.split('/')];
}
