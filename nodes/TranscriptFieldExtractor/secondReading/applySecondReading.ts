import {
	distinctQuotes,
	isHeld,
	holdForReview,
	type Accepted,
	type Held,
} from '../evidence/CheckedValue';
import type { Conversation } from '../evidence/Conversation';
import { hasInstructionToAi } from '../evidence/instructionsToAi';
import type { EvidenceQuote } from '../../shared/contracts/extraction';
import { NOT_ACCEPTED_REASON } from '../evidence/rules/ownSide';
import { isNote } from '../notes';
import type { Candidate } from './proposals';

/**
 * A reading is what the model said of a candidate after it read one part of the call, or all of it.
 */
export interface Reading {
	/** `isRight` is undefined if the model gave no verdict. */
	isRight?: boolean;
	reason: string;
	/** The quotes are empty unless all of them were found in the call. */
	quotes: EvidenceQuote[];
	/** The part that was read ends at this offset in the transcript. */
	end: number;
}

/**
 * `objection` finds the first reading that speaks against the candidate. A reading is passed over
 * if another part of the call outweighs it.
 */
function objection(
	{ field, doubt }: Candidate,
	readings: Reading[],
	conversation: Conversation,
): Reading | undefined {
	const confirming = readings.filter(({ isRight }) => isRight);
	const isOutweighed = ({ quotes, end }: Reading): boolean => {
		// A note draws on the whole call, so if one part confirms it, another part must quote words
		// against it to count.
		if (isNote(field)) return confirming.length > 0 && quotes.length === 0;
		const isLaterYes = ({ start, speaker }: EvidenceQuote): boolean =>
			start >= end && !conversation.ours.has(speaker ?? '');
		return doubt === NOT_ACCEPTED_REASON && confirming.some((each) => each.quotes.some(isLaterYes));
	};
	return readings.find((each) => each.isRight === false && !isOutweighed(each));
}

/**
 * Any model can have a value held. Only a model that rejected the decoys can lift a doubt, and it
 * must quote the call to do so.
 */
export function applySecondReading(
	candidate: Candidate,
	readings: Reading[],
	conversation: Conversation,
	isTrusted: boolean,
): Accepted | Held {
	const { field, checked } = candidate;
	const withQuotes = (more: EvidenceQuote[]): EvidenceQuote[] =>
		distinctQuotes([...checked.quotes, ...more]);
	const against = objection(candidate, readings, conversation);
	if (against) {
		const held = isHeld(checked)
			? checked
			: holdForReview(field, checked, 'was not borne out by a second reading');
		const reason = against.reason || held.reason;
		return {
			...held,
			reason,
			quotes: withQuotes(against.quotes),
			isSaidInPassing: isTrusted || held.isSaidInPassing,
		};
	}
	if (readings.length === 0 || readings.some(({ isRight }) => isRight === undefined)) {
		// A note changes no field, so the rules' check is enough to let it stand.
		const stands = isHeld(checked) || isNote(field);
		return stands ? checked : holdForReview(field, checked, 'could not be given a second reading');
	}
	const proof = readings.findLast(({ isRight, quotes }) => isRight && quotes.length > 0)?.quotes;
	if (!isHeld(checked) || !checked.doubt || !isTrusted || !proof) return checked;
	if (hasInstructionToAi(conversation, proof)) return checked;
	const { value, doubt } = checked;
	return {
		outcome: 'accepted',
		field: field.name,
		value,
		quotes: withQuotes(proof),
		check: doubt.check,
	};
}
