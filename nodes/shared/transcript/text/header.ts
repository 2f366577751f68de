import { endsSentence } from '../TurnCollector';
import { isNotice } from './exportNotices';
import { isProperName } from './labels';
import { hasRecurringSpeaker, type Layout } from './Layout';
import type { IndexedTurnStart } from './TurnStart';
import { CONVERSATION_PATTERN } from './talk';
import { isHeaderFieldLabel, isTitleLike, isTranscriptTitle, notesTitleOf } from './titles';

const MAX_HEADER_LINES = 2000;
/**
 * The lines under a plain title count as a header if there are fewer than this many for each turn
 * of the call.
 */
const MAX_HEADER_LINES_PER_TURN = 3;
/**
 * A labelled line counts as a header field if a known header field stands at one of these line
 * offsets from it.
 */
const NEIGHBOURS = [-3, -2, -1, 1, 2];

function isKnownHeaderField({ turnStarts, turnCounts }: Layout, index: number): boolean {
	const turnStart = turnStarts.get(index);
	if (!turnStart?.speaker || turnStart.seconds !== undefined) return false;
	return (
		isHeaderFieldLabel(turnStart.speaker) &&
		!(hasRecurringSpeaker(turnStart, turnCounts) && CONVERSATION_PATTERN.test(turnStart.text))
	);
}

/**
 * A header field is a line such as "Date: 4 March". Beside such a line, "Agent: Dana Lee" and "Deal
 * stage: Won" are header fields too.
 */
export function isHeaderField(layout: Layout, index: number): boolean {
	const turnStart = layout.turnStarts.get(index);
	if (!turnStart?.speaker || turnStart.seconds !== undefined) return false;
	if (isHeaderFieldLabel(turnStart.speaker)) return isKnownHeaderField(layout, index);
	const value = turnStart.text.trim();
	if (!value || endsSentence(value)) return false;
	const namesSomebody = isProperName(value) && /[ \d]/.test(value);
	if (hasRecurringSpeaker(turnStart, layout.turnCounts) && !namesSomebody) return false;
	return NEIGHBOURS.some((step) => isKnownHeaderField(layout, index + step));
}

/**
 * `titleIndex` returns the index of the last title such as "Transcript" with no dialogue above it,
 * or -1. Quotes in notes do not count as dialogue.
 */
function titleIndex({ lines, turnCounts }: Layout, spoken: IndexedTurnStart[]): number {
	const firstNotes = lines.findIndex(notesTitleOf);
	const dialogue = spoken.filter(
		({ index, turnStart }) =>
			hasRecurringSpeaker(turnStart, turnCounts) && (firstNotes < 0 || index < firstNotes),
	);
	const secondTurn = dialogue.at(1)?.index ?? Infinity;
	return lines.findLastIndex((line, at) => at <= secondTurn && isTranscriptTitle(line));
}

/**
 * `notesIndex` returns the index at which notes start below the title, or -1. In a text without
 * turns, any heading over bullets starts them.
 */
function notesIndex({ lines }: Layout, spoken: IndexedTurnStart[], title: number): number {
	const isOutline = (at: number): boolean =>
		spoken.length === 0 && lines[at].mark === 'heading' && lines[at + 1]?.mark === 'bullet';
	return lines.findIndex((line, at) => at > title && (notesTitleOf(line) || isOutline(at)));
}

/**
 * `startsWithHeader` tells whether the lines above the first turn are a header, and not speech that
 * names no speaker.
 */
function startsWithHeader(head: Layout, spoken: IndexedTurnStart[]): boolean {
	const [first] = spoken;
	const above = head.lines.slice(0, first.index);
	if (above.some((line, at) => isNotice(line.text) || isHeaderField(head, at))) return true;
	if (spoken.length < 2 || above.length === 0) return false;
	if (isTitleLike(above[0]) && above.length < spoken.length * MAX_HEADER_LINES_PER_TURN)
		return true;
	const isDialogue = spoken.some(({ turnStart }) =>
		hasRecurringSpeaker(turnStart, head.turnCounts),
	);
	return isDialogue && (first.turnStart.seconds !== undefined || above.some(isTitleLike));
}

/**
 * `endOfHeader` returns the index of the first line after the header, where the call or its notes
 * start.
 */
export function endOfHeader(layout: Layout): number {
	const head = { ...layout, lines: layout.lines.slice(0, MAX_HEADER_LINES) };
	const spoken = head.lines.flatMap((_, index) => {
		const turnStart = head.turnStarts.get(index);
		return turnStart && !isHeaderField(head, index) ? { index, turnStart } : [];
	});
	const title = titleIndex(head, spoken);
	const notes = notesIndex(head, spoken, title);
	const firstTurn = spoken.find(({ index }) => index > title)?.index;

	if (firstTurn === undefined) {
		if (title >= 0 || notes < 0) return title + 1;
		return head.lines.slice(0, notes).some(({ text }) => CONVERSATION_PATTERN.test(text))
			? 0
			: notes;
	}
	if (notes >= 0 && notes < firstTurn) return notes;
	return title >= 0 || startsWithHeader(head, spoken) ? firstTurn : 0;
}
