import { invalid, type Failure } from '../../Failure';
import { isObject, preview, type JsonObject } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { JSON_FORMATS } from '../formats';
import { chatMessage } from '../formats/chatMessage';
import { MAX_NESTING, tooDeep } from '../limits';
import { isNotesKey } from '../notSpeech';
import { readText } from '../text/readText';
import type { TurnCollector } from '../TurnCollector';
import { parseInSlices } from './parseInSlices';
import { readList } from './readList';
import { otherPartsOf, pathOfText, speechPartsOf } from './speechParts';
import { speechMetadataIn, type SpeechMetadata } from './SpeechMetadata';
import { isVapiBody, isVendorBody } from './vendorBodies';

interface BodyContext {
	collector: TurnCollector;
	metadata: SpeechMetadata;
	depth: number;
	/** The flag is true for a part under a key whose name says nothing of speech. */
	isUnderUnknownKey: boolean;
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

async function readString(given: string, context: BodyContext): Promise<boolean> {
	const text = withoutWrapping(given.trim());
	const parsed = await parseInSlices(text);
	if (parsed !== undefined) {
		await readJson(parsed, context);
		return true;
	}
	// Read as text, the keys and the system prompt of a damaged file would pass for speech.
	if (JSON_START.test(text)) {
		throw invalid(
			'BROKEN_TRANSCRIPT_JSON',
			'Transcript starts like JSON but is not valid JSON. Check that it is one complete document.',
		);
	}
	await readText(text, context.collector);
	return true;
}

async function readArray(list: unknown[], context: BodyContext): Promise<boolean> {
	const unread = await readList(list, context.collector, context.metadata);
	if (unread === undefined) return true;
	if (list.length === 1 && isObject(list[0]) && (await readPart(list[0], context))) return true;
	throw unknownFormat(`a list whose entry ${unread + 1} is ${kindOf(list[unread])}`);
}

async function readObject(body: JsonObject, context: BodyContext): Promise<boolean> {
	const { collector } = context;
	const isOneEntry = ('role' in body && chatMessage.matches(body)) || 'speaker' in body;
	if (
		isOneEntry &&
		!context.isUnderUnknownKey &&
		(await readList([body], collector, context.metadata)) === undefined
	)
		return true;

	const metadata = await speechMetadataIn(body, context.metadata);
	let isKnown = isVendorBody(body);
	const parts = speechPartsOf(body, context.isUnderUnknownKey);
	for (const part of parts) {
		if (await readPart(part, { ...context, metadata })) isKnown = true;
		if (collector.turns.length > 0) break;
	}
	for (const part of collector.turns.length > 0 ? [] : otherPartsOf(body, parts)) {
		await readPart(part, { ...context, metadata, isUnderUnknownKey: true });
		if (collector.turns.length > 0) break;
	}
	if (isVapiBody(body)) {
		for (const turn of collector.turns) if (turn.speaker === 'AI') turn.speaker = 'Agent';
	}
	return isKnown || collector.turns.length > 0;
}

/** `readPart` returns false if the part has no known shape. */
async function readPart(part: unknown, outer: BodyContext): Promise<boolean> {
	await yieldToEventLoop();
	if (outer.depth > MAX_NESTING) throw tooDeep();
	const context = { ...outer, depth: outer.depth + 1 };
	if (typeof part === 'string') return readString(part, context);
	const format = JSON_FORMATS.find((each) => each.matches(part));
	if (format) return format.read(part, context.collector).then(() => true);
	if (Array.isArray(part)) return readArray(part, context);
	return isObject(part) && readObject(part, context);
}

async function readJson(json: unknown, context: BodyContext): Promise<void> {
	const isKnown = await readPart(json, context);
	const { collector } = context;
	if (collector.turns.length > 0) return;
	const path = collector.leftOut.size > 0 ? undefined : await pathOfText(json);
	if (!isKnown && !path?.some(isNotesKey)) throw unknownFormat(kindOf(json));
	if (path) collector.leaveOut(`other text, such as that under ${preview(path.join('.'))}`);
}

/**
 * `readBody` finds the speech in text, in a list, or in the layers that a service wraps around
 * either.
 */
export async function readBody(body: unknown, collector: TurnCollector): Promise<void> {
	const context = { collector, metadata: {}, depth: 0, isUnderUnknownKey: false };
	await (typeof body === 'string' ? readPart : readJson)(body, context);
}
