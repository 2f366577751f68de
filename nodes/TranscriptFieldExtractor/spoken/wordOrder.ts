import { MONTHS } from '../../shared/fields/readDate';
import { MONTH, WEEKDAY } from './DateMention';
import type { Lexicon } from './lexicons/Lexicon';

type Rewrite = [RegExp, string | ((found: string, ...groups: string[]) => string)];

const HOUR = String.raw`(?:2[0-4]|[01]?\d)`;
const ENDS = String.raw`\b(?![.,:/]\d| (?:thousand|million|percent))`;
const UNIT = '(?:minutes|hours?|day|week|month|year)';
const PART_OF_DAY = String.raw`(?: ?[ap]m| in the \w+| at night)`;
const MINUTES: Record<string, number> = { half: 30, quarter: 15, '3 quarter': 45 };

const pattern = (source: string): RegExp => new RegExp(source, 'g');

function dayAndMonth(found: string, day: string, month: string, year?: string): string {
	const name = MONTHS[Number(month) - 1];
	return name && Number(day) <= 31 ? `${day}th of ${name}${year ? ` ${year}` : ''}` : found;
}

const CLOCK: Rewrite[] = [
	[/\bat about\b/g, 'at'],
	[pattern(String.raw`\bago ((?:\d+|a few|a couple|a half|half) ${UNIT})\b`), '$1 ago'],
	// The same word often names a length of time and an hour of the day.
	[
		pattern(
			String.raw`(?<!\b(?:in|within|for|per) |\d)(${HOUR}) ?(?:hours|h)\b(?! (?:ago|later|per))`,
		),
		"$1 o'clock",
	],
	[/(?<=\d[.:]\d\d) ?(?:o'clock|h)\b/g, " o'clock"],
	[
		pattern(
			String.raw`(?<![\d.,:/])(${HOUR}|noon|midnight)( o'clock)?(${PART_OF_DAY})? (and |with |minus |)(?:a |the )?(half|quarter|3 quarter|[0-5]?\d)( minutes)?${ENDS}(?! (?:of|o'clock|${MONTH})\b)`,
		),
		(found, hour, oclock, part = '', link, amount) => {
			const isNamed = !/\d/.test(hour);
			if (!link && !oclock && !isNamed) return found;
			const direction = link === 'minus ' ? 'to' : 'past';
			const isBare = !oclock && !part && !isNamed && /^\d+$/.test(amount);
			// A bare "two and four", as in "between two and four", is not a time.
			if (isBare && link !== 'minus ' && Number(amount) < 10 && amount !== '5') return found;
			return `${MINUTES[amount] ?? amount} minutes ${direction} ${hour}${part}`;
		},
	],
	[
		/\b(\d\d?) (before|past|after) (\d\d?) minutes to\b/g,
		(_, minutes, link, half) =>
			`${Number(half) + Number(minutes) * (link === 'before' ? 1 : -1)} minutes to`,
	],
	[pattern(String.raw`\b(\d\d?) (before|after|past) (?=${HOUR}\b)`), '$1 minutes $2 '],
];

const CALENDAR: Rewrite[] = [
	[
		/\b(?:(\d) )?thousand (?:and )?(\d{1,3})\b/g,
		(_, lead = '1', rest) => lead + rest.padStart(3, '0'),
	],
	[/\b2 thousand\b/g, '2000'],
	[/\bafternext (\w+)/g, '$1 after next'],
	[/\bafter the next\b/g, 'after next'],
	[
		pattern(
			String.raw`(?<!next |last |this )\b(week|month|year|quarter|${WEEKDAY}) (next|last)\b(?! (?:week|month|year))`,
		),
		'$2 $1',
	],
	[pattern(String.raw`(?<=\b${WEEKDAY} )(?:of )?(?:the )?week (next|last)\b`), '$1 week'],
	[/(?<![\d./-])(\d\d?)[./-](\d\d?)[./-]((?:19|20)?\d\d)(?!\d)/g, dayAndMonth],
	[/(?<![\d./:-])(\d\d?)(?:[/-]|\.(?=\d\d?\.))(\d\d?)(?![\d/:-]|\.\d)\.?()/g, dayAndMonth],
	[
		/(?<![\d./:-])(\d\d?)(?:th)? of (?:the )?(\d\d?)\b(?: of (\d{4}))?(?! o'clock| minutes|:)/g,
		dayAndMonth,
	],
	[pattern(String.raw`(?<![\d.])(\d\d?)\. ?(?=${MONTH})`), '$1 '],
	[
		pattern(
			String.raw`\b(?:the day|the|(?<!\d )day|(${WEEKDAY})) (3[01]|[12]\d|[1-9])(?=$|[,?!]|\.(?!\d)| (?:at|in|xx|\|)(?: |$))`,
		),
		(_, weekday, day) => `${weekday ? `${weekday} ` : ''}the ${day}th`,
	],
	[/\bday (?=\d\d?(?:th)? of)/g, ''],
	[/(?<=day|week) of (?:the )?month of\b/g, ' of'],
];

/** Digits such as "5.3" and "24 12 14" are read as a date only where nothing else is looked for. */
const DATE_ONLY: Rewrite[] = [
	[/(?<![\d./:-]|at )(\d\d?)\.(\d\d?)(?![\d/:-]|\.\d| o'clock)()/g, dayAndMonth],
	[/(?<![\d./:-])(\d\d?) (\d\d?) ((?:19|20)?\d\d)\b/g, dayAndMonth],
];

const AMOUNTS: Rewrite[] = [
	// A "1" before a figure is an article, as in "un 15 %", and is dropped.
	[/(?<![\d.,] ?)\b1 (?=\d[\d.,]* ?(?:%|percent|thousand|million))/g, ''],
	[/(?<![\d.,])\b(\d\d?) 100\b/g, '$1 hundred'],
	[/(?<=^|xx )(?=million|dozen)/g, '1 '],
	[/(?<=\d|thousand|million) (?:at|to) (?=\d[\d,.]* (?:thousand|million|k))/g, ' to '],
	[/(?<=million|billion|dozen) of\b/g, ''],
	[/(?<=\d) with (?=\d+(?! cents)\b)/g, ' point '],
	[/\bwith (?=\d)/g, 'and '],
];

function rewritten(text: string, rewrites: Rewrite[]): string {
	// The branches look alike because each needs its own overload of `replace`.
	return rewrites.reduce(
		(result, [wording, write]) =>
			typeof write === 'string' ? result.replace(wording, write) : result.replace(wording, write),
		text,
	);
}

/** The kind of value that is being looked for decides what "3 and 15" means. */
export type ValueKind = 'amount' | 'date' | 'time' | 'datetime';

/** `inEnglishOrder` brings a word-for-word translation into English word order. */
export function inEnglishOrder(
	text: string,
	{ dateTimeRewrites = [] }: Lexicon,
	valueKind: ValueKind,
): string {
	if (valueKind === 'amount') return rewritten(text, AMOUNTS);
	const own = rewritten(text, dateTimeRewrites);
	if (valueKind === 'date') return rewritten(own, [...DATE_ONLY, ...CALENDAR, ...CLOCK]);
	return rewritten(own, [...CALENDAR, ...CLOCK]);
}
