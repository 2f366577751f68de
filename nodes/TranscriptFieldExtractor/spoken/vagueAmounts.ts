import { SCALES } from './scales';
import type { RegexGroups } from './Scanner';

type Range = [low: number, high: number];

const SCALE = '(?<scale>hundred|thousand|million|billion|grand|dozen|k)';
const DECADES = 'twen thir for fif six seven eigh nine'.split(' ');

const sizeOf = ({ scale = '' }: RegexGroups): number => SCALES.get(scale) ?? 1;
const times = ([low, high]: Range, size: number): Range => [low * size, high * size];
/** People leave the thousands out of "in the forties". */
const withOrWithoutThousands = (range: Range, groups: RegexGroups): Range[] =>
	groups.scale ? [times(range, sizeOf(groups))] : [range, times(range, 1000)];

const WORDINGS: Array<[string, (groups: RegexGroups) => Range[]]> = [
	[
		`(?:few|several|couple|some|many) (?:of )?${SCALE}`,
		(groups) => [times([2, 9], sizeOf(groups))],
	],
	[
		String.raw`(?<!\d )(?:(?<lead>ten|hundred)s of )?${SCALE}s`,
		(groups) => {
			const lead = { ten: 10, hundred: 100 }[groups.lead ?? ''] ?? 1;
			return [times([2, 10], sizeOf(groups) * lead)];
		},
	],
	[
		String.raw`(?:(?<word>${DECADES.join('|')})ties|(?<digit>\d)0(?:s|[ -](?:something|odd|ish)))(?: ${SCALE})?`,
		(groups) => {
			const tens = 10 * (Number(groups.digit) || DECADES.indexOf(groups.word ?? '') + 2);
			return withOrWithoutThousands([tens, tens + 10], groups);
		},
	],
	[
		String.raw`(?<count>\d\d?)[ -](?:figure|digit)s?`,
		({ count }) => [[10 ** (Number(count) - 1), 10 ** Number(count)]],
	],
	[
		String.raw`(?<figure>\d+) ?${SCALE}? and change`,
		(groups) => [times([1, 1.25], Number(groups.figure) * sizeOf(groups))],
	],
	['a handful|a few|a couple|several', () => [[2, 9]]],
];
const PATTERNS = WORDINGS.map(
	([wording, read]) => [new RegExp(String.raw`\b(?:${wording})\b`, 'g'), read] as const,
);

/**
 * `vagueRanges` gives the ranges that wording without an exact figure, such as "a few thousand",
 * may mean.
 */
export function vagueRanges(text: string): Range[] {
	return PATTERNS.flatMap(([pattern, read]) =>
		[...text.matchAll(pattern)].flatMap(({ groups }) => read(groups ?? {})),
	);
}
