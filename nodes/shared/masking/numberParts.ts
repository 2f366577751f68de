import {
	DUTCH_NUMBERS,
	FRENCH_NUMBERS,
	GERMAN_NUMBERS,
	ITALIAN_NUMBERS,
	PORTUGUESE_NUMBERS,
	SPANISH_NUMBERS,
	type NumberWords,
} from '../transcript/numberWords';
import { withoutMarks } from '../wordForms';

type Words = Pick<NumberWords, 'small' | 'tens' | 'hundreds'>;

/** Digits are dictated with more words than a figure is said with, such as "oh", or Brazil's "meia" for six. */
const ENGLISH: Words = {
	small: `zero|oh|o|nought|naught one two three four five six|meia seven eight nine|niner ten eleven twelve
		thirteen fourteen fifteen sixteen seventeen eighteen nineteen`,
	tens: 'twenty thirty forty fifty sixty seventy eighty ninety',
	hundreds: 'hundred',
};
const THOUSAND = 'thousand tausend duizend mil mille mila';
const ALL = [
	ENGLISH,
	GERMAN_NUMBERS,
	DUTCH_NUMBERS,
	SPANISH_NUMBERS,
	FRENCH_NUMBERS,
	PORTUGUESE_NUMBERS,
	ITALIAN_NUMBERS,
];

export function isAscii(text: string): boolean {
	return /^[ -~]*$/.test(text);
}

/** Folded text is in lower case and has no accents. */
export function folded(text: string): string {
	if (isAscii(text)) return text.toLowerCase();
	return withoutMarks(text.toLowerCase()).replaceAll('ß', 'ss');
}

function entriesOf(list: string, valueAt: (at: number) => number): Array<[string, number]> {
	return folded(list)
		.split(/\s+/)
		.flatMap((spellings, at) =>
			spellings.split('|').map((word): [string, number] => [word, valueAt(at)]),
		);
}

/** A caller can change language in the middle of a call, so all seven are read at once. */
const VALUES = new Map([
	...entriesOf(THOUSAND, () => 1000),
	...ALL.flatMap(({ small, tens, hundreds }) => [
		...entriesOf(small, (at) => at),
		...entriesOf(tens, (at) => 20 + 10 * at),
		...entriesOf(hundreds, (at) => 100 + 100 * at),
	]),
]);
const JOINER = /^(?:und|en)$/;
const PART = new RegExp(
	[...VALUES.keys(), 'und', 'en']
		.filter(({ length }) => length > 1)
		.sort((one, other) => other.length - one.length)
		.join('|'),
	'y',
);
const MAX_WORD_LENGTH = 60;

/**
 * `numberParts` gives the numbers that a folded word is made of, such as 4, 100 and 11 for
 * "vierhundertelf". The list is empty for a word that is not a number.
 */
export function numberParts(word: string): number[] {
	const whole = VALUES.get(word);
	if (whole !== undefined) return [whole];
	const pieces: string[] = [];
	for (PART.lastIndex = 0; word.length <= MAX_WORD_LENGTH && PART.lastIndex < word.length;) {
		const [piece] = PART.exec(word) ?? [];
		if (!piece) return [];
		pieces.push(piece);
	}
	const parts: number[] = [];
	for (const [at, piece] of pieces.entries()) {
		const value = VALUES.get(piece);
		if (value === undefined) continue;
		// German and Dutch say "two and forty".
		const isTens = JOINER.test(pieces[at - 1] ?? '') && value < 100 && Number(parts.at(-1)) < 10;
		parts.push(isTens ? value + Number(parts.pop()) : value);
	}
	return parts.some((value) => value >= 20) &&
		pieces.length > 1 &&
		!JOINER.test(pieces.at(-1) ?? '')
		? parts
		: [];
}
