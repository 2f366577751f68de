import type { Check } from './compareWithQuotes';
import type { Quote } from './QuoteFinder';

export interface Evidence {
	quotes: Quote[];
	check: Check;
}

export interface Rejection {
	field: string;
	value: unknown;
	reason: string;
	code: 'INVALID_VALUE' | 'NO_QUOTE' | 'QUOTE_NOT_FOUND' | 'NOT_IN_QUOTE' | 'NOT_CONFIRMED';
}

export interface Accepted extends Evidence {
	field: string;
	value: string | number | boolean;
}

export interface Rejected extends Rejection {
	/** Empty unless all of them were said. */
	quotes: Quote[];
}

/** What became of a model's answer for one field. */
export type Verdict = Accepted | Rejected;

export function isAccepted(verdict: Verdict): verdict is Accepted {
	return 'check' in verdict;
}

export function isRejected(verdict: Verdict): verdict is Rejected {
	return !isAccepted(verdict);
}

/** Each passage once, in the order given. */
export function distinctQuotes(quotes: Quote[]): Quote[] {
	return [...new Map(quotes.map((quote) => [`${quote.start}-${quote.end}`, quote])).values()];
}
