import {
	BOOLEAN,
	FIELD_VALUE,
	listOf,
	mapOf,
	NUMBER,
	objectWith,
	orNull,
	stringEnum,
	TEXT,
	TEXT_OR_NULL,
	type TypeOf,
} from './types';

/** A record's values are keyed by the API names of their fields. */
const RECORD = mapOf(FIELD_VALUE);

/**
 * Find doubts a deal if nobody from its Account attended, or if it was opened only after the call.
 */
const DEAL_DOUBT = stringEnum(['otherAccount', 'openedLater']);

/**
 * The key names the record in the model's request. The ID is null for a record that does not exist.
 */
export const RECORD_IDENTITY = { key: TEXT, object: TEXT, id: TEXT_OR_NULL, name: TEXT };
/**
 * An attendee who is not yet a Contact has an `email`. A contact role has the key of its Contact as
 * `person`.
 */
export const RECORD_DETAILS = { email: TEXT, person: TEXT };
const STORED = { ...RECORD_IDENTITY, recordTypeId: TEXT_OR_NULL, values: RECORD };

const CALL_RECORD = objectWith(STORED, RECORD_DETAILS);

/**
 * A deal has `isBest` if no other deal fits the call better, and `isNamed` if the recorder gave its
 * ID.
 */
const CANDIDATE_DEAL = objectWith(
	{ ...STORED, openedOn: TEXT, isClosed: BOOLEAN, isBest: BOOLEAN, isNamed: BOOLEAN },
	{ doubt: DEAL_DOUBT },
);

const NEWER_CALL = objectWith({
	day: TEXT,
	summary: TEXT,
	changes: listOf(TEXT),
	actionItems: listOf(TEXT),
	outdated: listOf(TEXT),
});

/**
 * Find adds this to an item as `salesforce`. An internal meeting has only `found` and `isInternal`.
 */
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
		/**
		 * The opportunity is the deal that fits the call better than all others. It is null if there is
		 * no deal, or a tie.
		 */
		opportunity: orNull(RECORD),
		/** The keys from `attendees` down exist from version 2 of the node on. */
		attendees: listOf(
			objectWith(
				{ name: TEXT_OR_NULL, email: TEXT_OR_NULL, phone: TEXT_OR_NULL, id: TEXT_OR_NULL },
				{ problem: TEXT },
			),
		),
		/** The tie lists the deals that fit the call equally well, and is empty if one fits best. */
		tie: listOf(RECORD),
		/** The target is the record that the call is to update, with the values that it has today. */
		target: objectWith({
			object: TEXT,
			id: FIELD_VALUE,
			recordTypeId: FIELD_VALUE,
			values: RECORD,
		}),
		/**
		 * `ours` lists the participants who work for the user's company, according to the recorder or
		 * the org's list of users.
		 */
		ours: listOf(objectWith({ name: TEXT_OR_NULL, email: TEXT_OR_NULL })),
		dealDoubt: DEAL_DOUBT,
		/** `case` is set if the recorder named a Case and the call has no deal. */
		case: RECORD,
		/**
		 * `noConversation` is set if the recorder's data alone shows that nobody was spoken to. It
		 * becomes the Task's Call Result.
		 */
		noConversation: stringEnum(['Voicemail', 'No conversation']),
		/**
		 * `records`, `deals`, `openTasks` and `newerCalls` exist from version 3 on. The first of the
		 * records is the main one.
		 */
		records: listOf(CALL_RECORD),
		deals: listOf(CANDIDATE_DEAL),
		openTasks: listOf(objectWith({ id: TEXT, subject: TEXT, dueDate: TEXT_OR_NULL })),
		newerCalls: listOf(NEWER_CALL),
		warnings: listOf(TEXT),
		/** Find looks up several items at once, so `apiCalls` is this item's share of the API calls. */
		apiCalls: NUMBER,
	},
);

export type DealDoubt = TypeOf<typeof DEAL_DOUBT>;
export type CallRecord = TypeOf<typeof CALL_RECORD>;
export type FindResult = TypeOf<typeof FIND_RESULT>;
