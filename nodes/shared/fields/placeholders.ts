import { normalizeForComparison, withoutExportMarks } from './cleanText';
import type { Field } from './Field';

/** A spreadsheet shows these errors, in English and in its other languages. */
const FORMULA_ERROR = /^#([¡¿]?[\p{Lu}/0.]{3,}[!?]|N\/[ABD]|NV|#{2,})$/u;
/**
 * Programs print these words for a missing value. The match is case-sensitive, because Null and Nan
 * are also people's names.
 */
const NO_VALUE =
	/^(NULL|null|NaN|nan|NaT|undefined|\\N|<NA>|<nil>|\[object Object\]|\((null|blank|empty)\))$/;
/**
 * The pattern matches a template's tag that was never filled in, or a form's field that was never
 * touched.
 */
const UNFILLED =
	/^(\{\{.*\}\}|\$\{.*\}|\*\|.*\|\*|%%.*%%|https?:\/\/(www\.)?|loading\.\.\.|-* ?(please (select|choose)( one)?|select one|-none-) ?[-.]*)$/i;
/** Systems that cannot leave a date empty write one of these first or last dates. */
const NO_DATE =
	/^(0+[-/.]0+[-/.]0+\b|0001-01-01|1753-01-01|1899-12-3[01]|1900-01-00|9999-12-31|1970-01-01T00:00:00(\.0+)?Z)/;
/**
 * The pattern matches a country code alone, an empty input mask, or what a spreadsheet gets by
 * subtracting a number's parts.
 */
const NO_PHONE = /^(\+\d{1,3}|(\+\d{1,3})?[ ()-]*_[ ()_-]*|-\d{1,5})$/;
/** People type these words when they have no value to give. */
const NO_ANSWER =
	/^[[(<]?([-–—_.?*]+|n ?[/.\\] ?a\.?|k\. ?a\.|n\/d|none|unknown|unspecified|unbekannt|inconnu|desconocido|tb[acd]|(wireless|unknown|private) caller|no (data|value|name|company|e-?mail|phone|website)|not (provided|available|applicable|specified|known|given|set|found))[\])>]?$/i;
/** These words can also be names, and NA can be Namibia or North America. */
const NO_ANSWER_OR_NAME = /^(na|nan|nil|null|x{3,5})$/i;
const MAY_BE_A_NAME = /(First|Middle|Last)Name|country|state|city|region|territory|geo|code/i;
const MAX_LENGTH = 80;

const NOBODYS_MAILBOX =
	/^(no[-_.]?(e?-?mail|reply|name)|do[-_.]?not[-_.]?reply|none|unknown|anonymous|(e?mail[-_.]?)?not[-_.]?(provided|available|found|unlocked))@|^(?<word>test|na|no|x+|abc|asdf|email|fake|null)@(\k<word>|e?mail)\.[a-z]+$/;

const HIDDEN_CALLER_WORDS = [
	'anonymous',
	'blocked',
	'private',
	'restricted',
	'unavailable',
	'unknown',
	'withheld',
];
const DIGIT_BY_LETTER = '22233344455566677778889999';
/** Carriers spell the word on a keypad: "anonymous" is +266696687. */
const HIDDEN_CALLER_DIGITS = new Set(
	HIDDEN_CALLER_WORDS.map((word) =>
		word.replace(/./g, (at) => DIGIT_BY_LETTER[at.charCodeAt(0) - 97]),
	),
);
const HIDDEN_CALLER = new RegExp(`^(sips?:|\\+)?(${HIDDEN_CALLER_WORDS.join('|')}|no caller)`, 'i');
const MADE_UP_DIGITS = /^(0+|\d{0,3}(\d)\2{8,}|\d{0,4}0{7}|[01]?1234567(8|89|890|891)|9876543210)$/;

/**
 * A phone number is a placeholder if it marks a hidden caller, or has digits that somebody typed to
 * get past a form.
 */
export function isPlaceholderPhone(text: string): boolean {
	if (HIDDEN_CALLER.test(text)) return true;
	const digits = text.replace(/\D/g, '');
	const withoutPrefix = digits.replace(/^(00|1)/, '');
	return HIDDEN_CALLER_DIGITS.has(withoutPrefix) || MADE_UP_DIGITS.test(digits);
}

/**
 * The result says whether a program or a person wrote the text in place of a value. It is undefined
 * for a real value.
 */
export function placeholderKind(field: Field, given: unknown): 'program' | 'person' | undefined {
	if (typeof given === 'number' && Number.isNaN(given)) return 'program';
	if (typeof given !== 'string' && typeof given !== 'number') return undefined;
	if (String(given).length > MAX_LENGTH) return undefined;
	const text = withoutExportMarks(field, normalizeForComparison(String(given)));
	const lower = text.toLowerCase();
	const isOption = field.options?.some(
		({ value, label }) => value.toLowerCase() === lower || label.toLowerCase() === lower,
	);
	if (isOption) return undefined;
	if (FORMULA_ERROR.test(text) || NO_VALUE.test(text) || UNFILLED.test(text)) return 'program';
	if (field.type === 'phone' && (isPlaceholderPhone(text) || NO_PHONE.test(text))) return 'person';
	if (field.type === 'email' && NOBODYS_MAILBOX.test(lower)) return 'person';
	if (field.type.startsWith('date') && NO_DATE.test(text)) return 'program';
	// In notes, such as a deal's competitors, "None" is an answer.
	if (field.type === 'textarea' && !field.filterable && lower === 'none') return undefined;
	if (field.type === 'boolean' && /^x+$/.test(lower)) return undefined;
	const isWord =
		NO_ANSWER.test(text) || (NO_ANSWER_OR_NAME.test(text) && !MAY_BE_A_NAME.test(field.name));
	return isWord ? 'person' : undefined;
}
