import { MONTHS_IN, plusMonths, plusWorkingDays, type Day, type DayRange } from './calendar';
import { asPeriods, type DateMention, type DateRule } from './DateMention';
import { phrase, type RegexGroups } from './Scanner';

export const DURATION = String.raw`(?:(?<least>\d{1,3})(?: ?- ?|,? (?:to |or )?))??(?<count>\d{1,3}|an?|one|the|a couple(?: of)?)[ -](?<unit>(?:business |working )?day|week|fortnight|month|quarter(?! (?:to|past|after|till?|before|of) (?:\d|noon|mid))|year)s?`;
const DAYS_IN: Record<string, number> = { day: 1, week: 7, fortnight: 14 };
/** A duration said with "about" may be off by this share of its length. */
const LEEWAY = 0.25;

function plus(from: Day, count: number, unit: string): Day {
	if (unit in DAYS_IN) return from + count * DAYS_IN[unit];
	if (unit in MONTHS_IN) return plusMonths(from, count * MONTHS_IN[unit]);
	return plusWorkingDays(from, count);
}

function between(one: Day, other: Day): DayRange {
	return [Math.min(one, other), Math.max(one, other)];
}

/**
 * `movedByDuration` gives the days to which a duration leads from a day, forwards (1) or backwards
 * (-1).
 */
export function movedByDuration(
	from: Day,
	direction: number,
	groups: RegexGroups,
): Required<Pick<DateMention, 'days' | 'periods'>> {
	const { least, count = '', unit = '', about } = groups;
	const isCouple = count.includes('couple');
	const number = direction * (isCouple ? 2 : Number(count) || (count === '0' ? 0 : 1));
	const day = plus(from, number, unit);
	const days = least ? [plus(from, direction * Number(least), unit), day] : [day];
	const leeway = about || isCouple ? Math.ceil(Math.abs(day - from) * LEEWAY) : 0;
	const [first, last] = between(days[0], day);
	const thirtyDayMonths = unit === 'month' ? [from + 30 * number] : [];
	return { days, periods: [[first - leeway, last + leeway], ...asPeriods(thirtyDayMonths)] };
}

const ABOUT = '(?<about>(?:about|around|roughly|approximately|maybe|like|another) )?';
const OR_SO = '(?<orSo> or so)?';

const fromToday =
	(direction: number): DateRule[1] =>
	(groups, { today }) =>
		groups.count === 'the'
			? undefined
			: movedByDuration(today, direction, { ...groups, about: groups.about ?? groups.orSo });

export const DURATIONS_FROM_TODAY: DateRule[] = [
	[
		phrase(`(?:within|(?:within|in|over) the (?:next|coming)) (?!the )${DURATION}`),
		(groups, { today }) => {
			const { days } = movedByDuration(today, 1, groups);
			return { days, periods: [between(today, Math.max(...days))] };
		},
	],
	[phrase(`${ABOUT}${DURATION}${OR_SO} (?:from now|hence|later|out|away)`), fromToday(1)],
	[phrase(`${ABOUT}${DURATION}${OR_SO} (?:ago|back)`), fromToday(-1)],
	[phrase(`in ${ABOUT}${DURATION}${OR_SO}(?! (?:after|before|from|and a half))`), fromToday(1)],
];
