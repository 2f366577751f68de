import { LONGEST_PHRASE, type Dictionary } from './Dictionary';
import type { Lexicon } from './lexicons/Lexicon';
import { NumberGrammar, type Part } from './NumberGrammar';

/** This placeholder replaces a word that the lexicon lacks, which the English rules might misread. */
const UNKNOWN_WORD = 'xx';

const WORDS = /\p{sc=Han}|°|[\p{L}\p{M}]+(?:[ '-][\p{L}\p{M}]+){0,200}/gu;
const NO_ARTICLE = /\b1 (?=xx|half|quarter)/g;

/**
 * `withDecimalPoint` writes numbers the English way. It adds a zero where "4.800" would be read
 * both ways.
 */
function withDecimalPoint(text: string, { decimalMark }: Lexicon): string {
	return text.replace(/(?<![\d.,/])\d+(?:[.,]\d+){1,8}(?![/\d])|(?<![\w.,]),\d+/g, (digits) => {
		const isOpen = /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits) && !digits.endsWith('000');
		if (decimalMark === undefined)
			return isOpen || /^,/.test(digits) ? digits.replace(',', '.') : digits;
		if (/^[1-9]\d{0,2}(?:\.\d{3})+$/.test(digits)) return digits.replaceAll('.', ',');
		if (/^[1-9]\d{0,2},000$/.test(digits) || !/^[\d.]*,\d+$/.test(digits)) return digits;
		return digits.replaceAll('.', '').replace(',', '.') + (isOpen ? '0' : '');
	});
}

function partsOf(words: string[], dictionary: Dictionary): Part[] {
	const parts: Part[] = [];
	for (let at = 0; at < words.length;) {
		let length = dictionary.beginsPhrase(words[at])
			? Math.min(LONGEST_PHRASE, words.length - at)
			: 1;
		let meaning = dictionary.meaningOf(words.slice(at, at + length).join(' '));
		while (!meaning && length > 1)
			meaning = dictionary.meaningOf(words.slice(at, at + --length).join(' '));
		parts.push(...(meaning ?? [UNKNOWN_WORD]));
		at += length;
	}
	return parts;
}

/** `translate` translates word for word into English, with numbers in digits. */
export function translate(text: string, lexicon: Lexicon, dictionary: Dictionary): string {
	return withDecimalPoint(text.replace(/[¿¡]|(?<!\p{L})'(?=s )/gu, ''), lexicon)
		.replace(/(?<=\b[ap])\. ?m\b\.?/g, 'm')
		.replace(WORDS, (run: string, start: number, whole: string) => {
			const words = run.split(/[ '-]/);
			const isAttached = /\d/.test(whole[start - 1] ?? '');
			// Elsewhere "am" may be a word of the language.
			const isHalfOfDay = words[0] === 'am' && (isAttached || !dictionary.knows('am'));
			const ending = isHalfOfDay ? 'am' : isAttached && dictionary.afterDigits.get(words[0]);
			const parts = [
				...(ending ? [ending] : []),
				...partsOf(words.slice(ending ? 1 : 0), dictionary),
			];
			const english = lexicon.numbers
				? new NumberGrammar(parts, lexicon.numbers).inDigits()
				: parts.join(' ');
			const needsSpace = isAttached && !ending && !/^[khm]\b/.test(english);
			const isFollowed = /\d/.test(whole[start + run.length] ?? '') && !/\b[hq]$/.test(english);
			return `${needsSpace ? ' ' : ''}${english}${isFollowed ? ' ' : ''}`;
		})
		.replace(NO_ARTICLE, 'a ')
		.replace(/\band half\b/g, 'and a half')
		.replace(
			/(^|[.!?] )(not|if)(?=[,.!]|$)/g,
			(_, lead, word) => lead + (word === 'if' ? 'yes' : 'no'),
		);
}
