import { dig, textOf } from '../values';
import { retryAfterSeconds } from '../waiting';
import { flattenFields } from './flattenFields';

const UNITS: Array<[spelling: string, ms: number]> = [
	['milli(?:second)?s?|msecs?|ms', 1],
	['seconds?|secs?|s', 1000],
	['minutes?|mins?|m', 60_000],
	['hours?|hrs?|h', 3_600_000],
];
const UNIT = UNITS.map(([spelling]) => spelling).join('|');
const PART = String.raw`(\d{1,13}(?:\.\d{1,9})?|an? |one ) ?(${UNIT})(?![a-z])`;
const DURATION = `(?:${PART}(?:,? and |,? )?){1,4}`;
const [FIRST_EPOCH_SECOND, FIRST_EPOCH_MS] = [1e9, 1e12];

const WAIT_NAME = new RegExp(
	`^(?:x )?(?:rate ?limit |(?:${UNIT}) (?:to|until|before) )?(?:retry|try again|wait|back ?off|cool ?down|resets?)(?: ?(?:after|delay|in|at|for|time|period))*(?: (?:${UNIT}))?$`,
);
const IN_A_SENTENCE = new RegExp(
	String.raw`\b(?:(?:retry|again|available|resets?|back)\b[a-z ]{0,25}? (?:in|after)|wait(?: for)?|retry\W?(?:after|delay)\W{1,6}?) ?(?:about |at least |another )?(${DURATION})`,
);
/**
 * This pattern matches a wait without a unit, as in `retry after 48`, or in JSON that an error
 * message quotes.
 */
const BARE_SECONDS =
	/\bretry[ _-]?after\W{1,6}(\d{1,6}(?:\.\d+)?)(?![\d:/-])|\bflood_wait_(\d{1,6})/;

function unitMs(word: string): number | undefined {
	return UNITS.find(([spelling]) => new RegExp(`^(?:${spelling})$`).test(word))?.[1];
}

function durationMs(text: string): number {
	return [...text.matchAll(new RegExp(PART, 'g'))].reduce(
		(sum, [, count, unit]) => sum + (/\d/.test(count) ? Number(count) : 1) * (unitMs(unit) ?? 0),
		0,
	);
}

/**
 * Services give a wait as a count, a Unix time, a date, or a duration such as "6m0s" or "PT30S".
 */
export function parseWaitMs(
	given: string | undefined,
	now: number,
	countsMs = 1000,
): number | undefined {
	const text = given?.trim().toLowerCase().replace(/^pt/, '');
	if (!text) return undefined;
	if (new RegExp(`^${DURATION}$`).test(text)) return durationMs(text);
	const isCount = /^[\d.]+$/.test(text);
	// Date.parse finds a date in almost any text with a number.
	const count = isCount || /\d\d:\d\d/.test(text) ? retryAfterSeconds(given, now) : undefined;
	if (count === undefined) return undefined;
	if (count < FIRST_EPOCH_SECOND) return count * (isCount ? countsMs : 1000);
	return Math.max(0, (count < FIRST_EPOCH_MS ? count * 1000 : count) - now);
}

function namedWaitMs(name: string, value: unknown, now: number): number | undefined {
	if (!WAIT_NAME.test(name)) return undefined;
	// Protocol Buffers give a duration as `seconds` and `nanos`.
	const seconds = textOf(dig(value, 'seconds'));
	if (seconds)
		return parseWaitMs(String(Number(seconds) + Number(dig(value, 'nanos') ?? 0) / 1e9), now);
	return parseWaitMs(textOf(value), now, name.split(' ').map(unitMs).find(Boolean));
}

function saidWaitMs(value: unknown): number | undefined {
	const text = textOf(value).toLowerCase();
	const duration = IN_A_SENTENCE.exec(text)?.[1];
	const seconds = BARE_SECONDS.exec(text)?.slice(1).find(Boolean);
	return duration ? durationMs(duration) : seconds ? Number(seconds) * 1000 : undefined;
}

/**
 * `statedWaitMs` returns how long an error's body asks the caller to wait, in milliseconds. A field
 * takes priority over a sentence.
 */
export function statedWaitMs(body: unknown, now = Date.now()): number | undefined {
	const fields = flattenFields(body);
	return (
		fields.map(([name, value]) => namedWaitMs(name, value, now)).find(Boolean) ??
		fields.map(([, value]) => saidWaitMs(value)).find(Boolean)
	);
}
