import { dayOf, MONDAY, onOrAfter, partsOf, SUNDAY, THURSDAY, type Day } from './calendar';
import {
	asPeriods,
	nearestOccurrences,
	stepOf,
	RELATIVE_DATE_WORD,
	YEAR,
	yearsOf,
	type DateRule,
} from './DateMention';
import { phrase } from './Scanner';

const RECENT_DAYS = 60;

/** Easter is the Sunday after the church's full moon of spring, in the Gregorian calendar. */
function easter(year: number): Day {
	const [cycle, century] = [year % 19, Math.floor(year / 100)];
	const drift = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
	const moon = (19 * cycle + 15 + drift) % 30;
	const isCapped = moon === 29 || (moon === 28 && cycle > 10);
	return onOrAfter(dayOf(year, 3, 22 + moon - Number(isCapped)), SUNDAY);
}

/** A name that is the beginning of a longer name is listed after the longer one. */
const HOLIDAYS: Array<[name: string, dayIn: (year: number) => Day]> = [
	['christmas eve', (year) => dayOf(year, 12, 24)],
	['(?:christmas|xmas)(?: day)?', (year) => dayOf(year, 12, 25)],
	["new year'?s eve", (year) => dayOf(year, 12, 31)],
	["new year'?s(?: day)?", (year) => dayOf(year, 1, 1)],
	["valentine'?s day", (year) => dayOf(year, 2, 14)],
	['halloween', (year) => dayOf(year, 10, 31)],
	['good friday', (year) => easter(year) - 2],
	['easter monday', (year) => easter(year) + 1],
	['easter(?: sunday)?', easter],
	['memorial day', (year) => onOrAfter(dayOf(year, 5, 25), MONDAY)],
	['labor day', (year) => onOrAfter(dayOf(year, 9, 1), MONDAY)],
	['thanksgiving(?: day)?', (year) => onOrAfter(dayOf(year, 11, 22), THURSDAY)],
	['black friday', (year) => onOrAfter(dayOf(year, 11, 22), THURSDAY) + 1],
];

export const HOLIDAY_RULES: DateRule[] = HOLIDAYS.map(([name, dayIn]) => [
	phrase(`(?:(?<which>${RELATIVE_DATE_WORD}) )?${name}(?:,? (?:of |in )?(?<year>${YEAR}))?`),
	({ which, year }, context) => {
		const { today } = context;
		if (year) return { days: yearsOf(year, today).map(dayIn) };
		const all = [-1, 0, 1].map((step) => dayIn(partsOf(today).year + step));
		if (stepOf(which) < 0) return { days: all.filter((day) => day < today).slice(-1) };
		return { days: nearestOccurrences(asPeriods(all), RECENT_DAYS, context).map(([day]) => day) };
	},
]);
