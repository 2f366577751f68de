import { wordsOf, type Word } from './words';

const HESITATION = /^(u+[hm]+|erm?|ah+|hm+|mm+|ähm?|euh|ehm?)$/;
/**
 * These words are fillers only where commas set them off, so "I like, no, love it" keeps its verb.
 */
const ASIDE = /^(?:like|you know|i mean),/i;
const LONGEST_ASIDE = 'you know,'.length;
/** A repeated number word or "no" can be meant, so only these count as a stutter. */
const STUTTERED = new Set('i we you they it the and to that is our my so but'.split(' '));

/**
 * A speech recogniser writes these marks for sounds. A mark in capitals, such as [PII], replaces
 * spoken words and is therefore kept.
 */
const NOISE =
	/\[[a-z][a-z _-]{1,24}\]|<(?:unk|noise|sil)>|[[(](?:[Ll]augh\w*|[Cc]ough\w*|[Ss]igh\w*|[Cc]rosstalk|[Nn]oise|[Ii]naudible|[Mm]usic|[Pp]ause)[\])]/g;
const NOISE_HERE = new RegExp(NOISE.source, 'y');
const LISTENING =
	/^(?:u+[hm]+|h?m+|mhm+|uh-huh|mm-hmm|huh|ah+a?|oh+|ok|okay|yeah|yep|yes|right|alright|sure|got|it|i|see|ja|genau|oui|daccord|sí|sì|si|sim|vale|claro|certo)$/;
const LONGEST_INTERJECTION = 60;

export function withoutNoise(text: string): string {
	return text.replace(NOISE, '').replace(/ {2,}/g, ' ').trim();
}

/**
 * A turn is an interjection if it only shows that someone is listening, or repeats the last words.
 */
export function isInterjection(text: string, previous = ''): boolean {
	if (text.length > LONGEST_INTERJECTION) return false;
	const keysOf = (words: string): string[] => wordsOf(withoutNoise(words)).map(({ key }) => key);
	const said = keysOf(text).filter((key) => !LISTENING.test(key));
	const ending = keysOf(previous.slice(-2 * LONGEST_INTERJECTION)).slice(-said.length);
	return said.every((key, at) => key === ending[at]);
}

/** `withoutFillers` gives the words that are left when a speaker's hesitations are removed. */
export function withoutFillers(words: Word[], text: string): Word[] {
	const kept: Word[] = [];
	let asideEnd = 0;
	for (const [index, word] of words.entries()) {
		const { key, start, end } = word;
		if (key === 'like' || key === 'you' || key === 'i') {
			const isSetOff = index === 0 || /[^ ]/.test(text.slice(words[index - 1].end, start));
			const aside = isSetOff && ASIDE.exec(text.slice(start, start + LONGEST_ASIDE));
			if (aside) asideEnd = start + aside[0].length;
		}
		NOISE_HERE.lastIndex = start - 1;
		if (start > 0 && text[start - 1] !== ' ' && NOISE_HERE.test(text))
			asideEnd = NOISE_HERE.lastIndex;
		// A word in capitals, such as ER, is an abbreviation and not a hesitation.
		const hesitates = HESITATION.test(key) && /\p{Ll}/u.test(text.slice(start, end));
		const stutters = STUTTERED.has(key) && kept.at(-1)?.key === key;
		if (start >= asideEnd && !hesitates && !stutters) kept.push(word);
	}
	return kept;
}
