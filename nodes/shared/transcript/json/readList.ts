import { breathe } from '../../breathe';
import { dig, isObject, textOf, type JsonObject } from '../../values';
import type { Turn } from '../Turn';
import type { TurnCollector } from '../TurnCollector';
import { isChatMessage, speakerOfRole, unitsOfMessage } from './chatMessage';
import { MILLISECONDS, secondsOf, unitsPerSecondOf } from './times';

/** Gong's speaker ids, and the names that its parties give them. */
export type SpeakerNames = ReadonlyMap<string, string>;

const TEXT_KEYS = ['text', 'punctuated_word', 'word'];
const START_KEYS = ['start', 'start_time', 'timestamp'];

function isSpeech(value: unknown): boolean {
	return value === null || typeof value === 'string' || typeof value === 'number';
}

/** The package's own `{speaker, text, seconds}`: a plain text and none of the vendors' times. */
function isWholeTurn(entry: JsonObject): boolean {
	return isSpeech(entry.text) && !('role' in entry) && !START_KEYS.some((key) => key in entry);
}

function speakerOf(entry: JsonObject): string {
	const { speaker } = entry;
	if (isObject(speaker)) return textOf(speaker.display_name ?? speaker.name);
	return textOf(speaker ?? entry.speaker_name ?? entry.speaker_id);
}

/** An utterance, segment, sentence or word of Fathom, Fireflies, Deepgram, AssemblyAI or Whisper. */
export function unitOf(entry: JsonObject, unitsPerSecond = 1): Turn | undefined {
	const key = TEXT_KEYS.find((each) => isSpeech(entry[each]));
	const text = key ? entry[key] : 'start' in entry ? entry.transcript : undefined;
	if (!isSpeech(text)) return undefined;
	const start = entry.seconds ?? entry.start ?? entry.start_time ?? clockOnly(entry.timestamp);
	return {
		speaker: speakerOf(entry),
		text: textOf(text),
		seconds: secondsOf(start, unitsPerSecond),
	};
}

/** A `timestamp` that is a number may count from 1970. */
function clockOnly(timestamp: unknown): unknown {
	return textOf(timestamp).includes(':') ? timestamp : undefined;
}

function unitOfCallAnalytics(entry: JsonObject): Turn {
	return {
		speaker: speakerOfRole(textOf(entry.ParticipantRole ?? entry.ParticipantId)),
		text: textOf(entry.Content),
		seconds: secondsOf(entry.BeginOffsetMillis, MILLISECONDS),
	};
}

/** A monologue of Gong, or a paragraph of Deepgram. */
function* unitsOfParagraph(entry: JsonObject, names: SpeakerNames): Iterable<Turn> {
	const isGong = 'speakerId' in entry;
	const id = textOf(entry.speakerId ?? entry.speaker);
	for (const sentence of Array.isArray(entry.sentences) ? entry.sentences : []) {
		yield {
			speaker: names.get(id) ?? id,
			text: textOf(dig(sentence, 'text')),
			seconds: secondsOf(dig(sentence, 'start'), isGong ? MILLISECONDS : 1),
		};
	}
}

function unitsOf(
	entry: JsonObject,
	unitsPerSecond: number,
	names: SpeakerNames,
): Iterable<Turn> | undefined {
	// These mark a whole response, whose `text` is the entire call without its speakers.
	if ('utterances' in entry || 'segments' in entry) return undefined;
	if (isChatMessage(entry)) return unitsOfMessage(entry);
	if (isSpeech(entry.Content)) return [unitOfCallAnalytics(entry)];
	if ('sentences' in entry && ('speakerId' in entry || 'start' in entry)) {
		return unitsOfParagraph(entry, names);
	}
	const unit = unitOf(entry, unitsPerSecond);
	return unit && [unit];
}

/** Reads entries until one is of no known shape, and gives its index; undefined if all were read. */
export async function readList(
	list: unknown[],
	collector: TurnCollector,
	names: SpeakerNames,
): Promise<number | undefined> {
	const unitsPerSecond = unitsPerSecondOf(list);
	for (const [index, entry] of list.entries()) {
		await breathe();
		if (!isObject(entry)) return index;
		const units = unitsOf(entry, unitsPerSecond, names);
		if (!units) return index;
		for (const unit of units) {
			await (isWholeTurn(entry) ? collector.addWholeTurn(unit) : collector.addUnit(unit));
		}
	}
	return undefined;
}
