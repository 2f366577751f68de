import type { AskedField } from '../../../shared/fields/Field';
import type { ProposedValue, QuotedMention } from '../support/Support';

export interface RuleInput extends ProposedValue {
	/** The mention holds the words that give the value. */
	mention: QuotedMention;
	/** Rivals are other values of the same kind in the quoted statements. */
	rivals: QuotedMention[];
	/** The fields are all those that the model was asked for, including this one. */
	fields: AskedField[];
	/** The meaning is the field's label and question, in lower case. */
	meaning: string;
	/** The user's instructions apply to all fields, and are in lower case here. */
	instructions: string;
}

/**
 * A rule gives its doubt as the rest of a sentence that starts with the value, or gives undefined
 * if it has none.
 */
export type Rule = (input: RuleInput) => string | undefined;
