import { dig, textOf } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { entriesOf } from '../json/entriesOf';
import { mergeChannels } from '../json/mergeChannels';
import { secondsOf } from '../json/times';
import type { Turn } from '../Turn';
import type { TurnCollector } from '../TurnCollector';
import type { JsonFormat } from './Format';

function resultsOf(json: unknown): unknown {
	return Array.isArray(json) ? { items: json } : json;
}

function matches(json: unknown): boolean {
	const type = textOf(dig(resultsOf(json), 'items', 0, 'type'));
	return (
		['pronunciation', 'punctuation'].includes(type) ||
		entriesOf(json, 'channel_labels', 'channels').length > 0
	);
}

/**
 * Older AWS Transcribe output names the speakers only in a separate list, by each word's start
 * time.
 */
async function speakersByStart(results: unknown): Promise<Map<unknown, string>> {
	const speakers = new Map<unknown, string>();
	for (const segment of entriesOf(results, 'speaker_labels', 'segments')) {
		await yieldToEventLoop();
		for (const item of entriesOf(segment, 'items')) {
			await yieldToEventLoop();
			speakers.set(dig(item, 'start_time'), textOf(dig(segment, 'speaker_label')));
		}
	}
	return speakers;
}

async function wordsOf(items: unknown[], speakerAt: (start: unknown) => string): Promise<Turn[]> {
	const words: Turn[] = [];
	for (const item of items) {
		await yieldToEventLoop();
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

async function read(json: unknown, collector: TurnCollector): Promise<void> {
	const results = resultsOf(json);
	const channels: Turn[][] = [];
	for (const channel of entriesOf(results, 'channel_labels', 'channels')) {
		await yieldToEventLoop();
		const label = textOf(dig(channel, 'channel_label'));
		channels.push(await wordsOf(entriesOf(channel, 'items'), () => label));
	}
	if (channels.length === 0) {
		const speakers = await speakersByStart(results);
		channels.push(await wordsOf(entriesOf(results, 'items'), (start) => speakers.get(start) ?? ''));
	}
	await mergeChannels(channels, collector);
}

/** This format reads the `results` of AWS Transcribe, or only their items. */
export const awsTranscribe: JsonFormat = { matches, read };
