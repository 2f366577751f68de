import { yieldToEventLoop } from '../../yieldToEventLoop';
import { isNotesTitle } from '../notSpeech';
import { headingsAt, stampOf } from './headings';
import { countSpeakers, hasRecurringSpeaker, type Layout } from './Layout';
import type { Line } from './Line';
import type { TurnStart } from './TurnStart';
import { LABELLED, speakerLineOf } from './speakerLine';
import { CONVERSATION_PATTERN } from './talk';
import { isHeaderFieldLabel, isTranscriptTitle, notesTitleOf } from './titles';

const SAMPLE_LINES = 400;
const MAX_LINES_ABOVE_TITLE = 2000;
/**
 * The style is judged on the lines below a title such as "Transcript" if they score at least this
 * much, and otherwise from the top of the text.
 */
const MIN_SCORE_BELOW_TITLE = 2;
const BULLET = '* ';

/**
 * Ordinary speech can have these shapes too, so each needs this many lines before it counts as the
 * text's style.
 */
export const WEAK_SHAPES: Record<string, number> = { 'N T': 2, 'T N': 2, 'T x': 3, 'N:T': 2, N: 3 };

/**
 * The weights say how much one turn start counts for its style. A recurring speaker counts most,
 * and a start with a time counts more than one without.
 */
const WEIGHTS = {
	timeAndRecurring: 4,
	timeAndName: 2,
	recurring: 2,
	timeAmongLabels: 1.05,
	time: 1,
	timeAndLoneWord: 0.9,
	name: 0.2,
};
/** A style with bullets keeps only this share of its score, since notes have bullets too. */
const BULLET_SHARE = 0.45;

/**
 * A style is a turn start's shape, with its bullet if it has one. Bullets start turns only in a
 * text whose turns all have one.
 */
export function styleOf(line: Line, { shape }: TurnStart): string {
	return line.mark === 'bullet' ? BULLET + shape : shape;
}

function candidatesAt(lines: Line[], index: number): TurnStart[] {
	const line = lines[index];
	return [...headingsAt(lines, index), speakerLineOf(line.text) ?? []]
		.flat()
		.filter(({ speaker = '' }) => !isNotesTitle(speaker))
		.filter(({ shape }) => shape !== 'N' || !(isTranscriptTitle(line) || notesTitleOf(line)));
}

function hasSpeech(lines: Line[], index: number, turnStart: TurnStart): boolean {
	const next = lines[index + turnStart.lines];
	if (turnStart.text || turnStart.shape === LABELLED) return true;
	return next !== undefined && (turnStart.speaker === undefined || !stampOf(next.text));
}

function weightOf(turnStart: TurnStart, turnCounts: Layout['turnCounts']): number {
	const { speaker, seconds, shape, lines } = turnStart;
	const isRecurring = hasRecurringSpeaker(turnStart, turnCounts);
	if (seconds === undefined) return isRecurring ? WEIGHTS.recurring : WEIGHTS.name;
	if (!speaker) return shape === LABELLED ? WEIGHTS.timeAmongLabels : WEIGHTS.time;
	if (isRecurring) return WEIGHTS.timeAndRecurring;
	// A short answer on a line of its own can pass for a name.
	return lines === 1 || speaker.includes(' ') ? WEIGHTS.timeAndName : WEIGHTS.timeAndLoneWord;
}

/** The turn starts must all have the same shape. */
function scoreOf(turnStarts: TurnStart[]): number {
	const [{ shape, lines }] = turnStarts;
	if (turnStarts.length < (WEAK_SHAPES[shape] ?? lines)) return 0;
	const turnCounts = countSpeakers(turnStarts);
	const isDialogue =
		turnCounts.size > 1 && turnStarts.some((each) => hasRecurringSpeaker(each, turnCounts));
	if (shape === 'N' && !isDialogue) return 0;
	return turnStarts.reduce((sum, each) => sum + weightOf(each, turnCounts), 0);
}

async function candidatesByStyle(lines: Line[], from: number): Promise<Map<string, TurnStart[]>> {
	const byStyle = new Map<string, TurnStart[]>();
	for (let index = from; index < Math.min(lines.length, from + SAMPLE_LINES); index++) {
		await yieldToEventLoop();
		for (const turnStart of candidatesAt(lines, index)) {
			if (isHeaderFieldLabel(turnStart.speaker ?? '') || !hasSpeech(lines, index, turnStart))
				continue;
			const style = styleOf(lines[index], turnStart);
			byStyle.set(style, [...(byStyle.get(style) ?? []), turnStart]);
		}
	}
	return byStyle;
}

/** The style `Speaker: text` wins a tie, and is the default where no style scores. */
async function bestStyle(lines: Line[], from: number): Promise<{ style: string; score: number }> {
	let best = { style: LABELLED, score: 0 };
	for (const [style, turnStarts] of await candidatesByStyle(lines, from)) {
		const hasBullets = style.startsWith(BULLET);
		const isList =
			hasBullets && turnStarts.every(({ text }) => text && !CONVERSATION_PATTERN.test(text));
		const isLoneStamp = style === 'T' && turnStarts.length === 1 && !stampOf(lines[from].text);
		if (isList || isLoneStamp) continue;
		const score = scoreOf(turnStarts) * (hasBullets ? BULLET_SHARE : 1);
		if (score > best.score || (score === best.score && style === LABELLED)) best = { style, score };
	}
	return best;
}

/** `findStyle` finds how most turns of a text start, so that no recorder has to be known. */
export async function findStyle(lines: Line[]): Promise<string> {
	const title = lines.slice(0, MAX_LINES_ABOVE_TITLE).findIndex(isTranscriptTitle);
	if (title >= 0) {
		const below = await bestStyle(lines, title + 1);
		if (below.score >= MIN_SCORE_BELOW_TITLE) return below.style;
	}
	return (await bestStyle(lines, 0)).style;
}
