import { dig, isObject, objectsOf, textOf, type JsonObject } from '../../values';
import { forEachYielding, yieldToEventLoop } from '../../yieldToEventLoop';
import { entriesOf, resultsOf } from '../json/entriesOf';
import { CHANNEL, keysOf, START, valueIn } from '../json/entryKeys';
import { mergeChannels } from '../json/mergeChannels';
import { secondsOf } from '../json/times';
import type { Turn } from '../Turn';
import type { JsonFormat } from './Format';

const SPEAKER = keysOf('speaker_label speaker_tag');
const END = keysOf('result_end_time result_end_offset');

function wordsIn(result: unknown): unknown[] {
	return entriesOf(result, 'alternatives', 0, 'words');
}

/** Google numbers speakers from 1, and its client library writes 0 for no speaker. */
function speakerOf(word: unknown): string {
	return textOf(isObject(word) && valueIn(word, SPEAKER)).replace(/^0$/, '');
}

function matches(json: unknown): boolean {
	const [first] = resultsOf(json);
	if (!isObject(first) || !Array.isArray(first.alternatives) || 'type' in first) return false;
	// A bare list may as well be Deepgram's channels, whose words have `start`.
	return (
		!Array.isArray(json) ||
		valueIn(first, END) !== undefined ||
		(wordsIn(first).length > 0 && dig(wordsIn(first), 0, 'start') === undefined)
	);
}

/**
 * Version 1 of Google's API repeats every word in its last result, and names the speakers only
 * there.
 */
function withoutRepeats(results: JsonObject[]): JsonObject[] {
	const diarized = results.filter((result) => speakerOf(wordsIn(result)[0]));
	if (diarized.length === 0) return results;
	const firstWordOf = (result: unknown): string => JSON.stringify(wordsIn(result)[0]);
	return firstWordOf(diarized[0]) === firstWordOf(diarized.at(-1)) ? diarized.slice(-1) : diarized;
}

/** A result without words has only its end, so it starts where the one before it ended. */
function wholeResult(result: JsonObject, before: JsonObject | undefined, speaker: string): Turn {
	const text = textOf(dig(result, 'alternatives', 0, 'transcript'));
	const start = before ? valueIn(before, END) : 0;
	return { speaker, text, seconds: valueIn(result, END) ? secondsOf(start) : undefined };
}

/** Version 2 of Google's API leaves out a start time of zero. */
function startOf(word: JsonObject, isFirst: boolean): number | undefined {
	return secondsOf(valueIn(word, START)) ?? (isFirst && 'endOffset' in word ? 0 : undefined);
}

/** This format reads Google Speech-to-Text, versions 1 and 2. */
export const googleSpeech: JsonFormat = {
	matches,
	async read(json, collector) {
		const results = withoutRepeats(objectsOf(resultsOf(json)));
		const channels = Map.groupBy(results.keys(), (at) => textOf(valueIn(results[at], CHANNEL)));
		const heard: Turn[][] = [];
		for (const [channel, places] of channels) {
			const fallback = channels.size > 1 ? `Channel ${channel}` : '';
			const pieces: Turn[] = [];
			for (const at of places) {
				const words = objectsOf(wordsIn(results[at]));
				if (words.length === 0) pieces.push(wholeResult(results[at], results[at - 1], fallback));
				await forEachYielding(words, (word) => {
					const seconds = startOf(word, pieces.length === 0);
					pieces.push({ speaker: speakerOf(word) || fallback, text: textOf(word.word), seconds });
				});
				await yieldToEventLoop();
			}
			heard.push(pieces);
		}
		await mergeChannels(heard, collector);
	},
};
