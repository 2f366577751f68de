import { DateTime, Info, type Zone } from 'luxon';
import { dayOf, type Day } from './calendar';
import type { DateMention } from './DateMention';
import { findDates } from './findDates';
import { findTimes, type TimeMention } from './findTimes';
import { judgeDate } from './judgeDate';
import { TimeJudge } from './judgeTime';
import { Scanner } from './Scanner';
import { isContradiction, mostFavourable, type Verdict } from './Verdict';
import { zonesAfter, zonesIn } from './zones';

export function calendarDay({ year, month, day }: DateTime): Day {
	return dayOf(year, month, day);
}

function minuteOf({ hour, minute }: DateTime): number {
	return hour * 60 + minute;
}

interface Clock {
	zone: Zone;
	/** Its name, unless it is the zone of the call. */
	name?: string;
	judge: (minute: number) => Verdict;
}

interface Moments {
	dates: DateMention[];
	/** One for each zone in which a time may have been meant. */
	clocks: Clock[];
	/** Whether a time in a zone that cannot be known, such as "your time", may be this minute. */
	fitsUnknownZone: (minute: number) => boolean;
}

function readMoments(text: string, callTime: DateTime, isEnglish: boolean): Moments {
	const scanner = new Scanner(text);
	const dates = findDates(scanner, calendarDay(callTime));
	// "Tonight" names the day, and also which nine o'clock is meant.
	scanner.restore(/\b(?:morning|afternoon|evening|(?:to)?night)\b/g);
	// The 3 of "halb 3" is not three o'clock.
	const times = findTimes(scanner).filter(({ certainty }) => isEnglish || certainty === 'certain');
	const own = new Map(times.map((time) => [time, zonesAfter(scanner.after(time))]));
	const isIn = (time: TimeMention, name?: string): boolean => {
		const zones = own.get(time);
		return !Array.isArray(zones) || (name !== undefined && zones.includes(name));
	};
	const names = new Set([...zonesIn(text), ...[...own.values()].filter(Array.isArray).flat()]);
	const judge = new TimeJudge(times, scanner, text);
	const clocks = [undefined, ...names]
		.filter((name?: string) => times.length === 0 || times.some((time) => isIn(time, name)))
		.map((name?: string) => ({
			name,
			zone: name ? Info.normalizeZone(name) : callTime.zone,
			judge: (minute: number) => judge.judge(minute, (time) => isIn(time, name)),
		}));
	const fitsUnknownZone = (minute: number): boolean =>
		times.some(
			(time) =>
				own.get(time) === 'unknown' && time.minutes.some((said) => (said - minute) % 30 === 0),
		);
	return { dates, clocks, fitsUnknownZone };
}

function inZone(verdict: Verdict, { name }: Clock): Verdict {
	if (!name || !isContradiction(verdict)) return verdict;
	return { says: verdict.says.map((time) => `${time} in ${name}`) };
}

export function judgeDay(value: string, text: string, callTime: DateTime): Verdict {
	const [year, month, day] = value.split('-').map(Number);
	const dates = findDates(new Scanner(text), calendarDay(callTime));
	return judgeDate(dayOf(year, month, day), dates, text);
}

/** A time field has no zone: the time as said and the same moment on the call's clock are fair. */
export function judgeTimeOfDay(
	value: string,
	text: string,
	callTime: DateTime,
	isEnglish: boolean,
): Verdict {
	const [hour, minute] = value.split(':').map(Number);
	const { dates, clocks, fitsUnknownZone } = readMoments(text, callTime, isEnglish);
	const daysAhead = (dates[0]?.days[0] ?? calendarDay(callTime)) - calendarDay(callTime);
	const verdicts = clocks.flatMap(({ name, zone, judge }) => {
		const asSaid = judge(hour * 60 + minute);
		if (!name) return [asSaid];
		const there = callTime.plus({ days: daysAhead }).set({ hour, minute }).setZone(zone);
		return [asSaid, judge(minuteOf(there))];
	});
	return mostFavourable(fitsUnknownZone(minute) ? [...verdicts, 'fits'] : verdicts);
}

export function judgeDateTime(
	value: string,
	text: string,
	callTime: DateTime,
	isEnglish: boolean,
): Verdict {
	const { dates, clocks, fitsUnknownZone } = readMoments(text, callTime, isEnglish);
	const verdicts = clocks.map((clock): Verdict => {
		const local = DateTime.fromMillis(Date.parse(value), { zone: clock.zone });
		if (!local.isValid) return 'silent';
		const [day, minute] = [calendarDay(local), minuteOf(local)];
		const onDays = (...days: Day[]): Verdict =>
			mostFavourable(days.map((each) => judgeDate(each, dates, text)));
		const time = inZone(clock.judge(minute), clock);
		// "Friday at midnight" and "Friday night at 1" fall on the Saturday.
		const isOvernight = local.hour < 5 && /night\b/.test(text);
		const date = isOvernight ? onDays(day, day - 1) : onDays(day);
		if (date === 'confirmed' && time === 'confirmed') return 'confirmed';
		if (fitsUnknownZone(minute) && isContradiction(time)) {
			const near = onDays(day - 1, day, day + 1);
			return isContradiction(near) ? near : 'fits';
		}
		return [date, time].find(isContradiction) ?? 'fits';
	});
	return mostFavourable(verdicts);
}
