import { partsOf, type Day, type DayRange } from './calendar';
import type { RegexGroups, Scanner } from './Scanner';

export interface DateMention {
	/** These are the days that the wording can fairly mean. */
	days: Day[];
	/** The date may also lie in one of these periods. */
	periods?: DayRange[];
	/** Doubtful wording may not be a date at all, so it contradicts no value. */
	doubtful?: boolean;
	/**
	 * A day that recurs, such as "the 5th", is settled by `isOn` once a period of at most `length`
	 * days, such as "in June", is named.
	 */
	recurs?: { length: number; isOn: (day: Day) => boolean };
}

export interface DateContext {
	scanner: Scanner;
	today: Day;
	/** `looksBack` is true when the quotes speak of the past. */
	looksBack: boolean;
}

export type DateRule = [
	pattern: RegExp,
	read: (groups: RegexGroups, context: DateContext) => DateMention | undefined,
];

export const MONTH =
	'(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';
export const WEEKDAY =
	'(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tues?|wed|thu|thurs?|fri)';
/** This pattern rejects a number whose next word makes it a time or an amount. */
export const NO_UNIT = String.raw`(?! ?(?:[ap]m|o'clock|%|percent|k|hundred|thousand|million|dollars|days|weeks|months|years)(?![a-z]))`;
export const YEAR = String.raw`(?:(?:19|20) ?\d\d${NO_UNIT}|19 hundred(?: and)? \d\d?|2 thousand(?:(?: and)? \d\d?)?|'\d\d|(?:this|next|last) year)`;
export const RELATIVE_DATE_WORD =
	'(?:this (?:up)?coming|this past|this|next|last|(?:up)?coming|following|previous|current)';

export function weekdayNumber(word: string): number {
	return ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'].indexOf(word.slice(0, 3));
}

/** `stepOf` gives how many weeks, months or years away words such as "next" and "last" point. */
export function stepOf(words = ''): number {
	if (/after next/.test(words)) return 2;
	if (/before last/.test(words)) return -2;
	if (/next|following|coming/.test(words)) return 1;
	return /last|past|previous/.test(words) ? -1 : 0;
}

/** A year of two digits leaves the century open, so both centuries are returned. */
export function yearsOf(words: string, today: Day): number[] {
	if (words.endsWith('year')) return [partsOf(today).year + stepOf(words)];
	const digits = Number(words.replace(/^2 thousand|^19 hundred|\D/g, ''));
	if (words.includes('hundred')) return [1900 + digits];
	if (words.includes('thousand')) return [2000 + digits];
	return digits < 100 ? [2000 + digits, 1900 + digits] : [digits];
}

/**
 * `nearestOccurrences` picks the next occurrence of something that recurs. It adds the previous one
 * if that was at most `recent` days ago or the talk is of the past. "January 5", said in December,
 * is not eleven months ago.
 */
export function nearestOccurrences(
	occurrences: DayRange[],
	recent: number,
	{ today, looksBack }: DateContext,
): DayRange[] {
	const next = occurrences.find(([, last]) => last >= today);
	const previous = occurrences.findLast(([, last]) => last < today);
	const isNow = next !== undefined && next[0] <= today;
	const isMeant = previous && (looksBack ? !isNow : today - previous[1] <= recent);
	return [next, isMeant ? previous : undefined].filter((each) => each !== undefined);
}

export const RECENT_IN_A_YEAR = 270;

export function asPeriods(days: Day[]): DayRange[] {
	return days.map((day) => [day, day]);
}
