import type { Turn } from '../shared/transcript/Turn';

export interface PlacedTurn extends Turn {
	/** In the text, the turn's line begins at `lineStart`, and its words begin at `textStart`. */
	lineStart: number;
	textStart: number;
}

export interface Transcript {
	text: string;
	turns: PlacedTurn[];
}

/** A passage is shown to the model with its speaker's name before it, if the call has one. */
export function speakerLine(speaker: string | null, text: string): string {
	return speaker ? `${speaker}: ${text}` : text;
}

/**
 * Each turn becomes one `Speaker: text` line. The model reads this text and quotes point into it,
 * so offsets do not depend on the format or the line endings that the call came in.
 */
export function layOutTranscript(turns: Turn[]): Transcript {
	const lines: string[] = [];
	let lineStart = 0;
	const placed = turns.map((turn) => {
		const label = speakerLine(turn.speaker, '');
		const place = { ...turn, lineStart, textStart: lineStart + label.length };
		lines.push(label + turn.text);
		lineStart = place.textStart + turn.text.length + 1;
		return place;
	});
	return { text: lines.join('\n'), turns: placed };
}
