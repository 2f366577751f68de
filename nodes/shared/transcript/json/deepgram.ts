import { breathe } from '../../breathe';
import { dig, isObject, textOf, type JsonObject } from '../../values';
import type { Turn } from '../Turn';
import type { TurnCollector } from '../TurnCollector';
import { entriesOf } from './entriesOf';
import { mergeChannels } from './mergeChannels';
import { unitOf } from './readList';

export function isDeepgramChannel(entry: unknown): boolean {
	return typeof dig(entry, 'alternatives', 0, 'transcript') === 'string';
}

export function isDeepgramResults(body: JsonObject): boolean {
	return isDeepgramChannel(dig(body, 'channels', 0));
}

/** Speakers are numbered from 0 on each channel, so the number alone would merge two people. */
function onChannel(unit: Turn, channel: unknown): Turn {
	const name = `Channel ${textOf(channel)}`;
	return { ...unit, speaker: unit.speaker ? `${name} Speaker ${unit.speaker}` : name };
}

async function wordsOf(channel: unknown, index: number | undefined): Promise<Turn[]> {
	const best = dig(channel, 'alternatives', 0);
	const entries = entriesOf(best, 'words');
	const words: Turn[] = [];
	for (const entry of entries.length > 0 ? entries : [{ text: dig(best, 'transcript') }]) {
		await breathe();
		const word = isObject(entry) ? unitOf(entry) : undefined;
		if (word) words.push(index === undefined ? word : onChannel(word, index));
	}
	return words;
}

export async function readDeepgramResults(
	results: JsonObject,
	collector: TurnCollector,
): Promise<void> {
	const given = entriesOf(results, 'channels');
	const isMultichannel = given.length > 1;
	for (const utterance of entriesOf(results, 'utterances')) {
		await breathe();
		const unit = isObject(utterance) ? unitOf(utterance) : undefined;
		if (!unit) continue;
		await collector.addUnit(isMultichannel ? onChannel(unit, dig(utterance, 'channel')) : unit);
	}
	if (collector.turns.length > 0) return;
	const channels: Turn[][] = [];
	for (const [index, channel] of given.entries()) {
		channels.push(await wordsOf(channel, isMultichannel ? index : undefined));
	}
	await mergeChannels(channels, collector);
}
