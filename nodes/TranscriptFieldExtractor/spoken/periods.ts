import { monthNumber } from '../../shared/fields/readDate';
import {
	FRIDAY,
	MONTHS_IN,
	monthsFrom,
	onOrAfter,
	partsOf,
	plusWorkingDays,
	SATURDAY,
	weekdayOf,
	type DayRange,
} from './calendar';
import {
	MONTH,
	nearestOccurrences,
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

const PART = String.raw`(?:(?:the )?(?<part>end|close|beginning|start|middle|(?:last|final|[1-5]th) (?:(?:business |working )?day|week|half|${WEEKDAY})) (?:of|in) |(?<edge>early|mid|late|end)(?: in |[ -]))?`;
const ENDING = '(?<ending>[ -]end)?';
const IN_YEAR = `(?:,? (?:of |in )?(?<year>${YEAR}))?`;
/** These month names are also first names or a verb, or are too short to tell. */
const AMBIGUOUS_MONTH = /^(?:april|may|june|august|[a-z]{3})$/;

/** `partOf` narrows a period to its "end", "first Monday" and the like. */
function partOf([first, last]: DayRange, part: string): DateMention {
	const third = Math.ceil((last - first) / 3);
	const isLast = /^(?:end|close|last|final)/.test(part);
	const weekday = weekdayNumber(part.split(' ')[1] ?? '');
	const nth = Number.parseInt(part) - 1;
	if (weekday >= 0) {
		return { days: [isLast ? onOrAfter(last - 6, weekday) : onOrAfter(first + 7 * nth, weekday)] };
	}
	if (part.endsWith('week')) {
		return {
			days: [],
			periods: [isLast ? [last - 9, last] : [first + 7 * nth - 3, first + 7 * nth + 9]],
		};
	}
	if (/(?:business|working) day/.test(part)) {
		return { days: [isLast ? plusWorkingDays(last + 1, -1) : plusWorkingDays(first - 1, nth + 1)] };
	}
	if (part.endsWith('day')) return { days: [isLast ? last : first + nth] };
	const opening: DayRange[] = [[first, first + third]];
	const closing: DayRange[] = [[last - third - (last - first < 7 ? 1 : 0), last]];
	if (part === 'early') return { days: [], periods: opening };
	if (part === 'late') return { days: [], periods: closing };
	if (part === 'beginning' || part === 'start') {
		return { days: [first, plusWorkingDays(first - 1, 1)], periods: opening };
	}
	if (part === 'end' || part === 'close') {
		return { days: [last, plusWorkingDays(last + 1, -1)], periods: closing };
	}
	const margin = part.startsWith('mid') ? Math.floor((last - first) / 4) : 0;
	return { days: [], periods: [[first + margin, last - margin]] };
}

function mentionOf(periods: DayRange[], { part, edge, ending }: RegexGroups): DateMention {
	const parts = periods.map((period) => partOf(period, part ?? edge ?? (ending ? 'end' : '')));
	return {
		days: parts.flatMap(({ days }) => days),
		periods: parts.flatMap((each) => each.periods ?? []),
	};
}

function yearly(
	month: number,
	length: number,
	groups: RegexGroups,
	context: DateContext,
): DateMention {
	const { today } = context;
	const { year } = partsOf(today);
	const inYear = (each: number): DayRange => monthsFrom(each, month, length);
	if (groups.year) return mentionOf(yearsOf(groups.year, today).map(inYear), groups);
	const all = [year - 1, year, year + 1].map(inYear);
	const step = stepOf(groups.which);
	if (step < 0) return mentionOf(all.filter(([, last]) => last < today).slice(-2), groups);
	const ahead = all.filter(([first]) => first > today);
	return mentionOf(step > 0 ? ahead : nearestOccurrences(all, RECENT_IN_A_YEAR, context), groups);
}

function namedMonth(groups: RegexGroups, context: DateContext): DateMention {
	const { month = '', part, edge, which, year, lead } = groups;
	const mention = yearly(monthNumber(month), 1, groups, context);
	const isCertain = part || edge || which || year || lead || !AMBIGUOUS_MONTH.test(month);
	return { ...mention, doubtful: !isCertain };
}

function relative(groups: RegexGroups, { today }: DateContext): DateMention | undefined {
	const { unit = '', which, beyond, part, edge, ending } = groups;
	if (!which && !beyond && !part && !edge && !ending) return undefined;
	const step = stepOf(beyond ?? which);
	const monday = today - weekdayOf(today) + 7 * step;
	// On a weekend, "this week" and "next week" are said of the week ahead as well.
	const mondays = weekdayOf(today) > FRIDAY && step === 0 ? [monday, monday + 7] : [monday];
	if (unit === 'week')
		return mentionOf(
			mondays.map((day) => [day, day + 6]),
			groups,
		);
	if (unit === 'weekend') {
		const firsts = step === 1 ? [monday - 7, monday] : [monday];
		return mentionOf(
			firsts.map((day) => [day + SATURDAY, day + 6]),
			groups,
		);
	}
	const { year, month } = partsOf(today);
	const length = MONTHS_IN[unit];
	const first = month - ((month - 1) % length) + step * length;
	const mention = mentionOf([monthsFrom(year, first, length)], groups);
	// "In the next month" also runs from today.
	if (groups.article && which && step !== 0) {
		const far = today + step * length * 31;
		mention.periods?.push([Math.min(today, far), Math.max(today, far)]);
	}
	return mention;
}

export const PERIOD_RULES: DateRule[] = [
	[
		phrase(
			String.raw`${PART}(?:(?<which>${RELATIVE_DATE_WORD}) )?(?:the )?(?:q ?(?<short>[1-4])|(?<long>[1-4])th quarter|h(?<half>[12]))${IN_YEAR}${ENDING}`,
		),
		(groups, context) => {
			const length = groups.half ? 6 : 3;
			const number = Number(groups.short ?? groups.long ?? groups.half);
			return yearly((number - 1) * length + 1, length, groups, context);
		},
	],
	[
		phrase(
			`(?<lead>(?:in|for|during|around|of|is|since|from) |(?<=(?:by|until|before|after) ))?${PART}(?:(?<which>${RELATIVE_DATE_WORD}) )?(?<month>${MONTH})${IN_YEAR}${ENDING}`,
		),
		(groups, context) => {
			const isVerb = groups.month === 'may' && groups.which === 'this';
			const lead = groups.lead === undefined ? undefined : 'given';
			return isVerb ? undefined : namedMonth({ ...groups, lead }, context);
		},
	],
	[
		phrase(
			`${PART}(?<article>the )?(?:(?<which>${RELATIVE_DATE_WORD}) )?(?<unit>weekend|week|month|quarter|year)(?<beyond> after next| before last)?${ENDING}`,
		),
		relative,
	],
	[
		phrase('eo(?<letter>[wmqy])'),
		({ letter = '' }, context) => {
			const unit = ['week', 'month', 'quarter', 'year'].find((each) => each.startsWith(letter));
			return relative({ unit, part: 'end' }, context);
		},
	],
	[
		phrase(`(?<lead>(?:in|during|since) )?${PART}(?<year>${YEAR})`),
		(groups, context) => ({
			...yearly(1, 12, groups, context),
			doubtful: !groups.lead && !groups.part && !groups.edge,
		}),
	],
];
