import { MONTHS } from '../../../shared/fields/readDate';
import type { NumberWords } from '../../../shared/transcript/numberWords';

export type Rewrite = [pattern: RegExp, replacement: string];

/**
 * A lexicon holds what is known of a language. The words that carry values and a speaker's stance
 * on them are put into English one by one, so that there is one set of rules for all languages.
 */
export interface Lexicon {
	/** The names of currencies are looked up by this language code, such as `de`. */
	locale: string;
	/** These frequent words only help to detect the language. */
	common: string;
	/** Each key is English wording. Its value lists the phrases that mean it, divided by commas. */
	words: Record<string, string>;
	/** This table is like `words`, for what is attached to digits, such as an ordinal's ending. */
	afterDigits?: Record<string, string>;
	numbers?: NumberWords;
	capitalisesNouns?: boolean;
	/** The decimal mark is absent for a language that uses both. */
	decimalMark?: '.' | ',';
	/** These rewrites handle idioms of the calendar and the clock. They work on the English words. */
	dateTimeRewrites?: Rewrite[];
	/** Each key is a sign, and its value is how the sign is said in an email address. */
	signs?: Record<string, string>;
}

const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');

/**
 * `calendarWords` builds entries for `words` from the names of the months and the weekdays in their
 * order.
 */
export function calendarWords(months: string, weekdays: string): Record<string, string> {
	const english = [...MONTHS, ...WEEKDAYS];
	const names = `${months} ${weekdays}`.split(' ');
	return Object.fromEntries(names.map((name, at) => [english[at], name.replaceAll('|', ',')]));
}

/** To Germans and the Dutch, "half four" means 3:30. */
export const HALF_BEFORE: Rewrite[] = [
	[/\b(\d\d?)(?: minutes?)? (before|past|after) half (\d\d?)\b/g, '$1 $2 30 minutes to $3'],
	[/(?<!\ba |\b1 )\bhalf (\d\d?)\b/g, '30 minutes to $1'],
];
