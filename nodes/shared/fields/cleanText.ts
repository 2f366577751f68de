import type { Field } from './Field';

/**
 * Nobody means to store control characters, byte order marks, soft hyphens or zero-width spaces.
 */
const INVISIBLE = /[^\P{Cc}\t\n\r]|[\uFEFF\u200B\u2060\u00AD]/gu;
const DIRECTION_MARKS = /[\u200E\u200F\u061C\u202A-\u202E\u2066-\u2069]/g;
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}](?<=\p{L})/u;
/**
 * Only these sequences are composed, because normalizing all text would change some Japanese names'
 * characters.
 */
const DECOMPOSED = /\P{M}\p{M}{1,8}|[\u1100-\u11FF]{2,3}/gu;
const PLAIN = /^[ -~]*$/;
/** Most values of a large load are ASCII words with single spaces, and need no cleaning. */
const UNTIDY = /[^ -~]|^ | $| {2}/;

/**
 * `withoutInvisible` removes invisible characters. Right-to-left text keeps its direction marks,
 * which order it.
 */
export function withoutInvisible(text: string): string {
	if (PLAIN.test(text)) return text;
	const visible = text.toWellFormed().replace(INVISIBLE, '');
	return RIGHT_TO_LEFT.test(visible) ? visible : visible.replace(DIRECTION_MARKS, '');
}

/** `tidyLine` puts text on one line, with single plain spaces and composed accents. */
export function tidyLine(text: string): string {
	if (!UNTIDY.test(text)) return text;
	return text.replace(/[^\S\u3000]+/g, ' ').replace(DECOMPOSED, (letter) => letter.normalize());
}

/** Two lines that look alike to a reader have the same normalized form. */
export function normalizeForComparison(text: string): string {
	if (!UNTIDY.test(text)) return text;
	const visible = text.replace(INVISIBLE, '').replace(DIRECTION_MARKS, '').normalize();
	return visible.replace(/\s+/g, ' ').trim();
}

/**
 * An external ID or a unique field is an identifier, whose text is stored and compared exactly,
 * spaces included.
 */
export function isIdentifier({ externalId, unique }: Field): boolean {
	return externalId === true || unique === true;
}

export function isPostalCode({ name, type }: Field): boolean {
	return type === 'string' && /postal_?code|post_?code|(^|_)zip/i.test(name);
}

/**
 * `withoutExportMarks` removes the marks that exports put around a value to keep a spreadsheet from
 * reading it as a number or a formula.
 */
export function withoutExportMarks(field: Field, text: string): string {
	// The early return saves time on a large load, where most values have no marks.
	if (field.type !== 'phone' && !/^[='"‘’]|^z:|[\s'"’;,.0]$/.test(text)) return text;
	if (field.type === 'textarea' && text.includes('\n')) return text;
	const bare = /^="([^"]*)"$/.exec(text)?.[1] ?? text.replace(/^'(?=[=+@-]|\d[\d -]{2,}$)/, '');
	if (field.type === 'email') return bare.replace(/^['"‘’]+|(?<![\s'"’;,.])[\s'"’;,.]+$/g, '');
	if (field.type === 'phone') {
		return bare
			.replace(/^['‘’]|^(p|ph|tel|sms|callto|whatsapp): ?/i, '')
			.replace(/@(s\.whatsapp\.net|c\.us)$/, '')
			.replace(/(?<=^\+?\d{6,})[.,]0+$/, '');
	}
	if (isPostalCode(field)) return bare.replace(/^z:/, '').replace(/(?<=^\d{3,})[.,]0+$/, '');
	// A column with gaps is exported as decimals, which turns the ID 1001 into 1001.0.
	return isIdentifier(field) ? bare.replace(/(?<=^\d{3,})\.0$/, '') : bare;
}

/**
 * A spreadsheet rounds a long number to a form such as 1.23457E+15, which loses its last digits.
 */
export function isRounded(value: unknown): boolean {
	if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER;
	return typeof value === 'string' && /^\d([.,]\d+)?e\+\d{2,3}$/i.test(value.trim());
}
