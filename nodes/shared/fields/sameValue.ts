import { decodeHTML } from 'entities/decode';
import { isIdentifier, normalizeForComparison } from './cleanText';
import { isNumeric, type Field, type FieldValue } from './Field';
import { samePhone } from './phone';
import { splitSelection } from './splitSelection';

/**
 * Values are compared by the text that a reader sees, because a CRM may rewrite line ends and the
 * markup of rich text.
 */
export function visibleText(field: Field, stored: FieldValue): string {
	const text = String(stored ?? '').replace(/\r\n?/g, '\n');
	return (field.richText ? decodeHTML(text.replace(/<br ?\/?>/gi, '\n')) : text).trim();
}

/** The value is rounded as a person would round it, so 1.005 to two places is 1.01. */
export function roundToScale({ scale }: Field, value: number): number {
	if (scale === undefined || Number.isInteger(value)) return value;
	const scaled = Math.round(Number((Math.abs(value) * 10 ** scale).toPrecision(15)));
	return (Math.sign(value) * scaled) / 10 ** scale + 0;
}

function comparable(field: Field, value: string | number | boolean): string | number {
	const text = String(value);
	if (isNumeric(field)) return roundToScale(field, Number(value));
	switch (field.type) {
		case 'datetime':
			return Math.floor(Date.parse(text) / 1000);
		case 'time':
			return text.slice(0, 8);
		case 'email':
			return text.toLowerCase();
		case 'multipicklist':
			return splitSelection(text).sort().join(';');
		case 'string':
			return isIdentifier(field) ? text.trim() : normalizeForComparison(text);
		default:
			// Tags are marked first, so that a tag differs from the same characters as text.
			return visibleText(field, field.richText ? text.replace(/<(?!br)/gi, '\0<') : text);
	}
}

/** Two values are the same if writing one over the other would change nothing that matters. */
export function sameValue(
	field: Field,
	a: FieldValue | undefined,
	b: FieldValue | undefined,
): boolean {
	if (a === b) return true;
	if (field.type === 'boolean') return Boolean(a) === Boolean(b);
	if (a === null || a === undefined || b === null || b === undefined)
		return (a ?? '') === (b ?? '');
	if (field.type === 'phone') return samePhone(String(a), String(b));
	return comparable(field, a) === comparable(field, b);
}
