import { dig, type JsonObject } from '../../values';
import { LIST_KEYS, TEXT_KEYS } from './speechParts';

/** Each set of keys identifies a vendor's body even when it carries no transcript. */
const VENDOR_MARKS: Record<string, string[][]> = {
	retell: [['call_id']],
	vapi: [['type', 'call'], ['type', 'timestamp', 'artifact'], ['endedReason'], ['orgId', 'id']],
	elevenLabs: [['conversation_id']],
	fathom: [['recording_id']],
	fireflies: [['event', 'meeting_id'], ['eventType', 'meetingId'], ['organizer_email']],
	gong: [['metaData', 'parties'], ['callData'], ['callId']],
	assemblyAi: [['transcript_id', 'status']],
	zoom: [['event', 'event_ts', 'payload']],
};

export function isVendorBody(body: JsonObject): boolean {
	const marks = Object.values(VENDOR_MARKS).flat();
	return (
		marks.some((keys) => keys.every((key) => Object.hasOwn(body, key))) ||
		[...LIST_KEYS, ...TEXT_KEYS].some((key) => dig(body, key) === null)
	);
}

/**
 * Vapi's plain transcript calls the agent `AI`. From any other source, a speaker of that name is
 * left as it is.
 */
export function isVapiBody(body: JsonObject): boolean {
	return ['artifact', 'endedReason', 'orgId'].some((key) => Object.hasOwn(body, key));
}
