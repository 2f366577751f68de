import { invalid } from '../Failure';
import { isObject, parseJson, preview } from '../values';
import { readSpeakerText } from './speakerText';
import type { Turn } from './Turn';
import { readTurnList } from './turnList';

const SHOWN_KEYS = 5;

function oneLine(text: string): string {
	return text
		.toWellFormed()
		.replace(/[\s\p{Cc}]+/gu, ' ')
		.trim();
}

function kindOf(given: unknown): string {
	if (Array.isArray(given)) return 'a list whose entries do not all have a "text"';
	if (!isObject(given)) return preview(given);
	return `an object with the keys ${preview(Object.keys(given).slice(0, SHOWN_KEYS).join(', '))}`;
}

function readTurns(given: unknown): Turn[] {
	if (typeof given === 'string') {
		const parsed = /^\s*[[{]/.test(given) ? parseJson(given.trim()) : undefined;
		return parsed === undefined ? readSpeakerText(given) : readTurns(parsed);
	}
	const turns = readTurnList(given);
	if (turns) return turns;
	throw invalid(
		'UNKNOWN_TRANSCRIPT_FORMAT',
		`Transcript is ${kindOf(given)}. Give "Speaker: text" lines, or a list of turns with a speaker and a text.`,
	);
}

/** Detects the format. Each turn that comes back is one line, and none is empty. */
export async function readTranscript(given: unknown): Promise<Turn[]> {
	if (given === undefined || given === null) {
		throw invalid(
			'NO_TRANSCRIPT',
			'The item has no transcript. Point the Transcript parameter at the field that holds it.',
		);
	}
	return readTurns(given)
		.map((turn) => ({ ...turn, speaker: oneLine(turn.speaker), text: oneLine(turn.text) }))
		.filter(({ text }) => text);
}
