import { Dictionary } from './Dictionary';
import { DIGITS, inDigits, withoutHesitations } from './inDigits';
import { LEXICONS } from './lexicons';
import { english } from './lexicons/english';
import type { Lexicon } from './lexicons/Lexicon';
import { other } from './lexicons/other';
import { normalizeText } from './spelling';
import { translate } from './translate';
import { inEnglishOrder, type ValueKind } from './wordOrder';

/** In running speech, a lexicon knows about half of the words of its own language. */
const MIN_SHARE_KNOWN = 0.15;
/** A text with fewer words than this may consist only of names and jargon. */
const ENOUGH_WORDS = 12;
/** The most frequent words tell the language, and the rest would only take time. */
const MAX_WORDS_WEIGHED = 300;
/** No language with a lexicon has these letters. */
const OTHER_LETTERS = /[ışğłąęśźżćńčřžěůőűåøæșțăđ]/;

export class Language {
	private built?: Dictionary;

	constructor(private readonly lexicon: Lexicon) {}

	get dictionary(): Dictionary {
		return (this.built ??= new Dictionary(this.lexicon));
	}

	get locale(): string {
		return this.lexicon.locale;
	}

	get isEnglish(): boolean {
		return this.lexicon === english;
	}

	get capitalisesNouns(): boolean {
		return this.lexicon.capitalisesNouns === true;
	}

	/** `hasLexicon` is false for a language in which only digits can be read. */
	get hasLexicon(): boolean {
		return this.lexicon !== other;
	}

	/**
	 * All rules read the form that this gives: English in lower case, with numbers below a hundred in
	 * digits.
	 */
	inEnglish(text: string, valueKind?: ValueKind): string {
		if (this.isEnglish) return inDigits(withoutHesitations(normalizeText(text)));
		const words = translate(normalizeText(text), this.lexicon, this.dictionary);
		return valueKind && this.hasLexicon ? inEnglishOrder(words, this.lexicon, valueKind) : words;
	}

	wordInEnglish(word: string): string {
		return this.isEnglish ? (DIGITS.get(word) ?? word) : this.inEnglish(word);
	}

	/**
	 * `covers` tells whether the text is plainly in this language. If it is, a value that cannot be
	 * read in the text is not there.
	 */
	covers(text: string): boolean {
		const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
		const known = words.filter((word) => this.dictionary.knows(word));
		return this.hasLexicon && known.length * 3 >= words.length;
	}
}

export const LANGUAGES = LEXICONS.map((lexicon) => new Language(lexicon));
const [ENGLISH, OTHER] = [english, other].map((lexicon) => LANGUAGES[LEXICONS.indexOf(lexicon)]);

/**
 * `detectLanguage` detects the language of a whole call from how often each of its words is said.
 */
export function detectLanguage(counts: Iterable<[word: string, times: number]>): Language {
	const words = [...counts]
		.filter(([word]) => /^\p{L}/u.test(word))
		.sort(([, one], [, another]) => another - one)
		.slice(0, MAX_WORDS_WEIGHED);
	// A single letter is a word in every language, and also how things are spelled out.
	const weigh = (isCounted: (word: string) => boolean): number =>
		words.reduce(
			(sum, [word, times]) =>
				sum + (isCounted(word) ? times * (/^[a-z]$/.test(word) ? 0.2 : 1) : 0),
			0,
		);
	const total = weigh(() => true);
	if (weigh((word) => !/^\p{sc=Latin}/u.test(word)) * 2 > total) return OTHER;
	const scoreOf = ({ dictionary }: Language): number => weigh((word) => dictionary.knows(word));
	// An English call returns here, before the dictionary of any other language is built.
	if (scoreOf(ENGLISH) * 2 >= total && total >= ENOUGH_WORDS) return ENGLISH;
	// When related languages know the same words, the spelling decides.
	const scores = LANGUAGES.map(
		(language) => scoreOf(language) + weigh((word) => language.dictionary.spells(word)) / 100,
	);
	scores[LANGUAGES.indexOf(OTHER)] += weigh((word) => OTHER_LETTERS.test(word));
	const best = Math.max(...scores);
	const hasAccents = words.some(([word]) => /[^ -~]/.test(word));
	const isUnknown = best < total * MIN_SHARE_KNOWN && (total >= ENOUGH_WORDS || hasAccents);
	return isUnknown ? OTHER : LANGUAGES[scores.indexOf(best)];
}
