import type { Span } from './Span';

/**
 * A contradiction lists the other values that the wording gives in place of the one being checked.
 */
export interface Contradiction {
	says: string[];
}

/**
 * `confirmed` means that the wording states the value. `derived` means that the value follows from
 * it by one plain step, such as from a monthly to a yearly sum. `fits` means that the wording
 * allows the value among others. `silent` means that there is no wording to go by.
 */
export type Verdict = 'confirmed' | 'derived' | 'fits' | 'silent' | Contradiction;

/**
 * A mention holds wording of the kind that is sought and the words around it, all in the form that
 * the rules read.
 */
export interface Mention {
	verdict: Verdict;
	before: string;
	said: string;
	after: string;
}

export interface Comparison {
	verdict: Verdict;
	/** Each part of the value, such as its day or its time, has a list of all mentions of that kind. */
	parts: Mention[][];
}

export function isContradiction(verdict: Verdict): verdict is Contradiction {
	return typeof verdict === 'object';
}

export function givesValue(verdict: Verdict): boolean {
	return verdict === 'confirmed' || verdict === 'derived';
}

/** One wording that gives the value is enough, whatever else was said. */
export function mostFavourable(verdicts: Verdict[]): Verdict {
	const best = (['confirmed', 'derived', 'fits'] as const).find((each) => verdicts.includes(each));
	const says = verdicts.filter(isContradiction).flatMap((each) => each.says);
	return best ?? (says.length > 0 ? { says } : 'silent');
}

export function mentionAt(text: string, { start, end }: Span, verdict: Verdict): Mention {
	return {
		verdict,
		before: text.slice(0, start),
		said: text.slice(start, end),
		after: text.slice(end),
	};
}

/**
 * `comparisonOf` builds the comparison for a value that has one part. `others` are verdicts on
 * wording that has no single place in the text.
 */
export function comparisonOf(mentions: Mention[], ...others: Verdict[]): Comparison {
	const verdict = mostFavourable([...mentions.map((mention) => mention.verdict), ...others]);
	return { verdict, parts: [mentions] };
}

export function bestComparison(comparisons: Comparison[]): Comparison {
	const verdict = mostFavourable(comparisons.map((comparison) => comparison.verdict));
	const { parts } =
		comparisons.find((comparison) => comparison.verdict === verdict) ?? comparisons[0];
	return { verdict, parts };
}
