import type { DealScore, ScoredElement } from '../../contracts/dealScore';
import { plainLine, showDate, showQuote } from '../task/plainText';

const MAX_SUMMARY_LENGTH = 254;
const MAX_SHOWN = 300;

export const GAPS = 'Still unknown: ask on the next call';

export function gapLine({ element, question }: DealScore['gaps'][number]): string {
	return `- ${plainLine(`${element}: ${question}`, MAX_SHOWN)}`;
}

export function pointsSentence({
	method,
	points,
	maxPoints,
}: Partial<Pick<DealScore, 'method' | 'points' | 'maxPoints'>>): string {
	return `${method}: evidence for ${points ?? 0} of ${maxPoints} points.`;
}

/** The sentence is empty if every element has a level. */
export function unknownSentence(elements: Array<{ name?: string; level?: number }>): string {
	const unknown = elements.filter(({ level }) => !level).map(({ name }) => name);
	return unknown.length > 0 ? `Unknown: ${unknown.join(', ')}.` : '';
}

function elementLines({
	name,
	level,
	topLevel,
	meaning,
	quote,
	speaker,
	date,
}: ScoredElement): string[] {
	const line = `- ${plainLine(`${name}, ${level} of ${topLevel}: ${meaning}`, MAX_SHOWN)}`;
	if (!quote) return [line];
	return [
		line,
		`   ${showQuote({ text: quote, speaker: speaker ?? '' }, MAX_SHOWN)}, ${showDate(date ?? '')}`,
	];
}

/**
 * The summary and the text put a score into words that a workflow can write to a field of the deal.
 */
export function scoreText(
	score: Omit<DealScore, 'summary' | 'text'>,
): Pick<DealScore, 'summary' | 'text'> {
	const { method, elements, gaps, warnings } = score;
	const total = method ? pointsSentence(score) : 'No call on this deal has been scored.';
	const summary = [
		total,
		unknownSentence(elements),
		warnings.length > 0 && `${warnings.length} ${warnings.length > 1 ? 'warnings' : 'warning'}.`,
	];
	const under = (heading: string, lines: string[]): string[] =>
		lines.length > 0 ? [[heading, ...lines].join('\n')] : [];
	return {
		summary: plainLine(summary.filter(Boolean).join(' '), MAX_SUMMARY_LENGTH),
		text: [
			[total, ...elements.flatMap(elementLines)].join('\n'),
			...under(
				'Warnings',
				warnings.map(({ text }) => `- ${text}`),
			),
			...under(GAPS, gaps.map(gapLine)),
		].join('\n\n'),
	};
}
