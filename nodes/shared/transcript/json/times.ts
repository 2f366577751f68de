import { dig, isObject, objectsOf, textOf, type JsonObject } from '../../values';
import { secondsOfClock, secondsOfUnits } from '../clock';
import { END, givenKey, START, textKeyIn, valueIn } from './entryKeys';

export const MILLISECONDS = 1000;

const TICKS = 10_000_000;
const FIRST_EPOCH_MS = 1e12;
const SAMPLE_ENTRIES = 50;
/**
 * Speech takes about 70 ms a character, so times that advance by more than this for each character
 * must be in milliseconds.
 */
const MIN_MILLISECONDS_PER_CHARACTER = 20;

/**
 * `secondsOf` reads seconds from a number, a clock time, a duration or a date. A date counts from
 * 1970.
 */
export function secondsOf(time: unknown, unitsPerSecond = 1): number | undefined {
	if (isObject(time)) {
		// The object has Recall.ai's form, or else that of Protocol Buffers, which leaves out a zero.
		return (
			secondsOf(time.relative ?? (!('nanos' in time) && valueIn(time, START)), unitsPerSecond) ??
			Number(textOf(time.seconds)) + Number(textOf(dig(time, 'nanos'))) / 1e9
		);
	}
	const text = textOf(time).trim().slice(0, 60);
	if (!text) return undefined;
	const count = Number(text.replace(/^(\d+),(\d{1,2})$/, '$1.$2'));
	if (!Number.isNaN(count))
		return count / (count > FIRST_EPOCH_MS && unitsPerSecond === 1 ? MILLISECONDS : unitsPerSecond);
	if (text.startsWith('PT')) return secondsOfUnits(text);
	if (/^\d{4}-\d\d-\d\d[T ]/.test(text)) return Date.parse(text) / MILLISECONDS;
	return secondsOfClock(text.replace(/^[[(]|[\])]$| ?[-–] ?\d.*/g, ''));
}

export function unitsNamedBy(key: string): number | undefined {
	if (/ticks$/i.test(key)) return TICKS;
	if (/(?:_m|M)(?:s|illis|illiseconds)$/.test(key)) return MILLISECONDS;
	return /sec(?:ond)?s?(?:$|From|_from)|_s$/i.test(key) ? 1 : undefined;
}

function numberOf(value: unknown): number {
	return Number(textOf(value) || NaN);
}

/**
 * AssemblyAI and Whisper both write `{text, start, end}`, one in milliseconds and one in seconds.
 */
export function unitsPerSecondOf(list: unknown[]): number {
	const entries = objectsOf(list.slice(0, SAMPLE_ENTRIES)).filter((entry) =>
		givenKey(entry, START),
	);
	const startOf = (entry?: JsonObject): number => numberOf(entry && valueIn(entry, START));
	let [duration, characters, latest] = [0, 0, 0];
	for (const [index, entry] of entries.entries()) {
		const start = startOf(entry);
		if (!Number.isInteger(start) || 'seek' in entry) return 1;
		const end = givenKey(entry, END) ? numberOf(valueIn(entry, END)) : startOf(entries[index + 1]);
		if (Number.isNaN(end)) continue;
		duration += end - start;
		characters += textOf(entry[textKeyIn(entry) ?? '']).length;
		latest = end;
	}
	const isSlow = characters > 0 && duration > characters * MIN_MILLISECONDS_PER_CHARACTER;
	const isAssemblyAi =
		entries.length > 0 &&
		entries.every((entry) => 'confidence' in entry && 'text' in entry && 'start' in entry);
	return latest >= 200 && (isSlow || (isAssemblyAi && duration > characters)) ? MILLISECONDS : 1;
}
