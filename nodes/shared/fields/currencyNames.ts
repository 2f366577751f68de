import { unique } from '../values';
import { CURRENCY_CODES, currenciesIn } from './currency';

/** These words mean money wherever they stand. "Won" and "real" do so only after a figure. */
export const CURRENCY_WORDS =
	`dollar dollars buck bucks euro euros pound pounds quid sterling franc francs yen yuan rmb renminbi
	rupee rupees peso pesos reais krona kronor krone kroner kr zloty zlotys zł rand ringgit ringgits
	dirham dirhams riyal riyals shekel shekels usd cad aud nzd sgd hkd mxn brl eur gbp chf jpy cny inr
	ars clp sek nok dkk pln zar myr aed sar ils`.split(/\s+/);

/** People say these words, which are not in the currency names that `Intl` knows. */
const NICKNAMES = new Map(
	Object.entries({
		$: 'buck bucks',
		GBP: 'quid sterling',
		CNY: 'rmb renminbi',
		BRL: 'reais',
		PLN: 'zł złoty złotych',
		USD: 'american',
		CAD: 'canadian',
		AUD: 'australian aussie',
		SEK: 'krona',
		'DKK NOK': 'krone',
		'CZK DKK NOK SEK': 'kr crowns',
	}).flatMap(([marks, words]) => words.split(' ').map((word) => [word, marks.split(' ')])),
);
const NOUN_COMES_FIRST = ['fr', 'es', 'pt', 'it'];
/** Each of these names is shared by several currencies. */
const SHARED_NAMES = ['dollars', 'pesos', '$', '£', 'pounds', 'francs', 'rupees', 'kr'];
const MAX_LISTED_CODES = 2;
const STEM_LENGTH = 5;
const WORD = /(?:\b[A-Z]{1,2})?\p{Sc}|\p{L}+/gu;

/** A CurrencyName is one mention of a currency in a text. */
export interface CurrencyName {
	start: number;
	end: number;
	/** The name may mean any of these ISO codes. A plain "dollars" is any of the dollars. */
	codes: string[];
	/** A name is certain if it means money even where no figure stands beside it. */
	isCertain: boolean;
}

/** The map gives, for a noun, each currency of that name and the stems of its country's words. */
type Nouns = Map<string, Array<{ code: string; country: string[] }>>;
const nounsByLocale = new Map<string, Nouns>();

const stemOf = (word: string): string => word.toLowerCase().slice(0, STEM_LENGTH);

function nounsOf(locale: string): Nouns {
	const known = nounsByLocale.get(locale);
	if (known) return known;
	const currencies = CURRENCY_CODES.map((code) => {
		const format = { style: 'currency', currency: code, currencyDisplay: 'name' } as const;
		const plural = new Intl.NumberFormat(locale, format).format(2).replace(/\(.*\)/, '');
		const words: string[] = plural.toLowerCase().match(/\p{L}+/gu) ?? [];
		const noun = NOUN_COMES_FIRST.includes(locale) ? words.shift() : words.pop();
		const country = words.filter((word) => word.length > 3 || word === 'us').map(stemOf);
		return { noun: noun ?? '', code, country: code === 'USD' ? [...country, 'ameri'] : country };
	});
	const nouns = Map.groupBy(currencies, ({ noun }) => noun);
	nounsByLocale.set(locale, nouns);
	return nouns;
}

export function isCurrency(word = ''): boolean {
	return CURRENCY_WORDS.includes(word) || /^\p{Sc}$/u.test(word);
}

/**
 * `currencyNamesIn` finds every sign, code and name of a currency in a text, in English or in the
 * given language.
 */
export function currencyNamesIn(text: string, locale = 'en'): CurrencyName[] {
	const words = [...text.matchAll(WORD)];
	return words.flatMap(({ 0: spelling, index }, at): CurrencyName[] => {
		const word = spelling.toLowerCase();
		const name = { start: index, end: index + word.length, isCertain: isCurrency(word) };
		const mayBeMark = name.isCertain || spelling === spelling.toUpperCase();
		const marks = NICKNAMES.get(word) ?? (mayBeMark ? [spelling] : []);
		const codes = marks.flatMap((mark) => currenciesIn(mark) ?? []);
		if (codes.length > 0) return [{ ...name, codes }];
		const language = [locale, 'en'].find((each) => nounsOf(each).has(word)) ?? 'en';
		const alike = nounsOf(language).get(word) ?? nounsOf(language).get(`${word}s`);
		if (!alike) return [];
		const beside = NOUN_COMES_FIRST.includes(language)
			? words.slice(at + 1, at + 3)
			: words.slice(Math.max(0, at - 2), at);
		const isOf = (country: string[], [said]: string[]): boolean => country.includes(stemOf(said));
		const named = alike.filter(({ country }) => beside.some((said) => isOf(country, said)));
		const first = beside.find((said) => named.some(({ country }) => isOf(country, said)));
		return [
			{
				...name,
				start: Math.min(index, first?.index ?? index),
				codes: (first ? named : alike).map(({ code }) => code),
				isCertain:
					name.isCertain || first !== undefined || alike.some(({ code }) => code === 'USD'),
			},
		];
	});
}

/** `codesNamedIn` lists the ISO codes that any of the currencies in a text may mean. */
export function codesNamedIn(text: string): string[] {
	const names = currencyNamesIn(text).filter(
		({ start, end, isCertain }) => isCertain || CURRENCY_CODES.includes(text.slice(start, end)),
	);
	return unique(names.flatMap(({ codes }) => codes));
}

/**
 * `nameOfCodes` returns wording that `codesNamedIn` can read back, such as "EUR", "DKK or NOK" or
 * "dollars".
 */
export function nameOfCodes(codes: string[]): string {
	const covers = (name: string): boolean =>
		codes.every((code) => codesNamedIn(name).includes(code));
	return (codes.length > MAX_LISTED_CODES && SHARED_NAMES.find(covers)) || codes.join(' or ');
}
