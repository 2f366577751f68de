import { breathe } from '../../breathe';
import { invalid, type Failure } from '../../Failure';
import { isObject, preview, type JsonObject } from '../../values';
import { MAX_NESTING, tooDeep } from '../limits';
import { readText } from '../text/readText';
import type { TurnCollector } from '../TurnCollector';
import { isAwsItem, isAwsResults, readAwsResults } from './awsTranscribe';
import { isChatMessage } from './chatMessage';
import { isDeepgramChannel, isDeepgramResults, readDeepgramResults } from './deepgram';
import { parseInSlices } from './parseInSlices';
import { readList, type SpeakerNames } from './readList';
import { gongNamesIn, isVapiBody, isVendorBody, partsOf } from './vendorBodies';

interface Reading {
	collector: TurnCollector;
	names: SpeakerNames;
	depth: number;
}

const SHOWN_KEYS = 5;
/** Text may open with a bracket too, as in "[00:01]" or "[laughs]". */
const JSON_START = /^(\[\s{0,200})?\{\s{0,200}["'][^\n]{0,200}["']\s?:/;

function kindOf(given: unknown): string {
	if (!isObject(given)) return preview(given);
	const keys = Object.keys(given).slice(0, SHOWN_KEYS);
	return keys.length > 0
		? `an object with the keys ${preview(keys.join(', '))}`
		: 'an empty object';
}

function unknownFormat(kind: string): Failure {
	return invalid(
		'UNKNOWN_TRANSCRIPT_FORMAT',
		`Transcript is ${kind}. Give "Speaker: text" lines, a list of turns with a speaker and a text, or a supported service's result for one call.`,
	);
}

/** JSON that was copied from a chat or a log can come in a code fence, or after a comment. */
function withoutWrapping(text: string): string {
	const [wrapping] = /^(?:```\w{0,20}|\/\/[^\r\n]{0,200})\s{1,200}/.exec(text) ?? [];
	if (!wrapping || !JSON_START.test(text.slice(wrapping.length))) return text;
	return text.slice(wrapping.length, text.endsWith('```') ? -3 : undefined).trim();
}

async function readString(given: string, reading: Reading): Promise<boolean> {
	const text = withoutWrapping(given.trim());
	const parsed = await parseInSlices(text);
	if (parsed !== undefined) {
		if (await readPart(parsed, reading)) return true;
		throw unknownFormat(kindOf(parsed));
	}
	// Read as text, the keys and the system prompt of a damaged file would pass for speech.
	if (JSON_START.test(text)) {
		throw invalid(
			'BROKEN_TRANSCRIPT_JSON',
			'Transcript starts like JSON but is not valid JSON. Check that it is one complete document.',
		);
	}
	await readText(text, reading.collector);
	return true;
}

async function readArray(list: unknown[], reading: Reading): Promise<boolean> {
	if (isAwsItem(list[0])) return readObject({ items: list }, reading);
	if (isDeepgramChannel(list[0])) return readObject({ channels: list }, reading);
	const unread = await readList(list, reading.collector, reading.names);
	if (unread === undefined) return true;
	if (list.length === 1 && isObject(list[0]) && (await readPart(list[0], reading))) return true;
	throw unknownFormat(`a list whose entry ${unread + 1} is ${kindOf(list[unread])}`);
}

async function readObject(body: JsonObject, reading: Reading): Promise<boolean> {
	const { collector } = reading;
	if (isAwsResults(body)) return readAwsResults(body, collector).then(() => true);
	if (isDeepgramResults(body)) return readDeepgramResults(body, collector).then(() => true);
	if (isDeepgramChannel(body)) return readObject({ channels: [body] }, reading);
	const isOneEntry = ('role' in body && isChatMessage(body)) || 'speaker' in body;
	if (isOneEntry && (await readList([body], collector, reading.names)) === undefined) return true;

	const names = (await gongNamesIn(body)) ?? reading.names;
	let isKnown = isVendorBody(body);
	for (const part of partsOf(body)) {
		if (await readPart(part, { ...reading, names })) isKnown = true;
		if (collector.turns.length > 0) break;
	}
	if (isVapiBody(body)) {
		for (const turn of collector.turns) if (turn.speaker === 'AI') turn.speaker = 'Agent';
	}
	return isKnown;
}

/** False if the part is of no known shape. */
async function readPart(part: unknown, outer: Reading): Promise<boolean> {
	await breathe();
	if (outer.depth > MAX_NESTING) throw tooDeep();
	const reading = { ...outer, depth: outer.depth + 1 };
	if (typeof part === 'string') return readString(part, reading);
	if (Array.isArray(part)) return readArray(part, reading);
	return isObject(part) && readObject(part, reading);
}

/** Finds the speech in text, in a list, or in the layers that a service wraps around either. */
export async function readBody(body: unknown, collector: TurnCollector): Promise<void> {
	const isKnown = await readPart(body, { collector, names: new Map(), depth: 0 });
	if (!isKnown) throw unknownFormat(kindOf(body));
}
