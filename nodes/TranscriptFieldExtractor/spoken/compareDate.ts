import { unique } from '../../shared/values';
import { periodContains, isoDate, type Day, type DayRange } from './calendar';
import type { DateMention } from './DateMention';
import type { Span } from './Span';
import { comparisonOf, mentionAt, type Comparison, type Verdict } from './Verdict';

const A_MONTH = 27;
const A_WEEK = 6;

/** Each entry holds wording that no calendar settles, and how many days ahead it may point. */
const VAGUE: Array<[wording: RegExp, reach: number]> = [
	[/\b(?:fiscal|fy ?\d*|financial year|years? and a half)\b/, 730],
	[/\b(?:spring|summer|autumn|winter|(?:the|this|next) fall|holidays?|new year)\b/, 425],
	[/\b(?:(?:few|several) months|months? and a half|half (?:a )?year)\b/, 275],
	[
		/\b(?:(?:few|several) weeks|weeks? and a half|half (?:a )?month|month (?:after|before) that)\b/,
		92,
	],
	[/\b(?:(?:few|several) days|(?:following|next) day)\b/, 31],
	// These phrases count from a day that the quote need not name: "the Friday after", "a week before
	// the audit".
	[
		/\b(?:\w*day|week|month)s? (?:after|before)(?: (?:that|the|our|their|we|they)\b|[^\w ]|$)|\b(?:that|the same) (?:week|month)\b/,
		183,
	],
];

const lengthOf = ([first, last]: DayRange): number => last - first;

/** These facts about all of a text's dates are gathered once, and not again for each date. */
interface OtherDates {
	/** These are the periods that can say which "Monday" or "5th" is meant. */
	periods: DayRange[];
	/** These are the lengths of the recurring days, such as "Monday", that the value is not on. */
	missedLengths: number[];
	hasDay: boolean;
}

function qualifyingPeriods({ doubtful, recurs, periods = [] }: DateMention): DayRange[] {
	return doubtful || recurs ? [] : periods;
}

/** `qualifiersOf` finds the periods that settle a day which recurs within `length` days. */
function qualifiersOf(length: number, periods: DayRange[]): DayRange[] {
	const isWeekday = length < A_MONTH;
	return periods
		.filter((period) => lengthOf(period) < length && (isWeekday || lengthOf(period) * 1.2 > length))
		.map(([first, last]) => (first === last ? [first - A_WEEK, last + A_WEEK] : [first, last]));
}

function verdictOnMention(mention: DateMention, day: Day, others: OtherDates): Verdict {
	const { days, periods = [], doubtful, recurs } = mention;
	const qualifiers = recurs ? qualifiersOf(recurs.length, others.periods) : [];
	if (recurs?.isOn(day) && qualifiers.some((period) => periodContains(period, day)))
		return 'confirmed';
	// In "two months from today, on a Tuesday", the weekday settles the date, so the exact day in two
	// months only fits.
	const isQualifier = others.missedLengths.some(
		(length) => qualifiersOf(length, qualifyingPeriods(mention)).length > 0,
	);
	if (days.includes(day)) return qualifiers.length > 0 || isQualifier ? 'fits' : 'confirmed';
	// A period of a month or more gives its last day, since a deal that closes "in June" is entered
	// as June 30.
	const isDeadline = periods.some((period) => period[1] === day && lengthOf(period) >= A_MONTH);
	if (isDeadline && days.length === 0 && !doubtful) {
		return others.hasDay ? 'fits' : 'derived';
	}
	if (periods.some((period) => periodContains(period, day))) return 'fits';
	if (doubtful) return 'silent';
	if (days.length > 0) return { says: days.map(isoDate) };
	return { says: periods.slice(0, 2).map((period) => period.map(isoDate).join(' to ')) };
}

export function compareDate(
	day: Day,
	mentions: Array<DateMention & Span>,
	text: string,
	today: Day,
): Comparison {
	const vague = VAGUE.filter(([wording]) => wording.test(text)).map(([, reach]): Verdict => {
		const period: DayRange = [today - reach / 2, today + reach];
		return periodContains(period, day) ? 'fits' : { says: [`a day before ${isoDate(period[1])}`] };
	});
	const others = {
		periods: mentions.flatMap(qualifyingPeriods),
		missedLengths: unique(
			mentions.flatMap(({ recurs }) => (recurs && !recurs.isOn(day) ? recurs.length : [])),
		),
		hasDay: mentions.some(({ days }) => days.length > 0),
	};
	return comparisonOf(
		mentions.map((mention) => mentionAt(text, mention, verdictOnMention(mention, day, others))),
		...vague,
	);
}
