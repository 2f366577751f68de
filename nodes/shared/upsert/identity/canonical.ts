import {
	isIdentifier,
	normalizeForComparison,
	withoutExportMarks,
	withoutInvisible,
} from '../../fields/cleanText';
import type { Field, FieldValue } from '../../fields/Field';
import { phoneTail, samePhone } from '../../fields/phone';
import { isWebsite, siteOf } from './websites';

/**
 * `canonicalOf` gives the form in which a key is matched, locked and merged within a run. It is
 * equal for any two values that match. For phones and websites it can also be equal for two that do
 * not.
 */
export function canonicalOf(field: Field, value: FieldValue | undefined): string {
	if (value === null || value === undefined) return '';
	const text = String(value);
	if (field.type === 'phone') return phoneTail(text);
	if (field.type === 'id' || field.type === 'reference') return text.slice(0, 15);
	if (field.type === 'datetime') return String(Math.floor(Date.parse(text) / 1000));
	const site = isWebsite(field) && siteOf(text);
	if (site) return site.isShared ? `${site.domain}/${site.page}` : site.domain;
	const plain = isIdentifier(field) ? withoutInvisible(text).trim() : normalizeForComparison(text);
	const bare = withoutExportMarks(field, plain);
	return field.caseSensitive ? bare : bare.toLowerCase();
}

export function isSameKey(
	field: Field,
	given: FieldValue,
	stored: FieldValue | undefined,
): boolean {
	if (field.type === 'phone') return samePhone(String(given), String(stored ?? ''));
	if (canonicalOf(field, given) !== canonicalOf(field, stored)) return false;
	if (!isWebsite(field)) return true;
	// Two different pages can be two tenants of a host that is not on the list.
	const [one, other] = [given, stored].map((address) => siteOf(String(address))?.page);
	return !one || !other || one.startsWith(`${other}/`) || `${other}/`.startsWith(`${one}/`);
}
