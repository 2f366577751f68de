import { decodeHTML } from 'entities/decode';
import { isPostalCode, normalizeForComparison } from '../../fields/cleanText';
import type { Field, FieldValue } from '../../fields/Field';
import { visibleText } from '../../fields/sameValue';
import { withoutMarks } from '../../wordForms';

function withoutTags(html: string): string {
	return decodeHTML(html.replace(/<(br|\/?(p|div|li))\b[^<>]*>/gi, ' ').replace(/<[^<>]*>/g, ''));
}

function isRoundingOf(value: string, stored: string): boolean {
	return Number(stored.replace(/\D/g, '')).toPrecision(6) === Number(value).toPrecision(6);
}

/** A misread value was decoded in the wrong encoding, or is still escaped for a web page. */
function isMisread(value: string, stored: string): boolean {
	if (value.includes('\uFFFD'))
		return stored.replace(/[^ -~]+/g, '\uFFFD') === value.replace(/[^ -~]+/g, '\uFFFD');
	return (
		value.length > stored.length &&
		(decodeHTML(value) === stored ||
			new TextDecoder('windows-1252').decode(Buffer.from(stored)) === value)
	);
}

/** A plainer name lacks its accents, is all in one case, or is only an initial. */
function isPlainerName(value: string, stored: string): boolean {
	const forms = [stored, withoutMarks(stored)];
	return forms.some((form) =>
		[form, form.toUpperCase(), form.toLowerCase(), form[0], `${form[0]}.`].includes(value),
	);
}

/**
 * `isLossyCopy` says whether the value is the stored one after a trip through a spreadsheet or an
 * export, which lost something.
 */
export function isLossyCopy(field: Field, stored: FieldValue, value: FieldValue): boolean {
	if (typeof stored !== 'string' || typeof value !== 'string') return false;
	if (field.richText) {
		// The value was read and written back, either with its tags or as the text that they format.
		const given = normalizeForComparison(visibleText(field, value));
		return (
			given === normalizeForComparison(stored) ||
			given === normalizeForComparison(withoutTags(stored))
		);
	}
	if (field.type === 'phone') return /^\d{6}0{4,}$/.test(value) && isRoundingOf(value, stored);
	if (field.type !== 'string') return false;
	if (
		isMisread(value, stored) ||
		(/^(First|Last)Name$/.test(field.name) && isPlainerName(value, stored))
	)
		return true;
	if (!/^\d+$/.test(value)) return false;
	const digits = isPostalCode(field) ? stored.replace(/-\d{4}$/, '') : stored;
	return digits.endsWith(value) && /^0*$/.test(digits.slice(0, -value.length));
}
