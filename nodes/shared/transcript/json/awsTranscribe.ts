import { breathe } from '../../breathe';
import { dig, textOf, type JsonObject } from '../../values';
import type { Turn } from '../Turn';
import type { TurnCollector } from '../TurnCollector';
import { entriesOf } from './entriesOf';
import { mergeChannels } from './mergeChannels';
import { secondsOf } from './times';

export function isAwsItem(entry: unknown): boolean {
	return ['pronunciation', 'punctuation'].includes(textOf(dig(entry, 'type')));
}

export function isAwsResults(body: JsonObject): boolean {
	return (
		isAwsItem(dig(body, 'items', 0)) || entriesOf(body, 'channel_labels', 'channels').length > 0
	);
}

/** Older output names the speaker only in a list of its own, by each word's start time. */
async function speakersByStart(results: JsonObject): Promise<Map<unknown, string>> {
	const speakers = new Map<unknown, string>();
	for (const segment of entriesOf(results, 'speaker_labels', 'segments')) {
		await breathe();
		for (const item of entriesOf(segment, 'items')) {
			await breathe();
			speakers.set(dig(item, 'start_time'), textOf(dig(segment, 'speaker_label')));
		}
	}
	return speakers;
}

async function wordsOf(items: unknown[], speakerAt: (start: unknown) => string): Promise<Turn[]> {
	const words: Turn[] = [];
	for (const item of items) {
		await breathe();
		const text = textOf(dig(item, 'alternatives', 0, 'content'));
		const start = dig(item, 'start_time');
		const last = words.at(-1);
		if (last && dig(item, 'type') === 'punctuation') {
			last.text += text;
		} else {
			const label = textOf(dig(item, 'speaker_label') ?? dig(item, 'channel_label'));
			words.push({ speaker: label || speakerAt(start), text, seconds: secondsOf(start) });
		}
	}
	return words;
}

export async function readAwsResults(results: JsonObject, collector: TurnCollector): Promise<void> {
	const channels: Turn[][] = [];
	for (const channel of entriesOf(results, 'channel_labels', 'channels')) {
		await breathe();
		const label = textOf(dig(channel, 'channel_label'));
		channels.push(await wordsOf(entriesOf(channel, 'items'), () => label));
	}
	if (channels.length === 0) {
		const speakers = await speakersByStart(results);
		channels.push(await wordsOf(entriesOf(results, 'items'), (start) => speakers.get(start) ?? ''));
	}
	await mergeChannels(channels, collector);
}
