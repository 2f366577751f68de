import {
	BOOLEAN,
	FIELD_VALUE,
	listOf,
	mapOf,
	NUMBER,
	objectWith,
	orNull,
	TEXT,
	TEXT_OR_NULL,
	type TypeOf,
} from './types';

/** A record's values stand under their API names. */
const RECORD = mapOf(FIELD_VALUE);

/** Find adds this to an item as `salesforce`. An internal meeting has only `found` and `isInternal`. */
export const FIND_RESULT = objectWith(
	{ found: BOOLEAN },
	{
		isInternal: BOOLEAN,
		/** The object and the ID are those of the person that was found. */
		object: TEXT_OR_NULL,
		id: TEXT_OR_NULL,
		matchedBy: listOf(TEXT),
		person: orNull(RECORD),
		account: orNull(RECORD),
		opportunities: listOf(RECORD),
		/** This is the call's deal, if one fits the call better than the others. */
		opportunity: orNull(RECORD),
		/** The remaining keys exist from version 2 of the node on. */
		attendees: listOf(
			objectWith(
				{ name: TEXT_OR_NULL, email: TEXT_OR_NULL, phone: TEXT_OR_NULL, id: TEXT_OR_NULL },
				{ problem: TEXT },
			),
		),
		/** These deals fit the call equally well. */
		tie: listOf(RECORD),
		/** The call is to update this record, which holds these values today. */
		target: objectWith({
			object: TEXT,
			id: FIELD_VALUE,
			recordTypeId: FIELD_VALUE,
			values: RECORD,
		}),
		warnings: listOf(TEXT),
		/** This is the item's share of the API calls that Find has used. */
		apiCalls: NUMBER,
	},
);

export type FindResult = TypeOf<typeof FIND_RESULT>;
