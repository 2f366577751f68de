import { isFreeText, type Field, type FieldValue } from '../../fields/Field';
import { nameInWords } from '../../fields/nameInWords';
import { visibleText } from '../../fields/sameValue';
import { withoutEnding, withoutMarks } from '../../wordForms';

/** A short text field counts as a list if its name has one of these words. */
const LISTS =
	/\b(?:pains?|competit\w+|objections?|risks?|challenges?|problems?|requirements?|use cases?|stakeholders|criteria|interests)\b/;
/**
 * A field whose name has one of these words holds only the latest value, even if it is a long text
 * field.
 */
const LATEST = /\b(?:next steps?|status|latest|last|current)\b/;
const FILLERS = new Set(
	'a about also an and are as at by for from in is of on our that the their they to we with'.split(
		' ',
	),
);
const NEGATIONS = new Set(['no', 'not', 'never', 'without']);
const NUMBERS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
const LEGAL_FORM = /,? (?:Inc|LLC|Ltd|Corp|GmbH)\b\.?/g;
const MAX_WORDS_IN_A_NAME = 3;

/**
 * A call adds to a growing text field, such as Pain Points or Competitors, instead of replacing its
 * content.
 */
export function isGrowingText(field: Field): boolean {
	if (!isFreeText(field) || field.type === 'combobox') return false;
	const name = nameInWords(field);
	if (field.type === 'string' && /\b(?:primary|main|top) \w*[^\Ws]\b/.test(name)) return false;
	return (
		LISTS.test(name) ||
		(field.type === 'textarea' && !LATEST.test(name) && (field.length ?? 0) > 255)
	);
}

function stemsOf(text: string): string[] {
	const words =
		withoutMarks(text)
			.toLowerCase()
			.match(/[\p{L}\p{N}]+/gu) ?? [];
	return words
		.filter((word) => !FILLERS.has(word))
		.map((word) => (NUMBERS.includes(word) ? String(NUMBERS.indexOf(word)) : word))
		.map((word) => (/\d/.test(word) ? word : withoutEnding(word)));
}

function entriesOf(text: string): string[] {
	return text
		.replace(LEGAL_FORM, '')
		.split(/[\n;]|(?<=\p{Ll}{3}\.) +/u)
		.flatMap((entry) => {
			const names = entry.split(/, (?:and )?| and /);
			// "Acme, Globex and Initech" is three entries, and a sentence with a comma is one.
			return names.every(
				(name) => /^\s*\p{Lu}/u.test(name) && name.trim().split(' ').length <= MAX_WORDS_IN_A_NAME,
			)
				? names
				: [entry];
		})
		.map((entry) => entry.trim().replace(/^[-*•] +/, ''))
		.filter(Boolean);
}

/**
 * An entry repeats a stored one only if none of its words is new, because one word can be the whole
 * point, as in "send the NDA" and "send the MSA".
 */
function saysSame(entry: string[], stored: string[]): boolean {
	const isNegated = (stems: string[]): boolean => stems.some((stem) => NEGATIONS.has(stem));
	return isNegated(entry) === isNegated(stored) && entry.every((stem) => stored.includes(stem));
}

/**
 * The new part of a text consists of the entries that the field does not contain yet in the same or
 * nearly the same words.
 */
export function newPartOf(field: Field, stored: FieldValue, text: string): string {
	const visible = visibleText(field, stored);
	const known = entriesOf(field.richText ? visible.replace(/<[^>]*>/g, '\n') : visible).map(
		stemsOf,
	);
	const entries = entriesOf(text);
	const fresh = entries.filter((entry) => !known.some((stems) => saysSame(stemsOf(entry), stems)));
	return fresh.length === entries.length
		? text
		: fresh.join(field.type === 'textarea' ? '\n' : '; ');
}
