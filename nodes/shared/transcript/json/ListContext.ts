import { objectsOf, textOf, type JsonObject } from '../../values';
import { CHANNEL, givenKey, speakerIn, START, valueIn } from './entryKeys';
import type { SpeechMetadata } from './SpeechMetadata';
import { secondsOf, unitsNamedBy, unitsPerSecondOf } from './times';

const SAMPLE_ENTRIES = 500;
const FIRST_EPOCH_SECOND = 1e9;
const MAX_OPENING_SILENCE_SECONDS = 1800;

/** A ListContext holds what the entries of one JSON list have in common. */
export class ListContext {
	private readonly unitsPerSecond: number;
	private readonly hasChannels: boolean;
	private origin?: number;

	/** `timed` are the entries that carry the times, where those are not the list's own. */
	constructor(
		list: unknown[],
		private readonly metadata: SpeechMetadata = {},
		timed = list,
	) {
		this.unitsPerSecond = unitsPerSecondOf(timed);
		const channels = objectsOf(list.slice(0, SAMPLE_ENTRIES)).map((entry) =>
			valueIn(entry, CHANNEL),
		);
		this.hasChannels = new Set(channels.filter((channel) => channel !== undefined)).size > 1;
	}

	speakerOf(entry: JsonObject): string {
		const speaker = speakerIn(entry);
		if (speaker) return this.metadata.names?.get(speaker) ?? speaker;
		const channel = this.hasChannels ? textOf(valueIn(entry, CHANNEL)) : '';
		return /^\d+$/.test(channel) ? `Channel ${channel}` : channel;
	}

	/** Dates count from the call's start, or else from the first date in the list. */
	secondsOf(entry: JsonObject, unitsPerSecond = this.unitsPerSecond): number | undefined {
		const key = givenKey(entry, START);
		if (!key) return undefined;
		const seconds = secondsOf(valueIn(entry, START), unitsNamedBy(key) ?? unitsPerSecond);
		if (key === 'seconds' || seconds === undefined || seconds < FIRST_EPOCH_SECOND) return seconds;
		const { start = seconds } = this.metadata;
		this.origin ??=
			start <= seconds && seconds - start < MAX_OPENING_SILENCE_SECONDS ? start : seconds;
		return Math.max(0, seconds - this.origin);
	}
}
