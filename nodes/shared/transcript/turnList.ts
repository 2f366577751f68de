import { isObject, textOf, type JsonObject } from '../values';
import type { Turn } from './Turn';

function isTurn(entry: unknown): entry is JsonObject {
	return (
		isObject(entry) && (entry.text === null || ['string', 'number'].includes(typeof entry.text))
	);
}

/** A list of `{speaker, text, seconds}`, or undefined for anything else. */
export function readTurnList(given: unknown): Turn[] | undefined {
	if (!Array.isArray(given) || !given.every(isTurn)) return undefined;
	return given.map((entry) => {
		const seconds = Number(textOf(entry.seconds) || NaN);
		return {
			speaker: textOf(entry.speaker),
			text: textOf(entry.text),
			...(Number.isFinite(seconds) && { seconds }),
		};
	});
}
