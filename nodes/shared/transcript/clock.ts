/** This pattern source matches `1:02`, `01:02:03` and `0:1:2,345`. */
export const CLOCK = String.raw`\d{1,4}:\d{1,2}(?::\d{1,2})?(?:[.,]\d{1,9})?`;
/**
 * This pattern source matches a CLOCK, and also `9:30 AM`, `1m 5s`, `2.5s`, `1 minute 5 seconds`,
 * and a video's `00:01:05:12`.
 */
export const TIMESTAMP_PATTERN = String.raw`(?:\d\d:\d\d:\d\d:\d\d|${CLOCK}(?:\s?[AaPp][Mm]\b|(?!\s?[AaPp][Mm]\b))|(?:\d{1,2} ?h(?:ours?)? ?)?(?:\d{1,3} ?m(?:in(?:utes?)?)? ?)?\d{1,5}(?:\.\d{1,9})?(?:s| seconds?)\b|(?:\d{1,2} hours? )?\d{1,3} minutes?\b(?! \d))`;

const WHOLE_STAMP = new RegExp(`^${TIMESTAMP_PATTERN}$`);
const SECONDS_IN: Record<string, number> = { h: 3600, m: 60, s: 1 };

/** `secondsOfUnits` converts a duration with units, such as `1m 5s` or `PT1M5S`, to seconds. */
export function secondsOfUnits(text: string): number {
	return [...text.toLowerCase().matchAll(/(\d+(?:\.\d+)?) ?([hms])/g)].reduce(
		(sum, [, count, unit]) => sum + Number(count) * SECONDS_IN[unit],
		0,
	);
}

export function secondsOfClock(clock: string): number | undefined {
	if (!WHOLE_STAMP.test(clock)) return undefined;
	if (!clock.includes(':')) return secondsOfUnits(clock);
	const half = /[ap](?=m$)/i.exec(clock)?.[0].toLowerCase();
	const parts = clock.replace(',', '.').split(':', 3).map(parseFloat);
	if (half) [parts[0], parts[2]] = [(parts[0] % 12) + (half === 'p' ? 12 : 0), parts[2] ?? 0];
	return parts.reduce((sum, part) => sum * 60 + part, 0);
}

const [HOUR, DAY] = [3600, 86_400];

/** A CallClock turns one transcript's timestamps into seconds since its start. */
export class CallClock {
	private origin?: number;

	/**
	 * No call opens with an hour of silence, so a first timestamp of an hour or more is a time of
	 * day, or a date.
	 */
	since(seconds: number | undefined): number | undefined {
		if (seconds === undefined || !Number.isFinite(seconds)) return undefined;
		this.origin ??= seconds >= HOUR ? seconds : 0;
		const elapsed = seconds - this.origin;
		return elapsed < -DAY / 2 && this.origin < DAY ? elapsed + DAY : Math.max(0, elapsed);
	}
}
