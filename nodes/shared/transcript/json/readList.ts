import { isObject, objectsOf, textOf, type JsonObject } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { isUnspoken } from '../formats/chatMessage';
import { ENTRY_FORMATS } from '../formats/entryFormats';
import type { EntryFormat } from '../formats/Format';
import { partsOf } from '../formats/paragraph';
import { MACHINE_LINES } from '../notSpeech';
import type { TurnCollector } from '../TurnCollector';
import { givenKey, isSpeech, START } from './entryKeys';
import { ListContext } from './ListContext';
import type { SpeechMetadata } from './SpeechMetadata';

const SPEECH_TYPE = /^(?:transcript(?:ion)?|speech|utterance)$/i;
const SAMPLE_ENTRIES = 50;

/**
 * A whole turn is the package's own `{speaker, text, seconds}`, with a plain text and none of the
 * vendors' times.
 */
function isWholeTurn(entry: JsonObject): boolean {
	return (
		isSpeech(entry.text) &&
		!('role' in entry) &&
		(givenKey(entry, START) ?? 'seconds') === 'seconds'
	);
}

export function formatOf(entry: JsonObject): EntryFormat | undefined {
	// These keys mark a whole response, whose `text` is the entire call without its speakers.
	if ('utterances' in entry || ('segments' in entry && !('speaker' in entry))) return undefined;
	return ENTRY_FORMATS.find((format) => format.matches(entry));
}

/**
 * `readList` reads entries until one is of no known shape, and returns its index. The result is
 * undefined if all were read.
 */
export async function readList(
	list: unknown[],
	collector: TurnCollector,
	metadata: SpeechMetadata = {},
): Promise<number | undefined> {
	const parts = objectsOf(list.slice(0, 5)).flatMap((entry) => partsOf(entry)?.slice(0, 20) ?? []);
	const context = new ListContext(list, metadata, parts.length > 0 ? parts : list);
	const isTyped = ({ type }: JsonObject): boolean => SPEECH_TYPE.test(textOf(type));
	// Where a list marks what is speech, its other entries are not.
	const marksSpeech = objectsOf(list.slice(0, SAMPLE_ENTRIES)).some(isTyped);
	for (const [index, entry] of list.entries()) {
		await yieldToEventLoop();
		if (!isObject(entry)) return index;
		if (isUnspoken(entry) || (marksSpeech && 'type' in entry && !isTyped(entry))) {
			collector.leaveOut(MACHINE_LINES);
			continue;
		}
		const pieces = formatOf(entry)?.read(entry, context);
		if (!pieces) return index;
		const isWhole = isWholeTurn(entry);
		for (const piece of pieces)
			await (isWhole ? collector.addWholeTurn(piece) : collector.add(piece));
	}
	return undefined;
}
