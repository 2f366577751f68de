import { isObject, textOf, type JsonObject } from '../../values';

/**
 * The map holds every spelling of some keys, such as `start_time`, `startTime` and `StartTime`,
 * with its rank.
 */
type Keys = Map<string, number>;

/** The names are in snake case and separated by spaces, with the best one first. */
export function keysOf(names: string): Keys {
	return new Map(
		names.split(' ').flatMap((name, rank) => {
			const camel = name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
			const spellings = [name, camel, camel[0].toUpperCase() + camel.slice(1), camel.toLowerCase()];
			return spellings.map((spelling) => [spelling, rank] as const);
		}),
	);
}

/** These keys hold speech wherever they stand. */
const TEXT = keysOf('text punctuated_word word');
/** These keys hold speech only beside a speaker or a time. */
const OTHER_TEXT = keysOf(
	'transcript content sentence utterance words message display_text spoken_text transcription transcript_text speech dialogue phrase caption line body value',
);
const SPEAKER = keysOf(
	'speaker_name speaker_display_name speaker participant_name participant user_name display_name speaker_label speaker_tag speaker_email participant_role participant_type speaker_type user users speakers author person who from identifier name speaker_id speaker_index speaker_number spk participant_id person_id user_id party source',
);
const NAME = keysOf('display_name name full_name user_name label email source id');
export const CHANNEL = keysOf('channel media_channel channel_id channel_tag channel_index track');
export const START = keysOf(
	'seconds seconds_from_start time_in_call_secs start_seconds start_secs start_sec start_time_seconds start_s start_ms start_time_ms start_time_millis start_millis start_offset_ms offset_milliseconds offset_ms begin_offset_millis timestamp_ms offset_in_ticks start start_time start_offset start_timestamp start_timecode begin begin_time start_at started_at starts_at offset timestamp time_stamp timestamps timecode ts time in created_at',
);
export const END = keysOf('end end_time end_offset end_timestamp end_ts stop');

/** `keyIn` finds the best of the keys under which the entry has a value that `fits`. */
export function keyIn(
	entry: JsonObject,
	keys: Keys,
	fits: (value: unknown) => boolean,
): string | undefined {
	let [best, bestRank]: [string | undefined, number] = [undefined, Infinity];
	for (const key in entry) {
		const rank = keys.get(key) ?? Infinity;
		if (rank < bestRank && fits(entry[key])) [best, bestRank] = [key, rank];
	}
	return best;
}

/**
 * A list stands for its first value, because Avoma gives a time for each word, and Zoom Phone a
 * list of those who spoke.
 */
function firstOf(value: unknown): unknown {
	return Array.isArray(value) ? value[0] : value;
}

function isGiven(value: unknown): boolean {
	return textOf(firstOf(value)) !== '' || isObject(firstOf(value));
}

export function givenKey(entry: JsonObject, keys: Keys): string | undefined {
	return keyIn(entry, keys, isGiven);
}

export function valueIn(entry: JsonObject, keys: Keys): unknown {
	const key = givenKey(entry, keys);
	return key && firstOf(entry[key]);
}

export function isSpeech(value: unknown): boolean {
	return value === null || typeof value === 'string' || typeof value === 'number';
}

function nameOf(person: unknown): string {
	return textOf(isObject(person) ? valueIn(person, NAME) : person);
}

export function speakerIn(entry: JsonObject): string {
	return nameOf(valueIn(entry, SPEAKER));
}

/**
 * An entry counts as speech if it says who spoke or when. A `name` alone is not enough, since a
 * file or a template has one too.
 */
export function hasSpeakerOrTime(entry: JsonObject): boolean {
	const speaker = givenKey(entry, SPEAKER);
	const start = givenKey(entry, START);
	if (speaker && !/^(?:name|source|user_?id)$/i.test(speaker)) return true;
	return start !== undefined && (speaker !== undefined || !/^created/i.test(start));
}

export function textKeyIn(entry: JsonObject): string | undefined {
	return (
		keyIn(entry, TEXT, isSpeech) ??
		(hasSpeakerOrTime(entry) ? keyIn(entry, OTHER_TEXT, isSpeech) : undefined)
	);
}

/**
 * `hasSpeechKeys` tells whether a table with these columns has both speech and a speaker or a time.
 */
export function hasSpeechKeys(keys: string[]): boolean {
	const row = Object.fromEntries(keys.map((key) => [key, 'x']));
	return hasSpeakerOrTime(row) && textKeyIn(row) !== undefined;
}
