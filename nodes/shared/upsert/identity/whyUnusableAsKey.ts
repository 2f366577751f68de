import { isRounded } from '../../fields/cleanText';
import { isNumeric, type Field, type FieldValue } from '../../fields/Field';
import { placeholderKind } from '../../fields/placeholders';
import { isWebsite, siteOf } from './websites';

/** Shorter numbers are extensions and service numbers, which many share. */
const MIN_PHONE_DIGITS = 6;
/**
 * `ROUNDED_DIGITS` matches a number that was put in scientific form and then saved again as digits.
 */
const ROUNDED_DIGITS = /^[1-9]\d{4}[1-9]0{6,}$/;
const NO_COMPANY =
	/^(self[- ]?employed|self|selb(st)?ständig|autónomo|indépendant|privat|freelanc(e|er|ing)|independent|individual|personal|private|student|retired|unemployed|confidential|stealth( mode)?( startup)?)$/i;

/**
 * `whyUnusableAsKey` says why a value identifies nobody, as the rest of a sentence that starts with
 * the value. It gives undefined for a usable key.
 */
export function whyUnusableAsKey(field: Field, value: FieldValue): string | undefined {
	const text = String(value);
	if (placeholderKind(field, value)) return 'is a placeholder';
	if (isRounded(value) || ROUNDED_DIGITS.test(text))
		return 'is a number that a spreadsheet rounded';
	// A formula gives 0 or FALSE for an empty cell, and a program the ID that is all zeros.
	if (!isNumeric(field) && /^([{]?0[0-]*[}]?|-1|true|false)$/i.test(text))
		return 'is a placeholder';
	if (field.type === 'phone' && text.normalize('NFKC').replace(/\D/g, '').length < MIN_PHONE_DIGITS)
		return "is too short to be one person's number";
	if (/^(Company|(Account\.)?Name)$/.test(field.name) && NO_COMPANY.test(text))
		return 'names no company';
	const site = isWebsite(field) && siteOf(text);
	return site && site.isShared && !site.page ? 'is a host that many share' : undefined;
}
