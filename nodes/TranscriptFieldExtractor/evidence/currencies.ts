import { currencyNamesIn, type CurrencyName } from '../../shared/fields/currencyNames';
import { possibleResults } from '../spoken/arithmetic';
import { findAmounts, type Amount } from '../spoken/findAmounts';
import { isNearlyEqual } from '../spoken/compareNumber';
import type { Language } from '../spoken/Language';
import type { Statement } from './Conversation';
import type { ProposedValue } from './support/Support';

/** A currency after "in", "en" or "em", as in "in pesos", applies to all the figures around it. */
const AFTER_IN = /\b(?:in|en|em) $/i;
/** People often leave out the thousands or millions, as in "we have fifty, in euros". */
const UNSAID_SCALES = [1, 1e3, 1e6];

/**
 * A figure is looked for within this many characters of a currency's name, which is enough for any
 * figure in words.
 */
const REACH = 120;
/** This many following sentences are read, which is enough for "Is that US?" and "No, Canadian." */
const FOLLOWING = 2;

/**
 * `figureOf` finds the figure that a currency's name belongs to, as in "€500", "500 euros" or "a
 * million of euros".
 */
function figureOf(name: CurrencyName, text: string, language: Language): Amount | undefined {
	const { start, end, isCertain } = name;
	const [before, after] = [
		text.slice(Math.max(0, start - REACH), start),
		text.slice(end, end + REACH),
	];
	const read = (words: string): ReturnType<typeof findAmounts> =>
		findAmounts(language.inEnglish(words, 'amount'));
	if (
		/^ ?\d/.test(after) &&
		!/\d ?$/.test(before) &&
		text.slice(start, end) === text.slice(start, end).toUpperCase()
	)
		return read(after).amounts[0];
	const { amounts, wordingOf } = read(before);
	const last = amounts.at(-1);
	const gap = isCertain ? /^[ -]*(?:\w+ *)?$/ : /^ *(?:of *)?$/;
	return last && !AFTER_IN.test(before) && gap.test(wordingOf(last).after) ? last : undefined;
}

/**
 * `currenciesOf` gives the ISO codes of the currencies that an amount may be in, going by the words
 * around it. The list is empty if they name no currency.
 */
export function currenciesOf(proposed: ProposedValue, statements: Statement[]): string[] {
	const { conversation, value } = proposed;
	const { language } = conversation;
	const around = statements.flatMap((statement) => [
		conversation.precedingRemark(statement),
		...conversation.after(statement, FOLLOWING),
	]);
	const namesIn = (text = ''): Array<CurrencyName & { figure?: Amount; isGeneral: boolean }> =>
		currencyNamesIn(text, language.locale).map((name) => {
			const figure = figureOf(name, text, language);
			const [before, after] = [text.slice(0, name.start), text.slice(name.end)];
			// A word such as "Canadian" means money only where it ends its clause.
			const isMoney = name.isCertain || (name.codes.length === 1 && /^ ?(?:[,.!?]|$)/.test(after));
			const isEmphasised =
				AFTER_IN.test(before) ||
				/^\W*(?:\w+, )?$/.test(before) ||
				text.slice(name.start, name.end).includes(' ');
			return { ...name, figure, isGeneral: !figure && isMoney && isEmphasised };
		});
	const isValue = ({ values }: Amount): boolean =>
		values.some((each) =>
			UNSAID_SCALES.some((scale) => isNearlyEqual(each * scale, Number(value))),
		);

	const names = statements.flatMap(({ text }) => namesIn(text));
	const said = language.inEnglish(statements.map(({ text }) => text).join(' ; '), 'amount');
	const { amounts } = findAmounts(said);
	const others = amounts.filter((amount) => !isValue(amount));
	const isWorkedOut =
		others.length === amounts.length ||
		possibleResults(others, said).some((result) => isNearlyEqual(result, Number(value)));
	const own = names.filter(({ figure }) => figure && isValue(figure));
	const [first, ...more] = [
		...(own.length === 0 && isWorkedOut ? names.filter(({ figure }) => figure) : own),
		...[...names, ...around.flatMap((each) => namesIn(each?.text))].filter((it) => it.isGeneral),
	].map(({ codes }) => codes);
	// Later mentions of a currency can only narrow the first, as "Canadian" narrows "dollars".
	const narrowed = (codes: string[], other: string[]): string[] =>
		codes.some((code) => other.includes(code))
			? codes.filter((code) => other.includes(code))
			: codes;
	return more.reduce(narrowed, first ?? []);
}
