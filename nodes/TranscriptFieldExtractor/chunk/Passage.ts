import { yieldToEventLoop } from '../../shared/yieldToEventLoop';
import { speakerLine, type PlacedTurn } from '../Transcript';

/** A passage is a turn, or a piece of a long one. A call is split only between passages. */
export interface Passage {
	/** The line begins with the speaker's name, so that each piece says who is talking. */
	line: string;
	/** These offsets say where the passage's words begin and end in the transcript. */
	start: number;
	end: number;
}

/** A piece ends after a sentence if it can, or else at a space or between two whole characters. */
function pieceEnd(text: string, start: number, maxLength: number): number {
	const limit = start + maxLength;
	if (limit >= text.length) return text.length;
	const window = text.slice(start, limit);
	const ends = [['. ', '? ', '! ', '。'], [' ']].map((marks) =>
		Math.max(...marks.map((mark) => window.lastIndexOf(mark))),
	);
	const end = ends.find((place) => place > maxLength / 3);
	if (end !== undefined) return start + end + 1;
	return /[\uDC00-\uDFFF]/.test(text[limit]) ? limit - 1 : limit;
}

export async function passagesOf(turns: PlacedTurn[], maxLength: number): Promise<Passage[]> {
	const passages: Passage[] = [];
	for (const { speaker, text, textStart } of turns) {
		for (let start = 0; start < text.length;) {
			const end = pieceEnd(text, start, maxLength);
			const line = speakerLine(speaker, text.slice(start, end).trim());
			passages.push({ line, start: textStart + start, end: textStart + end });
			start = end;
			await yieldToEventLoop();
		}
	}
	return passages;
}

export function textOfPassages(passages: Passage[]): string {
	return passages.map(({ line }) => line).join('\n');
}
