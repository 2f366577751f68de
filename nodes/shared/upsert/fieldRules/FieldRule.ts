import type { Field, FieldValue } from '../../fields/Field';
import type { Claim } from './Claim';

/**
 * `NotWritten` says why a value that differs is not written. It shows in the result's `skipped`.
 */
export class NotWritten {
	constructor(readonly reason: string) {}
}

/** A field change is a value that differs from what the record holds. */
export interface FieldChange {
	field: Field;
	stored: FieldValue;
	value: FieldValue;
	/** If this is set, text that is too long may be cut. */
	truncate: boolean;
	/**
	 * `visibleText` gives text without the markup of rich text. It is passed in because it needs a
	 * library.
	 */
	visibleText(field: Field, value: FieldValue): string;
}

/** A rule says how a field may be changed. The user picks one under Field Rules. */
export interface FieldRule {
	/** The name is saved in workflows, so it never changes. */
	name: string;
	displayName: string;
	description?: string;
	/**
	 * `whyUnsuited` says why the rule does not suit a field, as the rest of a sentence that starts
	 * with the field's name.
	 */
	whyUnsuited?(field: Field): string | undefined;
	/**
	 * `update` gives the new value for an existing record. A rule without it never changes the field.
	 */
	update?(change: FieldChange): FieldValue | NotWritten;
	/**
	 * A rule that weighs sources has this. `lead` is positive if the given claim wins, and `reason`
	 * says why the stronger claim wins.
	 */
	contest?: { lead(given: Claim, stored: Claim): number; reason: string };
	/** If this is set, a new record goes without the value too. */
	skipsNewRecords?: boolean;
	/** If this is set, a change waits for a person. */
	needsApproval?: boolean;
}
