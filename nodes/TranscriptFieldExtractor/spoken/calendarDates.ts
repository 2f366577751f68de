import { monthNumber } from '../../shared/fields/readDate';
import { existingDays, partsOf, weekdayOf, type Day } from './calendar';
import {
	asPeriods,
	MONTH,
	nearestOccurrences,
	NO_UNIT,
	RECENT_IN_A_YEAR,
	stepOf,
	WEEKDAY,
	weekdayNumber,
	RELATIVE_DATE_WORD,
	YEAR,
	yearsOf,
	type DateContext,
	type DateMention,
	type DateRule,
} from './DateMention';
import { phrase, type RegexGroups } from './Scanner';

const DAY = String.raw`(?:3[01]|[12]\d|0?[1-9])`;
const LEAD = String.raw`(?:(?:${RELATIVE_DATE_WORD} )?(?<weekday>${WEEKDAY}|sat|sun)\.?,? )?(?:(?<which>next|last) )?`;
const SHORT_YEAR = String.raw`\d\d(?=$|[.?!](?!\d))`;
const IN_YEAR = `(?: ?,? (?:of |in )?(?<year>${YEAR}))?`;
const UNTIL = '(?: ?- ?|,? (?:to|or|and|through|until) )(?:the )?';
/** In "March twenty twenty-seven", the twenty begins a year and is not a day. */
const NOT_A_YEAR = String.raw`(?!(?:19|20) \d\d(?! \d\d|:| ?[ap]m|\d))`;
const RECENT_IN_A_MONTH = 7;

function inMonth(month: number, day: number, groups: RegexGroups, context: DateContext): Day[] {
	if (month > 12 || month < 1) return [];
	if (groups.year) {
		return yearsOf(groups.year, context.today).flatMap((year) => existingDays(year, month, day));
	}
	const { year } = partsOf(context.today);
	const all = [-1, 0, 1, 2, 3, 4].flatMap((step) => existingDays(year + step, month, day));
	if (groups.which === 'last') return all.filter((each) => each < context.today).slice(-1);
	const near = nearestOccurrences(asPeriods(all), RECENT_IN_A_YEAR, context).map(
		([first]) => first,
	);
	return groups.which ? [...near.slice(0, 1), ...existingDays(year + 1, month, day)] : near;
}

function daysOf({ day, other }: RegexGroups): number[] {
	return [day, other].filter((each) => each !== undefined).map(Number);
}

function namedMonth(groups: RegexGroups, context: DateContext): DateMention | undefined {
	const month = monthNumber(groups.month ?? '');
	const numbers = daysOf(groups);
	const days = numbers.flatMap((day) => inMonth(month, day, groups, context));
	if (days.length === 0) return undefined;
	const isOn = (day: Day): boolean =>
		partsOf(day).month === month && numbers.includes(partsOf(day).day);
	const width = Math.abs(numbers[0] - (numbers[1] ?? numbers[0]));
	const firsts = width ? inMonth(month, Math.min(...numbers), groups, context) : [];
	return {
		days,
		periods: firsts.map((first) => [first, first + width]),
		recurs: groups.year ? undefined : { length: 366, isOn },
	};
}

function eitherOrder(groups: RegexGroups, context: DateContext): DateMention | undefined {
	const [first, second] = [Number(groups.first), Number(groups.second)];
	const days = [
		...inMonth(first, second, groups, context),
		...inMonth(second, first, groups, context),
	];
	return days.length > 0 ? { days } : undefined;
}

/** When the month is named, the parts can be told apart in any order: "2020/Sep/23", "Jan/3". */
function inAnyOrder(groups: RegexGroups, context: DateContext): DateMention | undefined {
	const parts = groups.parts?.split(/[-/]/) ?? [];
	const month = parts.find((part) => /\D/.test(part));
	const [day, shortYear] = parts.filter((part) => /^\d\d?$/.test(part));
	const year = parts.find((part) => /^\d{4}$/.test(part)) ?? shortYear;
	return month && day ? namedMonth({ month, day, year }, context) : undefined;
}

function dayAlone(groups: RegexGroups, context: DateContext): DateMention | undefined {
	const { year, month } = partsOf(context.today);
	const numbers = daysOf(groups);
	const inMonths = (day: number, steps: number[]): Day[] =>
		steps.flatMap((step) => existingDays(year, month + step, day));
	const days = numbers.flatMap((day) => {
		if (groups.of && groups.of !== 'the') return inMonths(day, [stepOf(groups.of)]);
		const all = inMonths(day, [-2, -1, 0, 1, 2, 3]);
		const near = nearestOccurrences(asPeriods(all), RECENT_IN_A_MONTH, context).map(
			([first]) => first,
		);
		const weekday = weekdayNumber(groups.weekday ?? '');
		const onWeekday = all.slice(1).filter((each) => weekdayOf(each) === weekday);
		// A speaker can be wrong about the weekday, so it only counts where some month has it.
		const meant = onWeekday.filter((each) => each >= context.today || near.includes(each));
		return meant.length === 0 ? near : meant.slice(0, 2);
	});
	if (days.length === 0) return undefined;
	const isOn = (day: Day): boolean => numbers.includes(partsOf(day).day);
	return { days, recurs: groups.of ? undefined : { length: 31, isOn } };
}

/** These rules read dates that name a month. */
export const FULL_DATES: DateRule[] = [
	[
		phrase(
			String.raw`${LEAD}(?<year>(?:19|20)\d\d)(?: ?[-/.] ?| )(?<month>\d\d?)(?: ?[-/.] ?| )(?<day>\d\d?)(?:t[\d:.]{5,12}z?)?`,
		),
		(groups, context) => {
			const days = inMonth(Number(groups.month), Number(groups.day), groups, context);
			return days.length > 0 ? { days } : undefined;
		},
	],
	[
		phrase(
			String.raw`${LEAD}(?<first>\d\d?)(?<mark>[-/.])(?<second>\d\d?)\k<mark>(?<year>(?:19|20)?\d\d)`,
		),
		eitherOrder,
	],
	[
		phrase(String.raw`${LEAD}(?<parts>(?:\d{1,4}|${MONTH})(?:[-/](?:\d{1,4}|${MONTH})){1,2})`),
		inAnyOrder,
	],
	[phrase(String.raw`${LEAD}(?!24/7)(?<first>\d\d?)/(?<second>\d\d?)`), eitherOrder],
	[
		phrase(
			String.raw`${LEAD}(?:the )?(?:(?<other>${DAY})(?:th)?${UNTIL})?(?<day>${DAY})(?:th(?: day)? of |th | of |(?! may [a-z])(?!\.? ${MONTH} ${DAY}(?:th|\b(?! \d\d)))(?:\.? |-|))(?<month>${MONTH})(?:(?:\.? ?,? (?:of |in )?|-)(?<year>${YEAR}|${SHORT_YEAR}))?`,
		),
		namedMonth,
	],
	[
		phrase(
			String.raw`${LEAD}(?<month>${MONTH})(?:\.? ?|, (?=\d\d?th))(?:the )?${NOT_A_YEAR}(?<day>${DAY})(?:th|${NO_UNIT})(?:${UNTIL}(?<other>${DAY})(?:th|${NO_UNIT}))?${IN_YEAR}`,
		),
		namedMonth,
	],
];

const DAY_ALONE = `${LEAD}(?:the )?(?<day>${DAY})(?:th|(?= of (?:the )?${RELATIVE_DATE_WORD} month))(?:${UNTIL}(?<other>${DAY})th)?`;
/** Before any other word, an ordinal usually counts something: "the first call". */
const AFTER_A_DAY = String.raw`(?= ?(?:$|[^\w\s'-])| (?:\d|(?:at|in|on|is|was|works?|would|will|should|could|and|or|but|so|then|if|for|to|please|around|by|from|as|we|i|it|that|because|though|sounds|suits|looks|with|when|after|before|instead|right|okay|ok|latest)\b))`;

export const DAYS_OF_A_MONTH: DateRule[] = [
	[
		phrase(`${DAY_ALONE}(?: day)?,? (?:of )?(?:the )?(?<of>${RELATIVE_DATE_WORD}|the) month`),
		dayAlone,
	],
	[
		phrase(
			String.raw`(?:(?<=^|\b(?:on|by|until|till|due) )(?!\d+th,)|(?=the |${RELATIVE_DATE_WORD} |${WEEKDAY}))${DAY_ALONE}${AFTER_A_DAY}`,
		),
		dayAlone,
	],
	[phrase(String.raw`(?<weekday>${WEEKDAY}) (?<day>1[3-9]|2[4-9]|3[01])(?=$|[.?!,])`), dayAlone],
	[
		phrase(`(?=the )${DAY_ALONE}`),
		(groups, context) => ({
			days: [],
			periods: asPeriods(dayAlone(groups, context)?.days ?? []),
			doubtful: true,
		}),
	],
];
