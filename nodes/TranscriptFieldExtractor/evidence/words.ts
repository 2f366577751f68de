import type { Span } from '../spoken/Span';

export interface Word extends Span {
	/** The key is the spelling by which words are compared. */
	key: string;
}

/** These scripts have no spaces, so each character has to count as a word. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
const LETTERS = String.raw`(?:(?!${UNSPACED})[\p{L}\p{M}]){1,100}`;
const WORD = new RegExp(
	[
		// "Uh-huh" and "uh-uh" mean yes and no, so each is one word and not two fillers.
		String.raw`(?:uh-h?uh|mm-h?mm)\b`,
		// A number keeps its sign and its inner marks: 1.5 is not 15, and -5 is not 5.
		String.raw`(?:(?<![^\s(])[-−]?\.?)?\p{N}+(?:[.,:]\p{N}+){0,20}`,
		String.raw`${LETTERS}(?:['’ʼ]${LETTERS}){0,3}`,
		UNSPACED,
		String.raw`[\p{Sc}%@]`,
	].join('|'),
	'giu',
);
/** This pattern matches nearly every word of most calls, and is several times as fast as `WORD`. */
const PLAIN_WORD = /[ ,]{0,2}([A-Za-z]{1,100})(?=[ .,?!]|$)/y;
const UNSPACED_WORD = new RegExp(UNSPACED, 'u');
/** Normalising is slow, and changes nothing in digits, these signs or common Chinese characters. */
const IS_OWN_KEY = /^[\d$%@\u4e00-\u9fff]+$/;

function keyOf(spelling: string): string {
	if (IS_OWN_KEY.test(spelling)) return spelling;
	const lowerCase = spelling.toLowerCase();
	if (/^[a-z]+$/.test(lowerCase)) return lowerCase;
	const key = spelling.normalize('NFKC').toLowerCase().replace(/['’ʼ]/g, '').replace('−', '-');
	return /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(key) ? key.replaceAll(',', '') : key;
}

/** `nextWord` avoids `matchAll`, which would copy the large pattern for every turn of a call. */
function nextWord(text: string, position: number, offset: number): Word | undefined {
	PLAIN_WORD.lastIndex = WORD.lastIndex = position;
	const plain = PLAIN_WORD.exec(text)?.[1];
	const spelling = plain ?? WORD.exec(text)?.[0];
	if (spelling === undefined) return undefined;
	const end = offset + (plain ? PLAIN_WORD : WORD).lastIndex;
	return { key: plain?.toLowerCase() ?? keyOf(spelling), start: end - spelling.length, end };
}

const BATCH_SIZE = 2000;

/**
 * `wordBatches` yields the words of a text without case, punctuation or spacing. They come in
 * batches, so that the caller can pause between them.
 */
export function* wordBatches(text: string, offset = 0): Generator<Word[]> {
	let words: Word[] = [];
	for (
		let word = nextWord(text, 0, offset);
		word;
		word = nextWord(text, word.end - offset, offset)
	) {
		words.push(word);
		if (words.length === BATCH_SIZE) {
			yield words;
			words = [];
		}
	}
	yield words;
}

export function wordsOf(text: string): Word[] {
	return new Array<Word>().concat(...wordBatches(text));
}

/** Two neighbouring words are joined if they are written as one, like the halves of "40k". */
export function areJoined(first?: Word, second?: Word): boolean {
	if (!first || first.end !== second?.start) return false;
	return [first, second].every(({ key }) => /[\p{L}\p{N}]/u.test(key) && !UNSPACED_WORD.test(key));
}
