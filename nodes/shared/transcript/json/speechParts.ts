import { dig, isObject, objectsOf, unique, type JsonObject } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { isUnspoken } from '../formats/chatMessage';
import { MAX_NESTING } from '../limits';
import { isNotesKey } from '../notSpeech';
import { hasSpeakerOrTime, speakerIn } from './entryKeys';
import { formatOf } from './readList';

/**
 * The best key comes first, because a vendor often gives the same speech twice: once with speakers
 * and times, and once as plain text.
 */
export const LIST_KEYS = [
	'transcript_object',
	'transcript_with_tool_calls',
	'messages',
	'callTranscripts',
	'Transcript',
	'sentences',
	'utterances',
	'segments',
	'words',
	'transcripts',
];
export const TEXT_KEYS = ['transcript', 'Transcript', 'text'];
const ENVELOPE_KEYS = ['call', 'message', 'data', 'results', 'callData', 'body'];
const MAX_KEYS = 200;
const SAMPLE_ENTRIES = 20;

/** The pattern matches keys such as `concatenated_transcript`, but not `transcript_url`. */
const TRANSCRIPT_KEY = /transcript(?:ion)?(?:_?(?:text|content|body|plain|vtt|srt))?$/i;

/**
 * `countSpeakersIn` returns 0 for a list that is not speech. A list under an unknown key is speech
 * only if its entries say who spoke, or when.
 */
function countSpeakersIn(list: unknown): number {
	const entries = objectsOf(Array.isArray(list) ? list.slice(0, SAMPLE_ENTRIES) : []);
	const spoken = entries.filter((entry) => !isUnspoken(entry));
	const fits = (entry: JsonObject): boolean =>
		formatOf(entry) !== undefined && (hasSpeakerOrTime(entry) || 'role' in entry);
	return spoken.length > 0 && spoken.every(fits) ? new Set(spoken.map(speakerIn)).size : 0;
}

function isWrapper(part: unknown): part is [JsonObject] {
	return Array.isArray(part) && part.length === 1 && isObject(part[0]) && !formatOf(part[0]);
}

function keysToSearch(body: JsonObject): string[] {
	return Object.keys(body)
		.slice(0, MAX_KEYS)
		.filter((key) => !isNotesKey(key));
}

/**
 * `speechPartsOf` lists the parts of a body that may hold speech, in the order to try. Under an
 * unknown key, `text` and `messages` are not trusted by their names, because they may be a
 * template's.
 */
export function speechPartsOf(body: JsonObject, isUnderUnknownKey: boolean): unknown[] {
	const under = (keys: string[]): unknown[] => keys.map((key) => dig(body, key));
	const keys = keysToSearch(body);
	const named = under(keys.filter((key) => TRANSCRIPT_KEY.test(key)));
	const lists = under(LIST_KEYS).filter((part) =>
		isUnderUnknownKey ? countSpeakersIn(part) : Array.isArray(part),
	);
	return unique([
		...under(['artifact']).filter(isObject),
		...lists,
		...under(['transcript']).filter((part) => isObject(part) || Array.isArray(part)),
		...under(keys)
			.filter(countSpeakersIn)
			.sort((one, other) => countSpeakersIn(other) - countSpeakersIn(one)),
		...named.filter(isObject),
		...[...named, ...under(isUnderUnknownKey ? [] : ['text'])].filter(
			(part) => typeof part === 'string',
		),
		...under(ENVELOPE_KEYS).filter(isObject),
	]);
}

/** The other objects in the body are tried last. Summaries and notes are not looked into. */
export function otherPartsOf(body: JsonObject, tried: unknown[]): JsonObject[] {
	return keysToSearch(body)
		.map((key) => body[key])
		.filter((part) => !tried.includes(part))
		.map((part) => (isWrapper(part) ? part[0] : part))
		.filter(isObject);
}

const SENTENCE = /(?:\p{L}[\p{L}\p{N}'’,.$]{0,30} ){3}|[。？！]/u;

/**
 * `pathOfText` finds the path of some text, such as a summary, in a body that gave no turn. The
 * result is undefined for a notification that has no sentence in it.
 */
export async function pathOfText(value: unknown, depth = 0): Promise<string[] | undefined> {
	await yieldToEventLoop();
	if (typeof value === 'string') return SENTENCE.test(value.slice(0, 300)) ? [] : undefined;
	if (typeof value !== 'object' || value === null || depth > MAX_NESTING) return undefined;
	for (const [key, part] of Object.entries(value)) {
		const path = key === 'headers' ? undefined : await pathOfText(part, depth + 1);
		if (path) return [key, ...path];
	}
	return undefined;
}
