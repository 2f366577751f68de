import type {
	Evidence,
	HeldValue,
	EvidenceQuote,
	Rejection,
} from '../../shared/contracts/extraction';
import { explainInvalid } from '../../shared/fields/coerce';
import type { Field } from '../../shared/fields/Field';
import { InvalidValue } from '../../shared/fields/InvalidValue';

export type Check = Evidence['check'];

export interface Accepted extends Evidence {
	outcome: 'accepted';
	field: string;
	value: string | number | boolean;
}

export interface Held extends HeldValue {
	outcome: 'held';
	/**
	 * The code is `NOT_CONFIRMED`, unless the value was said and only the model's quote is at fault.
	 */
	code: Rejection['code'];
	/**
	 * A value that was only said in passing, as in a question, does not make an earlier value
	 * outdated.
	 */
	isSaidInPassing?: boolean;
	/**
	 * The doubt is set when a second reading may still accept the value. `why` is what that reading
	 * is told, and `check` is what the value gets if it is accepted.
	 */
	doubt?: { why: string; check: Check };
}

export interface Rejected extends Rejection {
	outcome: 'rejected';
	/** The quotes are empty unless all of them were found in the call. */
	quotes: EvidenceQuote[];
}

/** A checked value says what became of a model's answer for one field. */
export type CheckedValue = Accepted | Held | Rejected;

export function isAccepted(checked: CheckedValue): checked is Accepted {
	return checked.outcome === 'accepted';
}

export function isHeld(checked: CheckedValue): checked is Held {
	return checked.outcome === 'held';
}

export function isRejected(checked: CheckedValue): checked is Rejected {
	return checked.outcome === 'rejected';
}

/**
 * `holdForReview` holds a value for a person to review. `why` is the rest of a sentence that starts
 * with the value.
 */
export function holdForReview(
	field: Field,
	{ value, quotes }: Pick<HeldValue, 'value' | 'quotes'>,
	why: string,
): Held {
	const reason = explainInvalid(field, value, new InvalidValue(why));
	return { outcome: 'held', field: field.name, value, quotes, reason, code: 'NOT_CONFIRMED' };
}

/**
 * `holdForSecondReading` holds a value for a person to review, unless a second reading lifts the
 * doubt.
 */
export function holdForSecondReading(
	field: Field,
	checked: Pick<Accepted, 'value' | 'quotes' | 'check'>,
	why: string,
): Held {
	return { ...holdForReview(field, checked, why), doubt: { why, check: checked.check } };
}

export function distinctQuotes(quotes: EvidenceQuote[]): EvidenceQuote[] {
	return [...new Map(quotes.map((quote) => [`${quote.start}-${quote.end}`, quote])).values()];
}
