import type { Span } from '../spoken/Span';

/** Speech without punctuation is cut at this many characters, and joined again where it is quoted. */
const MAX_LENGTH = 300;
const END =
	/[.!?]+["'”)]*\s+(?=[^\p{Ll}\s])|[!?]+\s+|[。！？]|(?<=\p{Ll}\p{Ll}|\d)[.?!](?=\p{Lu}\p{Ll}* )/gu;
/** A full stop after one of these abbreviations does not end a sentence. */
const ABBREVIATION =
	/(?:^|[\s.(])(?:\p{L}|mrs?|ms|dra?|sra?|mme|hr|prof|st|nr|no|ca|vs|inc|approx|ext|tel|mio|mrd|jan|feb|mar|apr|jun|jul|aug|sept?|o[ck]t|nov|de[cz]|mon|tues?|wed|thu|thurs?|fr|fri)$/iu;
/** German writes a day as "5. März". */
const DAY_AND_MONTH = /(?:^|\s)\d\d?\.\s+(?:J[aäu]|Feb|M[aä]|A[pu]|Sep|Okt|Nov|Dez)/y;

export function isAbbreviation(word: string): boolean {
	return /^[a-z]+$/.test(word) && ABBREVIATION.test(word);
}

function isEnd(text: string, at: number): boolean {
	if (text[at] !== '.') return true;
	const before = text.slice(Math.max(0, at - 8), at);
	if (ABBREVIATION.test(before) && !/(?:^|\s)no$|[ap]\.m$/i.test(before)) return false;
	DAY_AND_MONTH.lastIndex = Math.max(0, at - (/\d\d$/.test(before) ? 3 : 2));
	return !DAY_AND_MONTH.test(text);
}

/** `sentencesIn` yields the span of each sentence within a turn's text. */
export function* sentencesIn(text: string, maxLength = MAX_LENGTH): Generator<Span> {
	for (let start = 0; start < text.length;) {
		const window = text.slice(start, start + maxLength);
		const found = window.matchAll(END).find(({ index }) => isEnd(text, start + index));
		const isLast = start + window.length === text.length;
		const cut = isLast ? window.length : window.lastIndexOf(' ') + 1 || window.length;
		const end = start + (found ? found.index + found[0].length : cut);
		yield { start, end };
		start = end;
	}
}
