import { join } from 'node:path';
import type { SalesCall } from '../eval/labelledCalls';
import type { Answers, Verdict } from '../support/model';
import { readLines } from '../support/sharedData';

/**
 * A sales call is fictional and model-labelled, and comes with a large model's answers to our
 * requests about it.
 */
export interface RecordedCall extends SalesCall {
	answer: Answers;
	/** The mistakes are wrong answers whose quotes are really in the call. */
	mistakes: Answers;
	/**
	 * The verdicts are the second reading of `answer`, both as it is and with the mistakes put in.
	 */
	verdicts?: Record<string, Verdict>;
	verdictsOnMistakes?: Record<string, Verdict>;
}

export const SALES_CALLS = readLines<RecordedCall>(join(__dirname, 'samples/sales-calls.jsonl'));
export const NEW_SALES_CALLS = readLines<RecordedCall>(
	join(__dirname, 'samples/new-sales-calls.jsonl'),
);
