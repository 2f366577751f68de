import { yieldToEventLoop } from '../../yieldToEventLoop';
import { isMachine, isNotesTitle } from '../notSpeech';
import { findStyle, styleOf, WEAK_SHAPES } from './findStyle';
import { headingsAt } from './headings';
import { couldBeName, isProperName } from './labels';
import { countSpeakers, hasRecurringSpeaker, type Layout } from './Layout';
import type { Line } from './Line';
import { awaitsSpeech, type IndexedTurnStart, type TurnStart } from './TurnStart';
import { LABELLED, speakerLineOf } from './speakerLine';
import { isHeaderFieldLabel } from './titles';

/**
 * Recurring speakers have several turns. A name that appears only once is checked against what they
 * have in common.
 */
interface RecurringSpeakers {
	turnCounts: Layout['turnCounts'];
	haveTimes: boolean;
	haveFullNames: boolean;
}

/** Labels such as "sales rep", an address or "Speaker 2" appear among full names too. */
const STANDS_FOR_A_NAME = /^\p{Ll}\S* \S+$|[@|\d]/u;

function turnStartAt(lines: Line[], index: number, style: string): TurnStart | undefined {
	const line = lines[index];
	const found = style.endsWith(LABELLED) ? [speakerLineOf(line.text)] : headingsAt(lines, index);
	const fitting = found.find((turnStart) => turnStart && styleOf(line, turnStart) === style);
	if (fitting) return isNotesTitle(fitting.speaker ?? '') ? undefined : fitting;
	if (style === 'N') return undefined;
	// Otter leaves the name out where it is unsure, and Teams' pane repeats the time.
	const bare = found.find((each) => each?.shape === 'T' || style.endsWith(`\n${each?.shape}`));
	return bare && { ...bare, speaker: style === 'N  T' ? '' : undefined };
}

function recurringSpeakersAmong(turnStarts: TurnStart[]): RecurringSpeakers {
	const turnCounts = countSpeakers(turnStarts);
	const recurring = turnStarts.filter((turnStart) => hasRecurringSpeaker(turnStart, turnCounts));
	const timed = recurring.filter(({ seconds }) => seconds !== undefined);
	return {
		turnCounts,
		haveTimes: timed.length > recurring.length / 2,
		haveFullNames:
			new Set(recurring.map(({ speaker }) => speaker)).size > 1 &&
			recurring.every(({ speaker }) => speaker?.includes(' ')),
	};
}

/**
 * A line such as "Tuesday 10:30" is speech if speech can have its shape, and its time does not lie
 * between those of the turns around it.
 */
function isSpokenTime(shape: string, seconds: number, before = 0, after = Infinity): boolean {
	const isWeak = Object.hasOwn(WEAK_SHAPES, shape) || shape === 'T' || shape.includes('\n');
	return isWeak && after >= before && (seconds > after || seconds < before);
}

/**
 * A label such as "Budget: 40k" is no speaker if it lacks the time or the full name that the
 * recurring speakers have.
 */
function isUnlikeRecurringSpeakers(
	speaker: string,
	{ haveTimes, haveFullNames }: RecurringSpeakers,
): boolean {
	const isFullName = speaker.includes(' ') && isProperName(speaker);
	return haveTimes || (haveFullNames && !isFullName && !STANDS_FOR_A_NAME.test(speaker));
}

/**
 * `isSpeech` tells whether a candidate is speech after all. `last` is the latest candidate that did
 * start a turn.
 */
function isSpeech(
	{ index, turnStart }: IndexedTurnStart,
	last: IndexedTurnStart | undefined,
	next: IndexedTurnStart | undefined,
	recurring: RecurringSpeakers,
): boolean {
	const { speaker, seconds, shape } = turnStart;
	const endOfLast = last ? last.index + last.turnStart.lines : 0;
	if (index < endOfLast) return true;
	if (speaker && isMachine(speaker)) return false;

	const isAwaited = last !== undefined && awaitsSpeech(last.turnStart) && index === endOfLast;
	if (hasRecurringSpeaker(turnStart, recurring.turnCounts)) return isAwaited && shape === 'N';
	if (isAwaited && (shape !== LABELLED || recurring.haveTimes)) return true;
	if (seconds !== undefined)
		return isSpokenTime(shape, seconds, last?.turnStart.seconds, next?.turnStart.seconds);
	if (!speaker || !couldBeName(speaker)) return true;
	return (
		last !== undefined &&
		!isHeaderFieldLabel(speaker) &&
		isUnlikeRecurringSpeakers(speaker, recurring)
	);
}

/**
 * The turn starts are the lines that have the text's style, except for those that turn out to be
 * speech.
 */
export async function findTurnStarts(lines: Line[]): Promise<Layout> {
	const style = await findStyle(lines);
	const candidates: IndexedTurnStart[] = [];
	for (const index of lines.keys()) {
		await yieldToEventLoop();
		const turnStart = turnStartAt(lines, index, style);
		if (turnStart) candidates.push({ index, turnStart });
	}

	const recurring = recurringSpeakersAmong(candidates.map(({ turnStart }) => turnStart));
	const turnStarts = new Map<number, TurnStart>();
	let last: IndexedTurnStart | undefined;
	for (const [at, candidate] of candidates.entries()) {
		await yieldToEventLoop();
		if (isSpeech(candidate, last, candidates[at + 1], recurring)) continue;
		turnStarts.set(candidate.index, candidate.turnStart);
		last = candidate;
	}
	return { lines, turnStarts, turnCounts: countSpeakers(turnStarts.values()) };
}
