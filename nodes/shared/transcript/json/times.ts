import { objectsOf, textOf } from '../../values';
import { secondsOfClock } from '../clock';

export const MILLISECONDS = 1000;

const SAMPLE_ENTRIES = 50;
/** Speech takes about 70 ms a character, so the two units are three orders of magnitude apart. */
const MIN_MILLISECONDS_PER_CHARACTER = 20;

/** From a number, a number in a string, or a clock time. */
export function secondsOf(time: unknown, unitsPerSecond = 1): number | undefined {
	const text = textOf(time).trim();
	if (!text) return undefined;
	return text.includes(':') ? secondsOfClock(text) : Number(text) / unitsPerSecond;
}

/** AssemblyAI and Whisper both write `{text, start, end}`, one in milliseconds and one in seconds. */
export function unitsPerSecondOf(list: unknown[]): number {
	let duration = 0;
	let characters = 0;
	for (const entry of objectsOf(list.slice(0, SAMPLE_ENTRIES))) {
		if (!Number.isInteger(entry.start) || 'seek' in entry || 'type' in entry) return 1;
		if ('confidence' in entry && 'text' in entry) return MILLISECONDS;
		duration += (secondsOf(entry.end) ?? NaN) - Number(entry.start);
		characters += textOf(entry.text).length;
	}
	return characters > 0 && duration > characters * MIN_MILLISECONDS_PER_CHARACTER
		? MILLISECONDS
		: 1;
}
