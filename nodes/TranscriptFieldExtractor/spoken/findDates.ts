import type { Day, DayRange } from './calendar';
import { DAYS_OF_A_MONTH, FULL_DATES } from './calendarDates';
import { asPeriods, type DateContext, type DateMention, type DateRule } from './DateMention';
import { DURATION, DURATIONS_FROM_TODAY, movedByDuration } from './durations';
import { HOLIDAY_RULES } from './holidays';
import { PERIOD_RULES } from './periods';
import { phrase, type Scanner } from './Scanner';
import type { Span } from './Span';
import { DAYS_OF_A_NAMED_WEEK, NEARBY_DAYS } from './weekdays';

type PlacedDate = DateMention & Span;

const PAST =
	/\b(?:was|were|had|did|ago|last|since|back|already|past|met|spoke|sent|went|began|came|got|took|left|paid|bought|ran|saw|told|made|born|(?!need|(?:pro|suc|ex)ceed|speed|indeed|hundred)[a-z]{3,20}ed)\b/;
const OFFSET = new RegExp(
	String.raw`\b(?:in )?(?<about>(?:about|around|roughly) )?${DURATION} (?<link>from|after|before|prior to|ahead of|on) $`,
);
/** Fiscal periods are skipped, because a company's year need not be the calendar year. */
const FISCAL = phrase(
	String.raw`(?:(?:q ?[1-4]|[1-4]th quarter|h[12]) (?:of )?(?:\w+ )?)?(?:fiscal|financial|fy)(?: ?(?:q ?[1-4]|quarter|year|h[12]|\d{2,4})){1,2}`,
);
const OTHER_DURATION = phrase(DURATION);
/** "Before" and "after" a date are taken to reach this many days from it. */
const REACH = 31;

/**
 * Rules for longer wording come first, because each rule removes what it has read from the text.
 */
const ANCHORS = [
	...FULL_DATES,
	...HOLIDAY_RULES,
	DAYS_OF_A_MONTH[0],
	...DAYS_OF_A_NAMED_WEEK,
	...PERIOD_RULES,
	...DAYS_OF_A_MONTH.slice(1),
	...NEARBY_DAYS,
];

function applyRules(rules: DateRule[], context: DateContext): PlacedDate[] {
	return rules.flatMap(([pattern, read]) =>
		context.scanner.take(pattern, (groups) => read(groups, context)),
	);
}

/**
 * `withLeadIn` applies the words that stand before a date, such as "two weeks from" or "the week
 * of".
 */
function withLeadIn(mention: PlacedDate, { scanner, today }: DateContext): PlacedDate {
	const before = scanner.before(mention);
	const { days, periods = [] } = mention;
	const offset = OFFSET.exec(before);
	if (offset?.groups && (offset.groups.link !== 'on' || /week|fortnight/.test(offset[0]))) {
		const start = mention.start - offset[0].length;
		scanner.blank({ start, end: mention.start });
		const { groups } = offset;
		const direction = /before|prior|ahead/.test(groups.link) ? -1 : 1;
		const move = (day: Day): ReturnType<typeof movedByDuration> =>
			movedByDuration(day, direction, groups);
		// "The week after" is any day of that week.
		const slack = groups.count === 'the' && groups.unit !== 'day' ? 6 : 0;
		return {
			start,
			end: mention.end,
			days: days.flatMap((day) => move(day).days),
			periods: [
				...days.flatMap((day) => move(day).periods),
				...periods.map(([first, last]): DayRange => [move(first).days[0], move(last).days[0]]),
				// "Twelve months from March 1" also names a start.
				...asPeriods(groups.link === 'on' || /month|year/.test(groups.unit) ? days : []),
			].map(([first, last]) => [first - slack, last + slack]),
		};
	}
	const edges = [...days, ...periods.flat()];
	const widened = (back: number, ahead: number): PlacedDate => ({
		...mention,
		periods: [...periods, ...edges.map((day): DayRange => [day - back, day + ahead])],
	});
	if (/\bweek (?:of|starting|commencing|beginning) $/.test(before)) return widened(3, 6);
	if (/\b(?:before|prior to|ahead of) $/.test(before)) {
		return widened(Math.max(1, Math.min(REACH, Math.min(...edges) - today)), 0);
	}
	if (/\bafter $/.test(before)) return widened(0, REACH);
	// "By June" is met by the last day of May.
	return days.length === 0 && /\b(?:by|until) $/.test(before) ? widened(1, 0) : mention;
}

/**
 * A duration such as "a 12-month term" or "push it a week" allows the dates at that distance from
 * the others.
 */
function workedOut(anchors: Day[], scanner: Scanner): PlacedDate[] {
	return scanner.take(OTHER_DURATION, (groups) => ({
		days: [],
		periods: anchors
			.flatMap((day) =>
				groups.count === 'the'
					? []
					: [movedByDuration(day, 1, groups), movedByDuration(day, -1, groups)],
			)
			.flatMap(({ days }) => days.map((day): DayRange => [day - 1, day])),
		doubtful: true,
	}));
}

const MAX_ANCHORS = 8;

/** `findDates` takes all wording about days out of the scanner's text. */
export function findDates(scanner: Scanner, today: Day): PlacedDate[] {
	const context = { scanner, today, looksBack: PAST.test(scanner.rest) };
	scanner.take(FISCAL, () => ({}));
	const anchored = applyRules(ANCHORS, context).map((mention) => withLeadIn(mention, context));
	// Beside another date, "two weeks later" may count from that one.
	const countsFromToday = anchored.length === 0 || !/\blater\b/.test(scanner.rest);
	const mentions = [
		...anchored,
		...(countsFromToday ? applyRules(DURATIONS_FROM_TODAY, context) : []),
	];
	const anchors = [today, ...mentions.flatMap(({ days }) => days)].slice(0, MAX_ANCHORS);
	return [...mentions, ...workedOut(anchors, scanner)];
}

/**
 * `skipFullDates` takes out only the dates with a month's name or number, whose digits are not an
 * amount.
 */
export function skipFullDates(scanner: Scanner, today: Day): void {
	applyRules(FULL_DATES, { scanner, today, looksBack: false });
}
