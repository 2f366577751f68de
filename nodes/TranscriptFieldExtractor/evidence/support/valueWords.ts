import { isContentWord } from '../contentWords';
import { CUSTOMER_ROLES } from '../ourSide';
import { isAbbreviation } from '../sentences';
import { wordsOf, type Word } from '../words';
import type { ProposedValue } from './Support';

const MAX_WORDS_OF_A_NAME = 4;
/** If these words follow the first word of a sentence, that word is probably a name. */
const AFTER_A_NAME =
	/^(?:['’]s\b| \(| (?:from|will|has|signs|said|says|wants|leads|owns|approves|decides)\b)/u;
/** A model calls people by their role, whatever the transcript calls them. */
const ROLE = new RegExp(`^(?:${CUSTOMER_ROLES}|agent|rep|sales)s?$`);
const ACRONYM = /^\p{Lu}{2,5}s?$/u;

export interface ValueWord extends Word {
	text: string;
	isName: boolean;
	/**
	 * A word is not surely a name if its capital may have another cause, as in an acronym or a German
	 * noun.
	 */
	isSurelyName: boolean;
}

/**
 * `wordsOfValue` gives the words of a text that carry its meaning, and marks which of them are
 * names.
 */
export function wordsOfValue({ field, conversation }: ProposedValue, value: string): ValueWord[] {
	const { language } = conversation;
	const words = wordsOf(value)
		.map((word) => ({ ...word, text: value.slice(word.start, word.end) }))
		.filter(({ key, text }) => (isContentWord(key) && !isAbbreviation(key)) || ACRONYM.test(text))
		.filter(({ key }) => /^\p{L}/u.test(conversation.wordInEnglish(key)));
	const hasCapital = words.map(({ text }) => /^\p{Lu}/u.test(text));
	const isUniform = new Set(hasCapital).size === 1;
	// A short value in uniform case, such as "Marcus Chen" or "marcus chen", is taken as one name.
	// "Send the quote" is not.
	const isOneName = isUniform && words.length <= MAX_WORDS_OF_A_NAME && field.type !== 'textarea';
	const isHeadline = isUniform && field.label === 'emailSubject';
	return words.map((word, at) => {
		const { text, key, start, end } = word;
		const opensSentence = /(?:^|[.!?:;\n•*"“(-]\s*)$/.test(
			value.slice(Math.max(0, start - 3), start),
		);
		const followsTitle = /\b(?:Mrs?|Ms|Dr)\. $/.test(value.slice(Math.max(0, start - 6), start));
		const isPlainly =
			(!opensSentence && !isHeadline) ||
			followsTitle ||
			field.question.startsWith('Who') ||
			/\p{Lu}/u.test(text.slice(1));
		// German capitalises all nouns, so a name shows by two capitalised words in a row. An article
		// at the start of a sentence does not count.
		const hasPartner = /[^.!?:] \p{Lu}\p{L}* $/u.test(value.slice(Math.max(0, start - 30), start));
		const isPaired =
			followsTitle || hasPartner || /^ \p{Lu}\p{L}{2}/u.test(value.slice(end, end + 4));
		const mayBeNoun = language.capitalisesNouns && !isPaired;
		const isMeant = isPlainly || AFTER_A_NAME.test(value.slice(end, end + 12));
		const isName = isOneName || (hasCapital[at] && isMeant && !mayBeNoun && !ROLE.test(key));
		const isProper = hasCapital[at] && !ACRONYM.test(text) && !language.capitalisesNouns;
		return { ...word, isName, isSurelyName: isName && isProper && (isOneName || isPlainly) };
	});
}

/** "VP" counts as said for "Vice President", and the reverse. */
export function wordsMatchedByAcronym(words: ValueWord[], said: string): ValueWord[] {
	const initials = (keys: Array<{ key: string }>): string => keys.map(({ key }) => key[0]).join('');
	const spelledOut = (said.match(/\b\p{Lu}{2,5}\b/gu) ?? []).flatMap((acronym) => {
		const at = initials(words).indexOf(acronym.toLowerCase());
		return at < 0 ? [] : words.slice(at, at + acronym.length);
	});
	const inQuotes = initials(wordsOf(said));
	return [
		...spelledOut,
		...words.filter(({ text, key }) => ACRONYM.test(text) && inQuotes.includes(key)),
	];
}
