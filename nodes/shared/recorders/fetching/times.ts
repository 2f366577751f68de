import { textOf } from '../../values';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export function iso(ms: number): string {
	return new Date(ms).toISOString();
}

/** `toEpochMs` reads ISO text or epoch milliseconds, and returns NaN for anything else. */
export function toEpochMs(time: unknown): number {
	return typeof time === 'number' ? time : Date.parse(textOf(time));
}
