import { dig, isObject, textOf, type JsonObject } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { entriesOf } from './entriesOf';
import { keysOf, valueIn } from './entryKeys';
import { secondsOf } from './times';

/**
 * SpeechMetadata is what a JSON body says about its transcript: the speakers' names and the call's
 * start.
 */
export interface SpeechMetadata {
	/** The names are keyed by the ID that the transcript gives a speaker. */
	names?: ReadonlyMap<string, string>;
	/** The call's start is in seconds since 1970. */
	start?: number;
}

const START = keysOf(
	'recording_start recording_start_time started_at start_time start_timestamp date_started',
);
const PEOPLE_KEYS = ['parties', 'speakers', 'participants', 'attendees', 'users'];
const ID = keysOf('speaker_id speaker_index speaker participant_id person_id id');
const NAME = keysOf('name display_name full_name speaker_name email_address email');

/**
 * Speakers' names come from the lists of people beside a transcript. For Gong, that works only if
 * the call's data is merged into the same body.
 */
async function namesIn(body: JsonObject): Promise<SpeechMetadata['names']> {
	const names = new Map<string, string>();
	for (const call of [body, dig(body, 'callData'), dig(body, 'calls', 0)]) {
		for (const person of PEOPLE_KEYS.flatMap((key) => entriesOf(call, key))) {
			await yieldToEventLoop();
			const [id, name] = [ID, NAME].map((keys) =>
				textOf(isObject(person) && valueIn(person, keys)),
			);
			if (id && name && !names.has(id)) names.set(id, name);
		}
	}
	return names.size > 0 ? names : undefined;
}

export async function speechMetadataIn(
	body: JsonObject,
	outer: SpeechMetadata,
): Promise<SpeechMetadata> {
	return {
		names: (await namesIn(body)) ?? outer.names,
		start: secondsOf(valueIn(body, START)) ?? outer.start,
	};
}
