import type { FieldType } from '../../shared/fields/Field';
import { plainResults, possibleResults } from './arithmetic';
import type { Day } from './calendar';
import { findAmounts, type Amount } from './findAmounts';
import { skipFullDates } from './findDates';
import { findTimes } from './findTimes';
import { Scanner } from './Scanner';
import { vagueRanges } from './vagueAmounts';
import {
	givesValue,
	comparisonOf,
	mentionAt,
	type Comparison,
	type Mention,
	type Verdict,
} from './Verdict';

interface Surroundings {
	type: FieldType;
	/** These are the scales of a thousand and more that were said nearby. */
	scales: number[];
	/** `isLargeSum` is true when the talk is of sums that are seldom below a thousand. */
	isLargeSum: boolean;
	hasMoney: boolean;
}

const NOTHING = /\b(?:no|not|none|nothing|nobody|free|waived?)\b/;
const LARGE_SUM = /\b(?:budget|(?:a|per|the|this|next) year|annual(?:ly)?|deal|contract)\b/;
const SHARES: [RegExp, number][] = [
	[/(?<!and a |\dth )\bhalf\b(?! (?:past|an? ))/, 50],
	[/(?<!and )\b(?:a|1) quarter\b(?! (?:past|to))/, 25],
	[/\b3 quarters\b/, 75],
];
const OTHER_UNITS: Partial<Record<FieldType, Array<Amount['unit']>>> = {
	currency: ['percent', 'duration', 'count'],
	percent: ['money', 'duration', 'count'],
	int: ['money'],
};

/** Two numbers count as the same if they differ only by floating-point error. */
export function isNearlyEqual(one: number, other: number): boolean {
	return Math.abs(one - other) <= Math.abs(one) * 1e-14;
}

function roundsTo(exact: number, value: number): boolean {
	return [1, 10, 100].some((places) => isNearlyEqual(value, Math.round(exact * places) / places));
}

function verdictOnMention(amount: Amount, value: number, around: Surroundings): Verdict {
	const { values, hints, unit, scale, isRange, doubtful, isCounting } = amount;
	const { type, scales } = around;
	const isAmong = (numbers: number[]): boolean =>
		numbers.some((each) => isNearlyEqual(value, each));
	const isUnrelated =
		OTHER_UNITS[type]?.includes(unit) || (type === 'currency' && isCounting && around.hasMoney);
	const isBare = !unit && !isCounting && scale < 1000 && values[0] < 1000;
	if (isAmong(values)) {
		// "About eighty for the year" is hardly eighty dollars.
		const mayLackScale = isBare && value > 0 && (scales.length > 0 || around.isLargeSum);
		return isUnrelated || (type === 'currency' && mayLackScale) ? 'fits' : 'confirmed';
	}
	const scaled = (sizes: number[]): number[] =>
		isBare ? sizes.map((size) => values[0] * size) : [];
	// In "Fifty thousand? More like sixty", the sixty takes the scale that was said nearby.
	if (isAmong(scaled(scales))) return 'derived';
	const implied = [
		...hints,
		...scaled(type === 'currency' ? [1e3, 1e6] : []),
		...(unit === 'percent' && type === 'double' ? [values[0] / 100] : []),
		...(!unit && type === 'percent' && values[0] < 1 ? [values[0] * 100] : []),
		...(type === 'int' ? [Math.round(values[0])] : []),
	];
	if (isAmong(implied)) return 'fits';
	if (isRange && value > Math.min(...values) && value < Math.max(...values)) return 'fits';
	if (doubtful || isUnrelated || (type === 'currency' && isCounting && scale < 1000))
		return 'silent';
	return { says: values.map((said) => `${Number(said.toPrecision(15))}`) };
}

/**
 * `withoutDatesAndTimes` gives the text without its dates and times, and the numbers that were in
 * them.
 */
function withoutDatesAndTimes(text: string, today: Day): { rest: string; skipped: number[] } {
	const scanner = new Scanner(text);
	skipFullDates(scanner, today);
	for (const time of findTimes(new Scanner(scanner.rest))) {
		if (time.certainty === 'certain') scanner.blank(time);
	}
	const { rest } = scanner;
	const skipped =
		rest === text ? [] : [...text.matchAll(/\d+/g)].filter(({ index }) => rest[index] === '~');
	return { rest, skipped: skipped.map(Number) };
}

function sharesIn(text: string, value: number): Mention[] {
	return SHARES.flatMap(([wording, share]) => {
		const found = share === value && wording.exec(text);
		return found
			? [mentionAt(text, { start: found.index, end: found.index + found[0].length }, 'confirmed')]
			: [];
	});
}

export function compareNumber(
	value: number,
	type: FieldType,
	text: string,
	{ today, precedingRemark }: { today: Day; precedingRemark: string },
): Comparison {
	const { rest, skipped } = withoutDatesAndTimes(text, today);
	const { amounts, wordingOf } = findAmounts(rest);
	const around: Surroundings = {
		type,
		scales: [...amounts, ...findAmounts(precedingRemark).amounts]
			.map(({ scale, values }) =>
				scale < 1000 && values[0] % 1000 === 0 && values[0] ? 1000 : scale,
			)
			.filter((scale) => scale >= 1000),
		isLargeSum: LARGE_SUM.test(`${precedingRemark} ${rest}`),
		hasMoney: amounts.some(({ unit }) => unit === 'money'),
	};
	const mentions = amounts.map((amount) => ({
		...wordingOf(amount),
		verdict: verdictOnMention(amount, value, around),
	}));
	const comparison = comparisonOf([
		...mentions,
		...(type === 'percent' ? sharesIn(rest, value) : []),
	]);
	if (givesValue(comparison.verdict)) return comparison;

	const isResult = (result: number): boolean =>
		Math.abs(result - value) <= 0.5 && roundsTo(result, value);
	if (type !== 'percent' && plainResults(amounts, rest).some(isResult)) {
		return {
			verdict: 'derived',
			parts: mentions.map((mention) => [{ ...mention, verdict: 'derived' }]),
		};
	}
	const isPossible =
		vagueRanges(rest).some(([low, high]) => low <= value && value <= high) ||
		skipped.includes(value) ||
		(value === 0 && NOTHING.test(rest)) ||
		(value === 1 && /\b(?:one|single|once|just me|myself)\b/.test(rest)) ||
		possibleResults(amounts, rest).some(isResult);
	return isPossible ? { ...comparison, verdict: 'fits' } : comparison;
}
