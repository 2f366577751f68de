import type { TurnCollector } from '../TurnCollector';
import { hasCues } from './cues';
import { withoutExportNotices } from './exportNotices';
import { headingStyleOf, readHeadedText } from './headedText';
import { readCaptions } from './readCaptions';
import { readSpeakerText } from './speakerText';
import { splitLines } from './splitLines';

export async function readText(text: string, collector: TurnCollector): Promise<void> {
	const allLines = await splitLines(text);
	if (hasCues(allLines)) return readCaptions(allLines, collector);
	const lines = await withoutExportNotices(allLines);
	const style = headingStyleOf(lines);
	return style ? readHeadedText(lines, style, collector) : readSpeakerText(lines, collector);
}
