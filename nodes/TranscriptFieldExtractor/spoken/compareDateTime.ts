import { DateTime, Info, type Zone } from 'luxon';
import { dayOf, type Day } from './calendar';
import type { DateMention } from './DateMention';
import { findDates } from './findDates';
import { findDelays, findTimes, type TimeMention } from './findTimes';
import { compareDate } from './compareDate';
import { TimeComparer } from './compareTime';
import type { Language } from './Language';
import { Scanner } from './Scanner';
import type { Span } from './Span';
import {
	bestComparison,
	givesValue,
	isContradiction,
	comparisonOf,
	mentionAt,
	type Comparison,
	type Verdict,
} from './Verdict';
import { zonesAfter, zonesIn } from './zones';

/** "In an hour" counts from when it was said, which can be this long after the call began. */
const CALL_MINUTES = 60;

export function calendarDay({ year, month, day }: DateTime): Day {
	return dayOf(year, month, day);
}

function minuteOf({ hour, minute }: DateTime): number {
	return hour * 60 + minute;
}

interface Clock {
	zone: Zone;
	/** The name is absent for the call's own time zone. */
	name?: string;
	compare: (minute: number) => Comparison;
}

interface DatesAndTimes {
	dates: Array<DateMention & Span>;
	/** There is one clock for each zone in which a time may have been meant. */
	clocks: Clock[];
	/**
	 * `fitsUnknownZone` tells whether a time in an unknown zone, such as "your time", may be this
	 * minute.
	 */
	fitsUnknownZone: (minute: number) => boolean;
	/**
	 * `byDelay` compares the value with delays such as "in ten minutes". `minutesToValue` gives the
	 * minutes from such a moment to the value.
	 */
	byDelay: (minutesToValue: (moment: DateTime) => number) => Comparison;
}

function readDatesAndTimes(text: string, callTime: DateTime, language: Language): DatesAndTimes {
	const scanner = new Scanner(text);
	const delays = findDelays(scanner);
	const dates = findDates(scanner, calendarDay(callTime));
	// "Tonight" names the day, and also which nine o'clock is meant.
	scanner.restore(/\b(?:morning|afternoon|evening|(?:to)?night)\b/g);
	// The 3 of Swedish "halv 3" is not three o'clock.
	const times = findTimes(scanner).filter(
		({ certainty }) => language.hasLexicon || certainty === 'certain',
	);
	const own = new Map(times.map((time) => [time, zonesAfter(scanner.after(time))]));
	const isIn = (time: TimeMention, name?: string): boolean => {
		const zones = own.get(time);
		return !Array.isArray(zones) || (name !== undefined && zones.includes(name));
	};
	const names = new Set([...zonesIn(text), ...[...own.values()].filter(Array.isArray).flat()]);
	const comparer = new TimeComparer(times, scanner, text);
	const clocks = [undefined, ...names]
		.filter((name?: string) => times.length === 0 || times.some((time) => isIn(time, name)))
		.map((name?: string) => ({
			name,
			zone: name ? Info.normalizeZone(name) : callTime.zone,
			compare: (minute: number) => comparer.compare(minute, (time) => isIn(time, name)),
		}));
	const fitsUnknownZone = (minute: number): boolean =>
		times.some(
			(time) =>
				own.get(time) === 'unknown' && time.minutes.some((said) => (said - minute) % 30 === 0),
		);
	const byDelay: DatesAndTimes['byDelay'] = (minutesToValue) =>
		comparisonOf(
			delays.map((delay) => {
				const moment = callTime.plus({ minutes: delay.minutes }).startOf('minute');
				const gap = Math.floor(minutesToValue(moment));
				const other =
					gap > 0 && gap <= CALL_MINUTES ? 'fits' : { says: [moment.toFormat('HH:mm')] };
				return mentionAt(text, delay, gap === 0 ? 'derived' : other);
			}),
		);
	return { dates, clocks, fitsUnknownZone, byDelay };
}

function inZone(verdict: Verdict, { name }: Clock): Verdict {
	if (!name || !isContradiction(verdict)) return verdict;
	return { says: verdict.says.map((time) => `${time} in ${name}`) };
}

export function compareDay(value: string, text: string, callTime: DateTime): Comparison {
	const [year, month, day] = value.split('-').map(Number);
	const today = calendarDay(callTime);
	return compareDate(dayOf(year, month, day), findDates(new Scanner(text), today), text, today);
}

/**
 * A time field has no zone, so both the time as said and the same moment on the call's clock are
 * accepted.
 */
export function compareTimeOfDay(
	value: string,
	text: string,
	callTime: DateTime,
	language: Language,
): Comparison {
	const [hour, minute] = value.split(':').map(Number);
	const { dates, clocks, fitsUnknownZone, byDelay } = readDatesAndTimes(text, callTime, language);
	const daysAhead = (dates[0]?.days[0] ?? calendarDay(callTime)) - calendarDay(callTime);
	const comparisons = clocks.flatMap(({ name, zone, compare }) => {
		const asSaid = compare(hour * 60 + minute);
		if (!name) return [asSaid];
		const there = callTime.plus({ days: daysAhead }).set({ hour, minute }).setZone(zone);
		return [asSaid, compare(minuteOf(there))];
	});
	return bestComparison([
		...comparisons,
		byDelay((moment) => hour * 60 + minute - minuteOf(moment)),
		comparisonOf([], fitsUnknownZone(minute) ? 'fits' : 'silent'),
	]);
}

export function compareDateTime(
	value: string,
	text: string,
	callTime: DateTime,
	language: Language,
): Comparison {
	const { dates, clocks, fitsUnknownZone, byDelay } = readDatesAndTimes(text, callTime, language);
	const instant = Date.parse(value);
	const comparisons = clocks.map((clock): Comparison => {
		const local = DateTime.fromMillis(instant, { zone: clock.zone });
		if (!local.isValid) return comparisonOf([]);
		const [day, minute] = [calendarDay(local), minuteOf(local)];
		const onDays = (...days: Day[]): Comparison =>
			bestComparison(days.map((each) => compareDate(each, dates, text, calendarDay(callTime))));
		const onClock = clock.compare(minute);
		const time = inZone(onClock.verdict, clock);
		// "Friday at midnight" and "Friday night at 1" fall on the Saturday.
		const isOvernight = local.hour < 5 && /night\b/.test(text);
		const { verdict: date, parts } = isOvernight ? onDays(day, day - 1) : onDays(day);
		const withVerdict = (verdict: Verdict): Comparison => ({
			verdict,
			parts: [...parts, ...onClock.parts],
		});
		if (date === 'confirmed' && givesValue(time)) return withVerdict(time);
		if (date === 'silent' && time === 'silent') return withVerdict('silent');
		const hoursAhead = local.diff(callTime).as('hours');
		if (dates.length === 0 && givesValue(time) && hoursAhead >= 0 && hoursAhead < 24) {
			return { ...onClock, verdict: 'derived' };
		}
		if (fitsUnknownZone(minute) && isContradiction(time)) {
			const near = onDays(day - 1, day, day + 1).verdict;
			return withVerdict(isContradiction(near) ? near : 'fits');
		}
		return withVerdict([date, time].find(isContradiction) ?? 'fits');
	});
	return bestComparison([
		...comparisons,
		byDelay((moment) => (instant - moment.toMillis()) / 60_000),
	]);
}
