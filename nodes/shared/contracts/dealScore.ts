import { GAP } from './method';
import {
	listOf,
	NUMBER,
	NUMBER_OR_NULL,
	objectWith,
	stringEnum,
	TEXT,
	TEXT_OR_NULL,
	type TypeOf,
} from './types';

/**
 * The quote, speaker, date and call ID are null until a call has given evidence for the element.
 */
const SCORED_ELEMENT = objectWith({
	name: TEXT,
	level: NUMBER,
	topLevel: NUMBER,
	meaning: TEXT,
	quote: TEXT_OR_NULL,
	speaker: TEXT_OR_NULL,
	date: TEXT_OR_NULL,
	callId: TEXT_OR_NULL,
});

const DEAL_WARNING = objectWith({
	code: stringEnum([
		'championLeft',
		'closeDatePassed',
		'closeDateSlipped',
		'overdueActionItem',
		'silence',
		'oneContact',
	]),
	text: TEXT,
});

/**
 * Score Deal adds this to an item as `salesforce`. A deal with no scored call has no method and no
 * points.
 */
export const DEAL_SCORE = objectWith({
	id: TEXT,
	name: TEXT,
	owner: TEXT,
	stage: TEXT,
	amount: NUMBER_OR_NULL,
	currency: TEXT_OR_NULL,
	closeDate: TEXT_OR_NULL,
	lastCallDate: TEXT_OR_NULL,
	method: TEXT_OR_NULL,
	points: NUMBER_OR_NULL,
	maxPoints: NUMBER_OR_NULL,
	elements: listOf(SCORED_ELEMENT),
	gaps: listOf(GAP),
	warnings: listOf(DEAL_WARNING),
	/**
	 * The summary fits a Salesforce text field of 255 characters, and the text is meant for a long
	 * text field.
	 */
	summary: TEXT,
	text: TEXT,
});

export type ScoredElement = TypeOf<typeof SCORED_ELEMENT>;
export type DealWarning = TypeOf<typeof DEAL_WARNING>;
export type DealScore = TypeOf<typeof DEAL_SCORE>;
