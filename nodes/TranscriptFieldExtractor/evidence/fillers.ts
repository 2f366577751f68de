import type { Word } from './words';

const HESITATION = /^(u+[hm]+|erm?|ah+|hm+|ähm?|euh)$/;
/** Fillers only where commas set them off: "I like, no, love it" keeps its verb. */
const ASIDE = /^(?:like|you know|i mean),/i;
const LONGEST_ASIDE = 'you know,'.length;
/** A repeated number word or "no" can be meant, so only these count as a stutter. */
const STUTTERED = new Set('i we you they it the and to that is our my so but'.split(' '));

/** The words that are left when a speaker's hesitations are tidied away. */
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
		// In capitals it is an abbreviation, such as ER.
		const hesitates = HESITATION.test(key) && /\p{Ll}/u.test(text.slice(start, end));
		const stutters = STUTTERED.has(key) && kept.at(-1)?.key === key;
		if (start >= asideEnd && !hesitates && !stutters) kept.push(word);
	}
	return kept;
}
