import { yieldToEventLoop } from '../../yieldToEventLoop';
import { withoutMarkup } from '../text/cueMarkup';
import type { Cue } from '../text/cues';
import {
	couldBeName,
	isProperName,
	splitBracketLabel,
	splitLabel,
	type Label,
} from '../text/labels';
import { CONVERSATION_PATTERN } from '../text/talk';
import { endsSentence, type TurnCollector } from '../TurnCollector';
import type { TextFile, TextFormat } from './Format';

const MAX_WORDS = 100;
const SENTENCE_START = /^\p{Lu}\S* \p{Ll}+$/u;

function labelOf(line: string): Label | undefined {
	const bare = line.replace(/^(?:-|>>) ?/, '');
	const [bracketed, name] = /^\[(\p{Lu}[^[\]:]{0,79})\](?::|(?= \S))/u.exec(bare) ?? [];
	if (bracketed) return { name, rest: bare.slice(bracketed.length) };
	const [round, inner] = /^\((\P{Ll}[^():]{0,39})\)(?= ?[^\s:])/u.exec(bare) ?? [];
	return (
		splitBracketLabel(bare) ??
		(round ? { name: inner, rest: bare.slice(round.length) } : splitLabel(bare))
	);
}

/**
 * Speech has colons too, so the text before a colon counts as a name only if it recurs, or if most
 * cues have such a label.
 */
async function namesIn(cues: Cue[]): Promise<(prefix: string) => boolean> {
	const counts = new Map<string, number>();
	const spoken = new Set<string>();
	let labelled = 0;
	for (const { lines } of cues) {
		await yieldToEventLoop();
		const label = labelOf(lines[0] ?? '');
		for (const word of (label?.rest ?? lines[0] ?? '').split(' ', MAX_WORDS)) spoken.add(word);
		if (!label) continue;
		counts.set(label.name, (counts.get(label.name) ?? 0) + 1);
		labelled++;
	}
	const isMostlyLabelled = labelled >= cues.length / 2;
	return (prefix) => {
		const count = counts.get(prefix) ?? 0;
		if (!isMostlyLabelled) return count > 1 && isProperName(prefix);
		// People type their own display names. Where every cue has one, "Priya raman" is a name too,
		// unless the call has its first word as a plain word.
		const isTyped =
			labelled === cues.length &&
			!CONVERSATION_PATTERN.test(prefix) &&
			!spoken.has(prefix.split(' ')[0].toLowerCase());
		return (
			count > 1 || (count === 1 && couldBeName(prefix) && (isTyped || !SENTENCE_START.test(prefix)))
		);
	};
}

/**
 * Subtitle editors name a speaker only when the speaker changes, whereas Zoom names the speaker of
 * every cue.
 */
async function namesOnlyChanges(
	cues: Cue[],
	isName: (prefix: string) => boolean,
): Promise<boolean> {
	const names: string[] = [];
	for (const { lines } of cues) {
		await yieldToEventLoop();
		const name = labelOf(lines[0] ?? '')?.name;
		if (name === undefined || !isName(name)) continue;
		if (name === names.at(-1)) return false;
		names.push(name);
	}
	return names.length > 2;
}

async function read({ captions }: TextFile, collector: TurnCollector): Promise<void> {
	const cues = captions?.cues ?? [];
	for (const { lines } of cues) {
		for (const [index, line] of lines.entries()) {
			await yieldToEventLoop();
			lines[index] = withoutMarkup(line);
		}
	}
	const isName = await namesIn(cues);
	const namesChangesOnly = await namesOnlyChanges(cues, isName);
	let [speaker, isMidSentence] = ['', false];
	for (const { lines, seconds, speaker: named } of cues) {
		const goesOn = namesChangesOnly || (isMidSentence && /^\p{Ll}/u.test(lines[0] ?? ''));
		speaker = named ?? (goesOn ? speaker : '');
		isMidSentence = !endsSentence(lines.at(-1) ?? '');
		for (const line of lines) {
			const label = named ? undefined : labelOf(line);
			const isNamed =
				label && (isName(label.name) || (line[0] === '-' && isProperName(label.name)));
			if (isNamed) speaker = label.name;
			await collector.add({ speaker, text: isNamed ? label.rest : line, seconds });
		}
	}
}

/**
 * This format reads WebVTT and SRT, with or without `Name:` before the words. A cue that names
 * nobody gets no speaker, unless it plainly goes on: Zoom and Teams leave the name out when unsure.
 */
export const subtitles: TextFormat = { matches: ({ captions }) => captions !== undefined, read };
