import type { Field } from '../../shared/fields/Field';
import { withoutEnding } from '../../shared/wordForms';
import { splitWords, withoutAccents } from '../spoken/spelling';
import { wordsOf } from './words';

/** These words are in every sentence, so sharing them does not make two texts alike. */
const STOP_WORDS = new Set(
	splitWords(`about after all also an and any are as at be been before but by can could did do does for
	from get got had has have he her here him his how if im in into is it its ive just let lets like me
	more my no not now of oh ok okay on or our out per please she should so some than that thats the
	their them then there these they this those to uh um up us very was we well were weve what when where
	which who whose will with would yeah yes you your
	das dem den der des die ein eine es für haben ich ist mit sie und von wir zu
	au avec ce de du est et je la le les nous pour que un une vous
	con del el en las los para por se una com da do em na nos os um uma
	che di gli il sono dat een het ik met op van voor wij zijn`),
);
/** In a field's label, these words name its data type and not its subject. */
const TYPE_WORDS = new Set(splitWords('date day time value given full whether'));
const STEM_LENGTH = 5;

/**
 * The stem is rough, but it is the same for "replace" and "replacement", and for "note" and
 * "notes".
 */
export function stemOf(key: string): string {
	const word = withoutAccents(key);
	if (/\d/.test(word)) return word;
	return withoutEnding(word).slice(0, STEM_LENGTH);
}

export function isContentWord(key: string): boolean {
	return /^[\p{L}\p{N}]/u.test(key) && !/^[a-z]$/.test(key) && !STOP_WORDS.has(key);
}

export function stemsIn(text: string): string[] {
	return wordsOf(text)
		.filter(({ key }) => isContentWord(key))
		.map(({ key }) => stemOf(key));
}

/**
 * `labelOf` gives a field's label as lower-case words, even if it is an API name such as
 * `CloseDate`.
 */
export function labelOf({ label }: Field): string {
	return label
		.replace(/__c$/, '')
		.replace(/_|(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
		.toLowerCase();
}

/** A field's topics are the stems in its label that say what the field is about. */
export function topicsOf(field: Field): string[] {
	return stemsIn(labelOf(field).replace(/\p{L}+/gu, (word) => (TYPE_WORDS.has(word) ? '' : word)));
}

const GENERAL = stemsIn(
	'customer caller contact much many number given percentage date day time expects agreed own value true false option',
);

/**
 * `subjectStemsIn` gives the stems that say what a field is about, from its label or question
 * without the words that any question has.
 */
export function subjectStemsIn(meaning: string): string[] {
	return stemsIn(meaning).filter((stem) => !GENERAL.includes(stem));
}
