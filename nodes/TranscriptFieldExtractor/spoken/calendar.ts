/**
 * A day is counted in whole days since 1970, so that dates add up without zones or daylight saving.
 */
export type Day = number;
export type DayRange = [first: Day, last: Day];

const DAY_MS = 86_400_000;
export const [MONDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY] = [0, 3, 4, 5, 6];
export const MONTHS_IN: Record<string, number> = { month: 1, quarter: 3, year: 12 };

/** Months and days beyond the usual range roll over. */
export function dayOf(year: number, month: number, day: number): Day {
	return Date.UTC(year, month - 1, day) / DAY_MS;
}

export function partsOf(day: Day): { year: number; month: number; day: number } {
	const date = new Date(day * DAY_MS);
	return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** The list is empty if the month has no such day. */
export function existingDays(year: number, month: number, day: number): Day[] {
	const found = dayOf(year, month, day);
	return partsOf(found).day === day ? [found] : [];
}

export function isoDate(day: Day): string {
	return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** Weekdays are counted from 0, which is Monday. The first day of 1970 was a Thursday. */
export function weekdayOf(day: Day): number {
	return (((day + THURSDAY) % 7) + 7) % 7;
}

export function onOrAfter(day: Day, weekday: number): Day {
	return day + ((weekday - weekdayOf(day) + 7) % 7);
}

export function monthsFrom(year: number, month: number, count = 1): DayRange {
	return [dayOf(year, month, 1), dayOf(year, month + count, 0)];
}

/** A month after January 31 is the last day of February. */
export function plusMonths(from: Day, count: number): Day {
	const { year, month, day } = partsOf(from);
	return Math.min(dayOf(year, month + count, day), dayOf(year, month + count + 1, 0));
}

export function plusWorkingDays(from: Day, count: number): Day {
	let day = from;
	for (let left = Math.abs(count); left > 0;) {
		day += Math.sign(count);
		if (weekdayOf(day) < SATURDAY) left--;
	}
	return day;
}

export function periodContains([first, last]: DayRange, day: Day): boolean {
	return first <= day && day <= last;
}
