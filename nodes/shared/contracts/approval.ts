import { CALL_IDENTITY } from './journalEntry';
import { FIELD_VALUE, mapOf, objectWith, TEXT_OR_NULL, type TypeOf } from './types';

/** Apply Approved refuses an approval of any other version. */
export const APPROVAL_VERSION = 1;

/** A set of changes has the old and the new value of each field, keyed by the field's API name. */
export const CHANGES = mapOf(objectWith({ from: FIELD_VALUE, to: FIELD_VALUE }));

/** An approval leaves the Needs Approval output, and is all that Apply Approved needs. */
export const APPROVAL = objectWith(
	{
		version: { type: 'number', const: APPROVAL_VERSION },
		object: TEXT_OR_NULL,
		/** The ID is null where a dry run held a change to a record that does not exist. */
		id: TEXT_OR_NULL,
		changes: CHANGES,
	},
	/**
	 * An approval from Save Call names its call, so that Apply Approved can check it against the
	 * journal and note the outcome there.
	 */
	{ call: CALL_IDENTITY },
);

export type Changes = TypeOf<typeof CHANGES>;
export type Approval = TypeOf<typeof APPROVAL>;

export function approvalOf(object: string | null, id: string | null, changes: Changes): Approval {
	return { version: APPROVAL_VERSION, object, id, changes };
}
