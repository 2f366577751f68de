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

/** A record's values stand under their API names. */
const RECORD = mapOf(FIELD_VALUE);

/** Nobody from the deal's Account attended, or the deal was opened only after the call. */
const DEAL_DOUBT = stringEnum(['otherAccount', 'openedLater']);

/** The key names the record in the model's request. The ID is null for a record that does not exist. */
export const RECORD_IDENTITY = { key: TEXT, object: TEXT, id: TEXT_OR_NULL, name: TEXT };
/** A new Contact has its attendee's address, and a contact role has the key of its person. */
export const RECORD_DETAILS = { email: TEXT, person: TEXT };
const STORED = { ...RECORD_IDENTITY, recordTypeId: TEXT_OR_NULL, values: RECORD };

const CALL_RECORD = objectWith(STORED, RECORD_DETAILS);

/** A deal is best if the attendees point to it, and named if the recorder gave its ID. */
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
		/** These people are on our side, by the recorder's word or by the org's users. */
		ours: listOf(objectWith({ name: TEXT_OR_NULL, email: TEXT_OR_NULL })),
		dealDoubt: DEAL_DOUBT,
		/** The recorder has named this Case, so the call is about no deal. */
		case: RECORD,
		/** This is the call's result, if it is plain without a model that nobody was spoken to. */
		noConversation: stringEnum(['Voicemail', 'No conversation']),
		/** The next four keys exist from version 3 on. The first record is the main one. */
		records: listOf(CALL_RECORD),
		deals: listOf(CANDIDATE_DEAL),
		openTasks: listOf(objectWith({ id: TEXT, subject: TEXT, dueDate: TEXT_OR_NULL })),
		newerCalls: listOf(NEWER_CALL),
		warnings: listOf(TEXT),
		/** This is the item's share of the API calls that Find has used. */
		apiCalls: NUMBER,
	},
);

export type DealDoubt = TypeOf<typeof DEAL_DOUBT>;
export type CallRecord = TypeOf<typeof CALL_RECORD>;
export type FindResult = TypeOf<typeof FIND_RESULT>;
