import type { EvidenceQuote } from '../../shared/contracts/extraction';
import type { ExtractionJob } from '../ExtractionJob';
import type { Span } from '../spoken/Span';
import { checkEvidence } from './checkEvidence';
import { supportOf } from './support';
import type { ProposedValue } from './support/Support';

/** Punctuation inside a figure, or between a day and its year, does not end a clause. */
const CLAUSE_END = /[,;:.!?]+\s+(?!\d)|\s+[-–—]+\s+|[，。；！？]/g;
/** Speech without punctuation is cut in steps of this many words. */
const PIECE = /(?:\S+\s+){1,6}(?=(?:\S+\s+){5})/g;
const MAX_CLAUSE_LENGTH = 120;
/** Each cut checks the rest of the quote again, so at most this many are made at each end. */
const MAX_STEPS = 20;

/** `cutsIn` gives the places inside a quote at which it can be cut. */
function cutsIn({ text, start }: EvidenceQuote): number[] {
	const endsOf = (pattern: RegExp): number[] =>
		[...text.matchAll(pattern)].map(({ 0: match, index }) => start + index + match.length);
	const clauses = endsOf(CLAUSE_END);
	const isRunOn = text.length / (clauses.length + 1) > MAX_CLAUSE_LENGTH;
	return [...new Set([...clauses, ...(isRunOn ? endsOf(PIECE) : [])])]
		.filter((at) => at < start + text.length)
		.sort((one, other) => one - other);
}

/**
 * `confirmsValue` says whether the words within the span give the value, and leave no doubt about
 * it.
 */
function confirmsValue(proposed: ProposedValue, span: Span, job: ExtractionJob): boolean {
	const whole = proposed.conversation.statementAt(span);
	if (!whole) return false;
	const text = proposed.conversation.textOf(whole.sentences, span);
	const statements = [{ ...whole, start: span.start, end: span.end, text }];
	return (
		supportOf(proposed, statements).verdict === 'confirmed' &&
		checkEvidence(proposed, statements, job).kind === 'sound'
	);
}

/**
 * People say private things in the same sentence as business, so clauses are removed from both ends
 * of each quote for as long as the rest still confirms the value. The quotes of an inferred or
 * doubted value stay whole, because the reviewer needs their context.
 */
export function cutQuotes(
	proposed: ProposedValue,
	quotes: EvidenceQuote[],
	job: ExtractionJob,
): EvidenceQuote[] {
	const { conversation } = proposed;
	return quotes.map((quote) => {
		// A quote that does not give the value by itself stays whole, since it may be the question or
		// the acceptance.
		const confirms = (span: Span): boolean => confirmsValue(proposed, span, job);
		const cuts = cutsIn(quote);
		if (cuts.length === 0 || !confirms(quote)) return quote;
		let { start, end } = quote;
		for (const at of cuts.slice(0, MAX_STEPS)) {
			if (!confirms({ start: at, end })) break;
			start = at;
		}
		for (const at of cuts
			.filter((each) => each > start)
			.reverse()
			.slice(0, MAX_STEPS)) {
			if (!confirms({ start, end: at })) break;
			end = at;
		}
		if (start === quote.start && end === quote.end) return quote;
		const text = conversation.transcript.text.slice(start, end).replace(/[\s,;:–—-]+$/, '');
		return { ...quote, text, start, end: start + text.length };
	});
}
