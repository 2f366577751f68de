import { yieldToEventLoop } from '../../yieldToEventLoop';
import { isMachine, isNotesTitle } from '../notSpeech';
import { findStyle, styleOf, WEAK_SHAPES } from './findStyle';
import { headingsAt } from './headings';
import { couldBeName, isProperName } from './labels';
import { countSpeakers, hasRecurringSpeaker, type Layout } from './Layout';
import type { Line } from './Line';
import { awaitsSpeech, type TurnStart } from './TurnStart';
import { LABELLED, speakerLineOf } from './speakerLine';
import { isHeaderFieldLabel } from './titles';

/** A candidate is a line that looks like an opening. */
interface Candidate {
	index: number;
	opening: TurnStart;
}

/**
 * Regulars are the speakers who open several turns. A speaker who opens only one is compared with
 * what they have in common.
 */
interface RecurringSpeakers {
	turnsOf: Layout['turnsOf'];
	haveTimes: boolean;
	haveFullNames: boolean;
}

/** Labels such as "sales rep", an address or "Speaker 2" appear among full names too. */
const STANDS_FOR_A_NAME = /^\p{Ll}\S* \S+$|[@|\d]/u;

function openingAt(lines: Line[], index: number, style: string): TurnStart | undefined {
	const line = lines[index];
	const found = style.endsWith(LABELLED) ? [speakerLineOf(line.text)] : headingsAt(lines, index);
	const fitting = found.find((opening) => opening && styleOf(line, opening) === style);
	if (fitting) return isNotesTitle(fitting.speaker ?? '') ? undefined : fitting;
	if (style === 'N') return undefined;
	// Otter leaves the name out where it is unsure, and Teams' pane repeats the time.
	const bare = found.find((each) => each?.shape === 'T' || style.endsWith(`\n${each?.shape}`));
	return bare && { ...bare, speaker: style === 'N  T' ? '' : undefined };
}

function regularsAmong(openings: TurnStart[]): RecurringSpeakers {
	const turnsOf = countSpeakers(openings);
	const regulars = openings.filter((opening) => hasRecurringSpeaker(opening, turnsOf));
	const timed = regulars.filter(({ seconds }) => seconds !== undefined);
	return {
		turnsOf,
		haveTimes: timed.length > regulars.length / 2,
		haveFullNames:
			new Set(regulars.map(({ speaker }) => speaker)).size > 1 &&
			regulars.every(({ speaker }) => speaker?.includes(' ')),
	};
}

/** "Tuesday 10:30" has a shape that speech can have, and a time that does not lie between its neighbours'. */
function isSpokenTime(shape: string, seconds: number, before = 0, after = Infinity): boolean {
	const isWeak = Object.hasOwn(WEAK_SHAPES, shape) || shape === 'T' || shape.includes('\n');
	return isWeak && after >= before && (seconds > after || seconds < before);
}

/** "Budget: 40k" lacks the time or the full name that the regulars have. */
function isUnlikeRegulars(
	speaker: string,
	{ haveTimes, haveFullNames }: RecurringSpeakers,
): boolean {
	const isFullName = speaker.includes(' ') && isProperName(speaker);
	return haveTimes || (haveFullNames && !isFullName && !STANDS_FOR_A_NAME.test(speaker));
}

/**
 * This tells whether a candidate is speech after all. `last` is the latest candidate that did start
 * a turn.
 */
function isSpeech(
	{ index, opening }: Candidate,
	last: Candidate | undefined,
	next: Candidate | undefined,
	regulars: RecurringSpeakers,
): boolean {
	const { speaker, seconds, shape } = opening;
	const endOfLast = last ? last.index + last.opening.lines : 0;
	if (index < endOfLast) return true;
	if (speaker && isMachine(speaker)) return false;

	const isAwaited = last !== undefined && awaitsSpeech(last.opening) && index === endOfLast;
	if (hasRecurringSpeaker(opening, regulars.turnsOf)) return isAwaited && shape === 'N';
	if (isAwaited && (shape !== LABELLED || regulars.haveTimes)) return true;
	if (seconds !== undefined)
		return isSpokenTime(shape, seconds, last?.opening.seconds, next?.opening.seconds);
	if (!speaker || !couldBeName(speaker)) return true;
	return last !== undefined && !isHeaderFieldLabel(speaker) && isUnlikeRegulars(speaker, regulars);
}

/** The openings are the lines that have the text's style, except for those that are speech. */
export async function findTurnStarts(lines: Line[]): Promise<Layout> {
	const style = await findStyle(lines);
	const candidates: Candidate[] = [];
	for (const index of lines.keys()) {
		await yieldToEventLoop();
		const opening = openingAt(lines, index, style);
		if (opening) candidates.push({ index, opening });
	}

	const regulars = regularsAmong(candidates.map(({ opening }) => opening));
	const openings = new Map<number, TurnStart>();
	let last: Candidate | undefined;
	for (const [at, candidate] of candidates.entries()) {
		await yieldToEventLoop();
		if (isSpeech(candidate, last, candidates[at + 1], regulars)) continue;
		openings.set(candidate.index, candidate.opening);
		last = candidate;
	}
	return { lines, openings, turnsOf: countSpeakers(openings.values()) };
}
