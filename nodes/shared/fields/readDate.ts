import { DateTime } from 'luxon';
import { InvalidValue } from './InvalidValue';
import { isZoneOf, readZone } from './readZone';

export type DateOrder = 'mdy' | 'dmy';

export interface DateOptions {
	dateOrder?: DateOrder;
	/** This zone applies to a time that names no zone. */
	timeZone?: string;
	/**
	 * With `isPast`, a two-digit year is never read as being in the future, which suits a date of
	 * birth.
	 */
	isPast?: boolean;
}

const MAX_TEXT_LENGTH = 80;
export const MONTHS =
	'january february march april may june july august september october november december'.split(
		' ',
	);
/** No record's date lies outside these years. */
const [FIRST_YEAR, LAST_YEAR] = [1700, 4000];
/** A two-digit year is read as at most this far ahead. */
const YEARS_AHEAD = 20;

const NOT_A_DATE = new InvalidValue('is not a date. Write it like 2027-03-05 or March 5, 2027');
const NOT_A_TIME = new InvalidValue('is not a time. Write it like 15:30 or 3:30 PM');

export function monthNumber(word: string): number {
	const start = word.toLowerCase();
	return start.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(start)) + 1;
}

function calendarDay(year: string, month: number, day: string, isPast = false): string | undefined {
	const latest = new Date().getUTCFullYear() + (isPast ? 0 : YEARS_AHEAD);
	const full = year.length === 2 ? latest - ((latest - Number(year)) % 100) : Number(year);
	if (full < FIRST_YEAR || full > LAST_YEAR) return undefined;
	return DateTime.utc(full, month, Number(day)).toISODate() ?? undefined;
}

function readDay(text: string, { dateOrder: order, isPast }: DateOptions): string | InvalidValue {
	const parts = text
		.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b/i, '')
		.replace(/(?<=\d)(st|nd|rd|th)\b|\b(of|the|at)\b/gi, '')
		.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
		.split(/[\s,./-]+/)
		.filter(Boolean);
	if (parts.length !== 3) return NOT_A_DATE;
	const [first, second, last] = parts;
	const month = (part: string): number => (/^\d\d?$/.test(part) ? Number(part) : monthNumber(part));
	const read = (year: string, monthPart: string, day: string): string[] => {
		const found = /^\d\d?$/.test(day) && calendarDay(year, month(monthPart), day, isPast);
		return found ? [found] : [];
	};
	if (/^\d{4}$/.test(first)) return read(first, second, last)[0] ?? NOT_A_DATE;
	if (!/^(\d\d){1,2}$/.test(last)) return NOT_A_DATE;
	const named = monthNumber(first) > 0 || monthNumber(second) > 0;
	const readings = new Set([
		...(named || order !== 'dmy' ? read(last, first, second) : []),
		...(named || order !== 'mdy' ? read(last, second, first) : []),
	]);
	if (readings.size === 0) {
		return order ? new InvalidValue('is not a date in the Date Order that is set') : NOT_A_DATE;
	}
	if (last.length === 2 && !order) {
		return new InvalidValue(
			'has a two-digit year. Write all four digits, or set the Date Order option',
		);
	}
	if (readings.size === 1) return [...readings][0];
	return new InvalidValue(`could be ${[...readings].join(' or ')}. Set the Date Order option`);
}

const CLOCK =
	/(?<![\d:])(\d\d?)(?::(\d\d)(?::(\d\d)(?:\.\d{1,9})?)? ?(?:([ap])\.?m\.?)?| ?([ap])\.?m\.?) ?(z|utc|(?:utc|gmt)?[+-]\d\d?(?::?\d\d)?|[a-z]{1,3}t)?$/i;

function clockOf(found: RegExpExecArray): string | undefined {
	const [, hours, minutes = '00', seconds = '00'] = found;
	const half = (found[4] ?? found[5])?.toLowerCase();
	if (half && (Number(hours) > 12 || Number(hours) < 1)) return undefined;
	const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
	if (hour > 23 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
	return `${String(hour).padStart(2, '0')}:${minutes}:${seconds}`;
}

interface DateParts {
	day: string;
	clock: string;
	/** The zone is an offset or an abbreviation, as written. */
	zone?: string;
}

/** Spreadsheets count their serial dates from this day. Five digits reach from 1927 to 2173. */
const SERIAL_START = DateTime.utc(1899, 12, 30);
const SECONDS_A_DAY = 86_400;

function readSerial(text: string): DateParts | undefined {
	if (!/^\d{5}([.,]\d+)?$/.test(text)) return undefined;
	const seconds = Math.round(Number(text.replace(',', '.')) * SECONDS_A_DAY);
	const moment = SERIAL_START.plus({ seconds });
	return { day: moment.toFormat('yyyy-MM-dd'), clock: moment.toFormat('HH:mm:ss') };
}

function readWritten(input: string, settings: DateOptions): DateParts | InvalidValue {
	if (input.length > MAX_TEXT_LENGTH) return NOT_A_DATE;
	// JavaScript writes the zone's name after the offset.
	const text = input.normalize('NFKC').replace(/(?<=[+-]\d{4}) \(.+\)$/, '');
	const serial = readSerial(text);
	if (serial) return serial;
	const found = CLOCK.exec(text);
	const day = readDay(
		found ? text.slice(0, found.index).replace(/(?<=\d)T$/i, '') : text,
		settings,
	);
	if (day instanceof InvalidValue) return day;
	const clock = found ? clockOf(found) : '00:00:00';
	if (!clock) return NOT_A_TIME;
	return { day, clock, zone: found?.[6] };
}

const UTC = /^(z|utc|gmt|(utc|gmt)?[+-]00?(:?00)?)$/i;
/** Programs write a plain day as its first or last moment in UTC. */
const WHOLE_DAY = ['00:00:00', '23:59:59'];

/**
 * A date keeps the day that was written. Only a moment in UTC is converted to `timeZone` first,
 * because programs pass a local day on in that form.
 */
export function readDate(text: string, settings: DateOptions): string | InvalidValue {
	const written = readWritten(text, settings);
	if (written instanceof InvalidValue) return written;
	const { day, clock, zone = '' } = written;
	if (!UTC.test(zone) || WHOLE_DAY.includes(clock)) return day;
	return (
		DateTime.fromISO(`${day}T${clock}Z`, { zone: settings.timeZone ?? 'utc' }).toISODate() ?? day
	);
}

/** `readDateTime` returns ISO text in UTC, cut to whole seconds. */
export function readDateTime(text: string, settings: DateOptions): string | InvalidValue {
	let moment: DateTime;
	if (/^(\d{10}|\d{13})$/.test(text)) {
		moment = DateTime.fromMillis(Number(text.padEnd(13, '0')));
	} else {
		const written = readWritten(text, settings);
		if (written instanceof InvalidValue) return written;
		const own = settings.timeZone ?? 'utc';
		const zone = written.zone ? readZone(written.zone, own) : own;
		if (zone instanceof InvalidValue) return zone;
		moment = DateTime.fromISO(`${written.day}T${written.clock}`, { zone });
	}
	const utc = moment.toUTC().startOf('second');
	return (utc.year >= FIRST_YEAR && utc.year <= LAST_YEAR && utc.toISO()) || NOT_A_DATE;
}

export function readTime(
	text: string,
	{ timeZone = 'utc' }: DateOptions = {},
): string | InvalidValue {
	const found = text.length <= MAX_TEXT_LENGTH && CLOCK.exec(text.normalize('NFKC'));
	if (!found || found.index > 0) return NOT_A_TIME;
	if (found[6] && !UTC.test(found[6]) && !isZoneOf(found[6], timeZone))
		return new InvalidValue("is in another zone than the workflow's, and a time field holds none");
	const clock = clockOf(found);
	return clock ? `${clock}.000Z` : NOT_A_TIME;
}
