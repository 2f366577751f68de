import { unique } from '../../../shared/values';
import { possibleResults } from '../../spoken/arithmetic';
import { MONTH, WEEKDAY } from '../../spoken/DateMention';
import { findAmounts } from '../../spoken/findAmounts';
import { isNearlyEqual } from '../../spoken/compareNumber';
import type { Language } from '../../spoken/Language';

/** Each test of a figure reads the whole text again, so it is run only when it is needed. */
export interface UnsaidFigure {
	figure: string;
	/**
	 * A figure may follow from the call if it is part of a date, or the result of rounding or
	 * arithmetic on what was said.
	 */
	mayFollow(): boolean;
	/**
	 * A figure may be inferred if it can be a count, a length of time in another unit, or a result of
	 * the text's other figures.
	 */
	mayBeInferred(): boolean;
}

/**
 * The pattern matches digits that stand by themselves or in a code, a date or a time. It matches
 * the 3 of "Q3", but not that of "3k".
 */
const PLAIN_DIGITS =
	/(?<![\d.,])\d+(?![\d]|[.,]\d| ?(?:k|m|hundred|thousand|million|billion|grand)\b)/g;
const SPELLED_OUT = /\d(?:,? \d\b)+/g;
const LEADING_ZERO = /(?<![\d.,:/-] ?)\b0(?:,? ?\d){2,}\b/g;
const DATE = /\b\d{4}-\d\d-\d\d\b|\b\d\d?\/\d\d?(?:\/\d{2,4})?\b|\b20\d\d\b/g;

/** Rounding may change a figure by this share, so 297,850 may be given as 300,000. */
const MAX_ROUNDING = 0.025;
const MAX_COUNTED = 1000;

/** The pattern matches every sentence that may name a day or a time. */
export const MAY_NAME_DATE_OR_TIME = new RegExp(
	String.raw`\d|\b(?:${MONTH}|${WEEKDAY}|today|tomorrow|noon|week|month|quarter|year)s?\b`,
);

/**
 * `unsaidFigures` gives the figures of a text value that are missing from the words that were said.
 */
export function unsaidFigures(value: string, said: string, language: Language): UnsaidFigure[] {
	const texts = [value, said].map((text) => language.inEnglish(text, 'amount'));
	// A leading zero counts: 02134 is not 2134.
	const [codes, heardCodes] = texts.map((text) =>
		(text.match(LEADING_ZERO) ?? []).map((run) => run.replace(/\D/g, '')),
	);
	const figure = codes.find((code) => !heardCodes.includes(code));
	if (figure) return [{ figure, mayFollow: () => false, mayBeInferred: () => false }];
	const [wanted, heard] = texts.map((text) => text.replace(LEADING_ZERO, '~'));
	if (!/\d/.test(wanted)) return [];
	const { amounts } = findAmounts(heard);
	const plainIn = (text: string): number[] => (text.match(PLAIN_DIGITS) ?? []).map(Number);
	const runs = (heard.match(SPELLED_OUT) ?? []).map((run) => Number(run.replace(/\D/g, '')));
	const plain = unique([...plainIn(heard), ...runs]);
	const [hasDigits, hasFullHour] = [/\d/.test(value), value.includes(':00')];
	const own = findAmounts(wanted).amounts;
	const distinct = [
		...new Map(amounts.map((each) => [`${each.values.join()} ${each.unit}`, each])).values(),
	];
	const unsaid = own.filter(({ values, unit }) => {
		const isAmong = (numbers: number[]): boolean =>
			values.some((each) => numbers.some((number) => isNearlyEqual(each, number)));
		const alike = distinct.filter((amount) => isAmong(amount.values));
		if (alike.length > 0)
			return alike.every((amount) => unit && amount.unit && amount.unit !== unit);
		// The word "one" is often not a figure, and "1 hour" is said as "an hour".
		return (
			!isAmong(plain) &&
			!(values[0] === 1 && (unit === 'duration' || !hasDigits)) &&
			!(values[0] === 0 && hasFullHour)
		);
	});
	const inCodes = plainIn((wanted.match(/[a-z]\d+|\d+th/g) ?? []).join(' ')).filter(
		(figure) => hasDigits && !plain.includes(figure),
	);
	const results = [
		...possibleResults(amounts, heard),
		...plainIn((wanted.match(DATE) ?? []).join(' ')),
	];
	const mayFollow = (figure: number): boolean =>
		results.some((result) => isNearlyEqual(result, figure)) ||
		(figure % 100 === 0 &&
			amounts.some(({ values: [exact] }) => Math.abs(exact - figure) <= figure * MAX_ROUNDING));
	const mayBeInferred = (figure: number): boolean => {
		const { unit = '' } = own.find(({ values }) => values[0] === figure) ?? {};
		const others = own.filter(({ values }) => values[0] !== figure);
		return (
			(!['money', 'percent'].includes(unit) && figure < MAX_COUNTED) ||
			possibleResults(others, wanted).some((result) => isNearlyEqual(result, figure))
		);
	};
	return [...unsaid.map(({ values }) => values[0]), ...inCodes].map((figure) => ({
		figure: String(figure),
		mayFollow: () => mayFollow(figure),
		mayBeInferred: () => mayBeInferred(figure),
	}));
}
