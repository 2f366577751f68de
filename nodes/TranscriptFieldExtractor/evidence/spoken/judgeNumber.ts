import type { FieldType } from '../../../shared/fields/Field';
import { workedOut } from './arithmetic';
import type { Day } from './calendar';
import { findAmounts, type Amount } from './findAmounts';
import { skipFullDates } from './findDates';
import { findTimes } from './findTimes';
import { Scanner } from './Scanner';
import { mostFavourable, type Verdict } from './Verdict';

/** Wording about size that gives no figure. It may be what the value rests on. */
const VAGUE =
	/\b(?:(?:few|several|couple|some|many) (?:of )?(?:hundred|thousand|million|grand|dozen|k)|(?<!\d )(?:dozens|hundreds|thousands|millions)|(?:twen|thir|for|fif|six|seven|eigh|nine)ties|\d0s|\d+[ -](?:figures?|digits?|something|odd)|and change|a handful|\d 3ths|a [3-5]th of)\b/;
const NOTHING = /\b(?:no|none|nothing|nobody|free|nil|waived?)\b/;
const SHARES: [RegExp, number][] = [
	[/(?<!and a |\dth )\bhalf\b(?! (?:past|an? ))/, 50],
	[/(?<!and )\b(?:a|1) quarter\b(?! (?:past|to))/, 25],
	[/\b3 quarters\b/, 75],
];

/** Equal but for the noise of binary fractions. */
function isSame(one: number, other: number): boolean {
	return Math.abs(one - other) <= Math.abs(one) * 1e-14;
}

function roundsTo(exact: number, value: number): boolean {
	return [1, 10, 100].some((places) => isSame(value, Math.round(exact * places) / places));
}

function isOtherKind({ unit }: Amount, type: FieldType): boolean {
	if (type === 'percent') return unit === 'money' || unit === 'duration';
	return type === 'currency' && (unit === 'percent' || unit === 'duration');
}

function judgeOne(amount: Amount, value: number, type: FieldType, scales: Set<number>): Verdict {
	const { values, hints, unit, scale, isRange, doubtful } = amount;
	const isUnrelated = isOtherKind(amount, type);
	if (values.some((said) => isSame(value, said))) return isUnrelated ? 'fits' : 'confirmed';
	const implied = [
		...hints,
		// "Fifty thousand. No, sixty."
		...(scale < 1000 && !unit ? [...scales].map((size) => values[0] * size) : []),
		...(unit === 'percent' && type === 'double' ? [values[0] / 100] : []),
		...(!unit && type === 'percent' && values[0] < 1 ? [values[0] * 100] : []),
		...(type === 'int' ? [Math.round(values[0])] : []),
	];
	if (implied.some((each) => isSame(value, each))) return 'fits';
	if (isRange && value > Math.min(...values) && value < Math.max(...values)) return 'fits';
	if (doubtful || isUnrelated) return 'silent';
	return { says: values.map((said) => `${Number(said.toPrecision(15))}`) };
}

/** The text without dates and times, and the numbers that were in those. */
function withoutMoments(text: string, today: Day): { rest: string; skipped: number[] } {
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

export function judgeNumber(value: number, type: FieldType, text: string, today: Day): Verdict {
	const { rest, skipped } = withoutMoments(text, today);
	const amounts = findAmounts(rest);
	const scales = new Set(amounts.map(({ scale }) => scale).filter((scale) => scale >= 1000));
	const verdict = mostFavourable(amounts.map((amount) => judgeOne(amount, value, type, scales)));
	if (
		type === 'percent' &&
		SHARES.some(([wording, share]) => share === value && wording.test(rest))
	) {
		return 'confirmed';
	}
	if (typeof verdict === 'string') return verdict;
	const isPossible =
		VAGUE.test(rest) ||
		skipped.includes(value) ||
		(value === 0 && NOTHING.test(rest)) ||
		(value === 1 && /\b(?:one|single|once)\b/.test(rest)) ||
		workedOut(amounts, rest).some(
			(result) => Math.abs(result - value) <= 0.5 && roundsTo(result, value),
		);
	return isPossible ? 'fits' : verdict;
}
