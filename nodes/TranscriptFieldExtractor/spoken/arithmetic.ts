import type { Amount } from './findAmounts';

/** With more numbers than this, nearly anything could be worked out from them. */
const MAX_OPERANDS = 6;

const per = (unit: string, adverbs: string): RegExp =>
	new RegExp(
		String.raw`(?:\b(?:an?|per|each|every) |/ ?|\d[ -])(?:${unit})s?\b|\b(?:${adverbs})\b`,
	);

const PER_MONTH = per('month|mo', 'monthly|mrr');
const PER_YEAR = per('year|yr|annum', 'yearly|annual|annually|arr');
const PER_QUARTER = per('quarter(?! (?:of|mil))', 'quarterly');

/** Each wording lets a figure be restated by these factors, such as for another length of time. */
const PERIODS: [RegExp, number[]][] = [
	[PER_MONTH, [12, 3, 1 / 12, 30]],
	[PER_YEAR, [12, 1 / 12, 1 / 4]],
	[PER_QUARTER, [4, 3, 1 / 3]],
	[per('week', 'weekly'), [52, 4, 5, 7]],
	[per('day', 'daily'), [365, 30, 5, 7, 1 / 7, 1 / 30]],
	[per('hour', 'hourly'), [60, 8, 40]],
	[per('minute', 'mins'), [60, 1 / 60]],
	[/\b(?:doubl(?:e|ed|ing)|twice)\b/, [2]],
	[/\btripl(?:e|ed|ing)\b/, [3]],
	[/\b(?:half|halved?)\b/, [1 / 2]],
	[/\b(?:down|loss|lost|losing|drop(?:ped)?|fell|declined?|decreased?|below|shrank|owe)\b/, [-1]],
];
const SUBTRACTS =
	/\b(?:minus|less|fewer|off|down|from|left|lost|drop|dropped|cut|except|out of|discount|spent|used)\b/;
const DIVIDES = /\b(?:out of|of|in|over|across|between|among|split|divided|for|per|each)\b|\//;

function combined(
	one: number,
	other: number,
	text: { subtracts: boolean; divides: boolean },
): number[] {
	const [low, high] = [Math.min(one, other), Math.max(one, other)];
	return [
		one * other,
		one + other,
		...(text.subtracts ? [high - low] : []),
		...(text.divides ? [high / low, low / high, (100 * low) / high] : []),
	];
}

/** These factors convert a rate to the month or the year that fields ask for. */
const RESTATED: [RegExp, number][] = [
	[PER_MONTH, 12],
	[PER_YEAR, 1 / 12],
	[PER_QUARTER, 4],
];

/**
 * `plainResults` works out what the wording itself calls for: "50 seats at $100", "5k a month",
 * "10% off".
 */
export function plainResults(amounts: Amount[], text: string): number[] {
	if (amounts.some(({ isRange }) => isRange)) return [];
	const valuesOf = (isWanted: (amount: Amount) => boolean): number[] =>
		amounts.filter(isWanted).map(({ values }) => values[0]);
	const isCount = ({ unit, isCounting }: Amount): boolean => unit === 'count' || isCounting;
	const sums = valuesOf((amount) => !isCount(amount) && (amount.unit ?? 'money') === 'money');
	const [counts, rates] = [valuesOf(isCount), valuesOf(({ unit }) => unit === 'percent')];
	const isSum = sums.length === 2 && /\bplus\b/.test(text);
	if ((sums.length !== 1 && !isSum) || counts.length > 1 || rates.length > 1) return [];
	let total = sums[0] + (sums[1] ?? 0);
	if (counts.length > 0 && /\b(?:at|each|apiece|times|(?:per|a) (?:seat|user|head))\b/.test(text)) {
		total *= counts[0];
	}
	if (rates.length > 0 && /\b(?:off|discount)\b/.test(text)) total *= 1 - rates[0] / 100;
	const years = Number(/\b(?:over|across) (\d) years?\b/.exec(text)?.[1] ?? 1);
	const factors = RESTATED.flatMap(([wording, factor]) => (wording.test(text) ? [factor] : []));
	return [1, 1 / years, ...factors]
		.map((factor) => total * factor)
		.filter((each) => each !== sums[0]);
}

/** `possibleResults` lists the results that any simple arithmetic may make of the amounts. */
export function possibleResults(amounts: Amount[], text: string): number[] {
	const operands = amounts.slice(0, MAX_OPERANDS);
	const rates = operands
		.filter(({ unit }) => unit === 'percent')
		.map(({ values }) => values[0] / 100);
	const figures = operands.filter(({ unit }) => unit !== 'percent');
	const bases = (figures.length > 0 ? figures : operands).map(({ values }) => values.slice(0, 2));
	const signs = { subtracts: SUBTRACTS.test(text), divides: DIVIDES.test(text) };
	const firsts = bases.map(([value]) => value);
	const [a, b, c = 0, d = 1] = firsts;
	const results = [
		...bases.flat(),
		...bases.flatMap((ones, index) =>
			bases
				.slice(index + 1)
				.flat()
				.flatMap((other) => ones.flatMap((one) => combined(one, other, signs))),
		),
		firsts.reduce((sum, value) => sum + value, 0),
		firsts.reduce((product, value) => product * value, 1),
		...(firsts.length > 2 ? [a * b + c * d, a + b * c, (a + b) * c] : []),
	];
	const shares = figures.length > 0 ? rates.flatMap((rate) => [rate, 1 - rate, 1 + rate]) : [];
	const factors = PERIODS.flatMap(([wording, sizes]) => (wording.test(text) ? sizes : []));
	// An amount as it was said is left out of the results, since the caller has already compared it.
	const adjusted = results.flatMap((value) => shares.map((share) => value * share));
	const computed = bases.length > 1 ? results.slice(bases.flat().length) : [];
	const restated = [...results, ...adjusted].flatMap((value) =>
		factors.map((factor) => value * factor),
	);
	return [...computed, ...adjusted, ...restated];
}
