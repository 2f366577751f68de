import { TEXT_FORMATS } from '../formats';
import type { TurnCollector } from '../TurnCollector';
import { captionsIn } from './cues';
import { splitLines } from './splitLines';

export async function readText(text: string, collector: TurnCollector): Promise<void> {
	const lines = await splitLines(text);
	const file = { lines, captions: await captionsIn(lines) };
	if (
		lines.some((line) => /[\p{L}\p{N}]/u.test(line) && !line.startsWith('WEBVTT')) &&
		file.captions
	)
		collector.leaveOut('captions with no words');
	collector.doubtfulLines += file.captions?.lostCues ?? 0;
	for (const format of TEXT_FORMATS) {
		if (await format.matches(file)) return await format.read(file, collector);
	}
}
