import type { Language } from '../../spoken/Language';
import { SCALES } from '../../spoken/scales';
import type { Span } from '../../spoken/Span';
import { withoutAccents } from '../../spoken/spelling';
import { withoutFillers } from '../fillers';
import { areJoined, wordsOf, type Word } from '../words';

interface Spelled extends Word {
	spellings: string[];
	isNumber: boolean;
}

type Translator = Pick<Language, 'wordInEnglish'>;

const MAX_PLACES = 5;
const ORDINAL_ENDING = /^(?:st|nd|rd|th)$/;

const plain = (key: string): string => withoutAccents(key).replace(/[.,:]/g, '');

function spelled(text: string, translator: Translator): Spelled[] {
	const words = withoutFillers(wordsOf(text), text);
	const english = words.map(({ key }) => translator.wordInEnglish(key));
	const digits = english.map((word) => /^\d+(?=(?:th)?$)/.exec(word)?.[0]);
	return words.map((word, at) => {
		const [own, next = ''] = [digits[at], digits[at + 1]];
		const spellings = [plain(word.key)];
		if (own) spellings.push(own);
		// The "ninety" of "ninety-two" stands for the single digit 9.
		if (own && /^[2-9]0$/.test(own) && /^[1-9]$/.test(next)) spellings.push(own[0]);
		if (/^oh?$/.test(word.key) && (digits[at - 1] || next)) spellings.push('0');
		if (/['’]s$/.test(text.slice(word.start, word.end)))
			spellings.push(plain(word.key).slice(0, -1));
		if (ORDINAL_ENDING.test(word.key) && digits[at - 1]) spellings.push('');
		const isOrdinal = english[at].endsWith('th');
		return {
			key: word.key,
			start: word.start,
			end: word.end,
			spellings,
			isNumber: (own !== undefined && !isOrdinal) || SCALES.has(word.key),
		};
	});
}

/** If the words from `first` on spell `wanted`, this gives the index after the last of them. */
function endOf(words: Spelled[], first: number, wanted: string): number | undefined {
	let lengths = [0];
	for (let at = first; at < words.length && lengths.length > 0; at++) {
		const longer = lengths.flatMap((length) =>
			words[at].spellings.flatMap((each) =>
				wanted.startsWith(each, length) ? length + each.length : [],
			),
		);
		lengths = [...new Set(longer)].filter(Boolean);
		if (lengths.includes(wanted.length)) return at + 1;
	}
	return undefined;
}

/**
 * The finder gives the places where a text says a phrase, however it is spaced and even if its
 * digits are words, as in "north wind", "n o r t h" or "nine three zero first street". A part of a
 * longer number does not match.
 */
export function phraseFinder(text: string, translator: Translator): (phrase: string) => Span[] {
	const words = spelled(text, translator);
	// No phrase is looked for where the rest of the text is too short to spell it.
	const room: number[] = [];
	for (let at = words.length - 1, sum = 0; at >= 0; at--) {
		sum += Math.max(...words[at].spellings.map(({ length }) => length));
		room.push(sum);
	}
	room.reverse();
	const runsOn = (left?: Spelled, right?: Spelled): boolean => {
		if (!left || !right) return false;
		const isOneNumber =
			left.isNumber && right.isNumber && /^[ -]$/.test(text.slice(left.end, right.start));
		return isOneNumber || (areJoined(left, right) && !ORDINAL_ENDING.test(right.key));
	};
	return (phrase) => {
		const keys = wordsOf(phrase.replace(/(?<=\d)(?:st|nd|rd|th)\b/gi, '')).map(({ key }) => key);
		const wanted = keys.map(plain).join('');
		// Punctuation is ignored in the search, so decimals are compared separately to keep 1.5 from
		// matching 15.
		const decimals = keys.filter((key) => /\d[.:]\d/.test(key));
		const spans: Span[] = [];
		for (
			let first = 0;
			wanted && room[first] >= wanted.length && spans.length < MAX_PLACES;
			first++
		) {
			if (!words[first].spellings.some((each) => wanted.startsWith(each))) continue;
			const end = endOf(words, first, wanted);
			if (
				end === undefined ||
				runsOn(words[first - 1], words[first]) ||
				runsOn(words[end - 1], words[end])
			)
				continue;
			const said = words
				.slice(first, end)
				.map(({ key }) => key)
				.filter((key) => /\d[.:]\d/.test(key));
			if (said.join() === decimals.join())
				spans.push({ start: words[first].start, end: words[end - 1].end });
		}
		return spans;
	};
}
