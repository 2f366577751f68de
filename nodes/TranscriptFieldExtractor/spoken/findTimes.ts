import { phrase, type RegexGroups, type Scanner } from './Scanner';
import type { Span } from './Span';

export interface TimeMention extends Span {
	/** These are the times that the wording can fairly mean, in minutes after midnight. */
	minutes: number[];
	/**
	 * A `doubtful` time may be any number and contradicts nothing. A `likely` one may still be an
	 * amount.
	 */
	certainty: 'certain' | 'likely' | 'doubtful';
}

export const DAY_MINUTES = 1440;
const NOON = 720;

/** Each part of the day has a first and a last hour. An hour above 24 is after midnight. */
const HALVES: Record<string, [number, number]> = {
	am: [0, 12],
	pm: [12, 24],
	morning: [0, 12],
	afternoon: [11.5, 23.5],
	evening: [13, 25],
	night: [16, 30],
	tonight: [16, 30],
	midnight: [18, 30],
	noon: [6, 18],
};

const PART = '(?:morning|afternoon|evening|night|tonight)';
// "Good morning" is a greeting, and "busy in the morning, 3 works" is not about 3 am.
const LEAD = `(?:(?<!good )(?!(?<=(?:the|all) )${PART},)(?<lead>${PART}),? (?:(?:at|around|about|by|say) ){0,2})?`;
const HALF = `(?: ?(?<half>[ap] ?m)| (?:in the |at |this |that |(?:on )?~{1,30} )?(?<part>${PART}|noon|midnight))?`;
const HOUR = String.raw`(?<hour>2[0-4]|[01]?\d)`;
const MINUTE = String.raw`(?<minute>[0-5]\d)`;
const OCLOCK = "(?<oclock> ?o'clock|h| sharp|[ -]?ish)?";
const NO_AMOUNT = String.raw`(?! ?%|[ -](?:k|hundred|thousand|million|grand|percent|dollar|buck|euro|pound|cent|seat|user|licen[cs]e|people|minute|min|hour|day|week|month|year|of)s?\b)`;

const RELATIVE = phrase(
	String.raw`${LEAD}(?:a )?(?<amount>half|quarter|\d\d?)(?<unit> min(?:ute)?s?)? (?<link>past|after|to|till?|before|of) (?:${HOUR}|(?<named>noon|midday|midnight))h?${NO_AMOUNT}${OCLOCK}${HALF}`,
);
const BRITISH_HALF = phrase(`${LEAD}(?<!a )half ${HOUR}${NO_AMOUNT}${HALF}`);
const MILITARY = phrase(
	String.raw`(?:(?<hour>[01]\d|2[0-3])${MINUTE} ?(?:hours|hrs|h)|(?:(?:oh|0) (?<early>\d)|(?<late>1\d|2[0-3])(?= hundred hours)) hundred(?: hours)?)`,
);
const CLOCK = phrase(
	String.raw`${LEAD}(?<![$€£]|(?:utc|gmt) ?(?:[+-]|plus |minus ))${HOUR}(?:(?<mark>[:.h ]|-(?=[134][05] ?[ap]m)|)${MINUTE}(?::[0-5]\d)?)?${NO_AMOUNT}${OCLOCK}${HALF}`,
);
const NAMED = phrase('(?<named>noon|mid[ -]?day|midnight)(?:ish)?');
const LENGTH = String.raw`(?:about )?(?<count>half an?|a half|an?|a couple(?: of)?|\d{1,3}(?:\.\d)?) ?(?<unit>h|hr|hour|min|minute)s?`;
const DELAYS = [phrase(`in ${LENGTH}`), phrase(`${LENGTH} (?<link>ago|later|from now)`)];
const BEFORE_A_TIME = /\b(?:at|around|by|until|till|before|after) (?:about |around |like )?$/;

/**
 * `inHalves` places a time of the twelve-hour clock in each half of the day that the wording
 * allows.
 */
function inHalves(
	hour: number,
	minute: number,
	{ half, part, lead, hour: written }: RegexGroups,
): number[] {
	const named = half?.replace(' ', '') ?? part ?? lead;
	const time = (hour * 60 + minute + DAY_MINUTES) % DAY_MINUTES;
	if (hour > 12 || hour === 0 || (!named && written?.startsWith('0'))) return [time];
	const both = [time % NOON, (time % NOON) + NOON];
	if (!named) return both;
	const [from, to] = HALVES[named].map((each) => each * 60);
	const isInside = (each: number): boolean => (each - from + DAY_MINUTES) % DAY_MINUTES < to - from;
	// In "quarter to 12 pm", the pm may belong to the 12 or to the whole.
	return both.filter((each) => isInside(each) || (half !== undefined && isInside(each - minute)));
}

type Reading = Omit<TimeMention, keyof Span>;

function relative(groups: RegexGroups): Reading | undefined {
	const { amount = '', unit, link = '', named, hour } = groups;
	const size = { half: 30, quarter: 15 }[amount] ?? Number(amount);
	const isBefore = link !== 'past' && link !== 'after';
	const isBare = /\d/.test(amount) && !unit;
	if (isBare && (link === 'of' || (isBefore && (size % 5 !== 0 || size > 25)))) return undefined;
	const minute = isBefore ? -size : size;
	const minutes = named
		? [((named === 'midnight' ? DAY_MINUTES : NOON) + minute) % DAY_MINUTES]
		: inHalves(Number(hour), minute, groups);
	if (!isBare || !isBefore) return { minutes, certainty: 'certain' };
	// "Ten to eleven" is also a range.
	const end = named ? 12 : Number(hour);
	const isRange = size <= 12 && (end - size + 12) % 12 <= 4;
	const ends = isRange
		? [...inHalves(size, 0, {}), ...minutes.map((each) => (each + size) % DAY_MINUTES)]
		: [];
	const hasHalf = groups.half ?? groups.part ?? groups.oclock ?? named;
	return { minutes: [...minutes, ...ends], certainty: hasHalf ? 'certain' : 'likely' };
}

/** The "6" of "6 0 2 9 7" is part of a zip code or a phone number. */
function isAmongDigits(span: Span, scanner: Scanner): boolean {
	const [before] = /(?:\d+ )*$/.exec(scanner.before(span)) ?? [''];
	const [after] = /^(?: \d+\b)*/.exec(scanner.after(span)) ?? [''];
	return (before + after).split(' ').filter(Boolean).length >= 2;
}

function clock(groups: RegexGroups, span: Span, scanner: Scanner): Reading | undefined {
	const { hour, minute, mark, half, part, lead, oclock = '' } = groups;
	const minutes = inHalves(Number(hour), Number(minute ?? 0), groups);
	if (mark === ':' || mark === 'h' || half || part || /clock|^h/.test(oclock)) {
		return { minutes, certainty: 'certain' };
	}
	if (isAmongDigits(span, scanner)) return undefined;
	const isIntroduced = lead !== undefined || BEFORE_A_TIME.test(scanner.before(span));
	if (mark === '' && !isIntroduced) return undefined;
	const isAlone = /^\W*$/.test(scanner.before(span) + scanner.after(span));
	const isLikely = isIntroduced || isAlone || mark === ' ' || oclock !== '';
	return { minutes, certainty: isLikely ? 'likely' : 'doubtful' };
}

/**
 * `findDelays` takes delays such as "in ten minutes" and "an hour ago" out of the scanner's text.
 */
export function findDelays(scanner: Scanner): Array<Span & { minutes: number }> {
	return DELAYS.flatMap((pattern) =>
		scanner.take(pattern, ({ count = '', unit = '', link }, span) => {
			// "At three, or an hour later" does not count from now.
			if (link === 'later' && /\d/.test(scanner.before(span))) return undefined;
			const number = count.includes('half')
				? 0.5
				: count.includes('couple')
					? 2
					: Number(count) || 1;
			return { minutes: number * (unit.startsWith('h') ? 60 : 1) * (link === 'ago' ? -1 : 1) };
		}),
	);
}

/**
 * `findTimes` takes all times of day out of the scanner's text, and returns them in the order said.
 */
export function findTimes(scanner: Scanner): TimeMention[] {
	const certain = (minutes: number[]): Reading => ({ minutes, certainty: 'certain' });
	return [
		...scanner.take(RELATIVE, relative),
		...scanner.take(BRITISH_HALF, (groups) => certain(inHalves(Number(groups.hour), 30, groups))),
		...scanner.take(MILITARY, ({ hour, early, late, minute = '0' }): Reading => ({
			minutes: [Number(hour ?? early ?? late) * 60 + Number(minute)],
			certainty: 'likely',
		})),
		...scanner.take(CLOCK, (groups, span) => clock(groups, span, scanner)),
		...scanner.take(NAMED, ({ named }) => certain([named === 'midnight' ? 0 : NOON])),
	].sort((one, other) => one.start - other.start);
}
