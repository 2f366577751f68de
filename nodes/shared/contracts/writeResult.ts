import { APPROVAL, CHANGES } from './approval';
import {
	ANYTHING,
	BOOLEAN,
	FIELD_VALUE,
	listOf,
	mapOf,
	NUMBER,
	objectWith,
	orNull,
	TEXT,
	TEXT_OR_NULL,
	stringEnum,
	type TypeOf,
} from './types';

const ACTION = stringEnum(['created', 'updated', 'unchanged', 'skipped']);
const SKIPPED_FIELD = objectWith({ field: TEXT, reason: TEXT });

const CONFLICTING_VALUE = objectWith({
	/** The source is null for a person's edit, and for a value from before sources were given. */
	source: TEXT_OR_NULL,
	value: FIELD_VALUE,
	confidence: NUMBER,
	seenAt: TEXT_OR_NULL,
});

/** The item and the record had different values for this field. */
const CONFLICT = objectWith({
	field: TEXT,
	winner: CONFLICTING_VALUE,
	loser: CONFLICTING_VALUE,
	reason: TEXT,
});

/** The score is the mean of the fields' confidences, each faded by its age. */
const FRESHNESS = objectWith({ lastConfirmedAt: TEXT_OR_NULL, score: NUMBER, stale: BOOLEAN });

const OUTCOME = {
	action: ACTION,
	/** The ID is null for a record that does not exist. */
	id: TEXT_OR_NULL,
	changes: CHANGES,
	skipped: listOf(SKIPPED_FIELD),
	dryRun: BOOLEAN,
};

/** Create or Update, Log Call and Apply Approved add this to an item as `salesforce`. */
export const WRITE_RESULT = objectWith(
	{ ...OUTCOME, object: TEXT, matchedBy: listOf(TEXT) },
	{
		/** The reason says why the action is `skipped`. */
		reason: stringEnum(['noMatch', 'alreadyExists', 'olderEvent', 'lowConfidence']),
		approval: APPROVAL,
		/** From version 3 on, a result with an approval has the record's name. */
		name: TEXT_OR_NULL,
		/** Only an item with a source has these two. */
		conflicts: listOf(CONFLICT),
		freshness: FRESHNESS,
		account: objectWith({ action: stringEnum(['created', 'matched']), id: TEXT_OR_NULL }),
		campaignMember: objectWith({ action: ACTION, id: TEXT_OR_NULL }),
		/** From version 3 on, a list's row has the label of the field that each column goes to, or null. */
		columns: mapOf(TEXT_OR_NULL),
		/** An email opt-out also reached these other records of the same person. */
		optedOut: listOf(TEXT),
		/** The warnings say what the user's permissions may have hidden. */
		warnings: listOf(TEXT),
	},
);

/** Save Call adds this to an item as `salesforce`. It is about the record that took the values. */
export const SAVE_CALL_RESULT = objectWith(
	{
		...OUTCOME,
		object: TEXT_OR_NULL,
		callId: TEXT,
		task: objectWith({ action: ACTION, id: TEXT_OR_NULL, text: TEXT }),
		actionItems: listOf(
			objectWith(
				{ action: ACTION, id: TEXT_OR_NULL },
				{ subject: FIELD_VALUE, dueDate: FIELD_VALUE },
			),
		),
		created: listOf(objectWith({ object: TEXT, id: TEXT_OR_NULL })),
	},
	{
		reason: stringEnum([
			'undone',
			'savedElsewhere',
			'tie',
			'noMatch',
			'noConversation',
			'notCustomer',
			'unknownCaller',
			'recordedTwice',
		]),
		/** From version 3 on, this says how each value was treated, on any of the call's records. */
		values: listOf(
			objectWith(
				{ object: TEXT, id: TEXT_OR_NULL, field: TEXT, value: ANYTHING, status: TEXT },
				{ entry: TEXT, mode: TEXT, reason: TEXT },
			),
		),
		/** From version 3 on, `url` opens the review page, and is null if there is no link. */
		review: objectWith({ text: TEXT, ownerEmail: TEXT_OR_NULL }, { url: TEXT_OR_NULL }),
		approval: orNull(APPROVAL),
		warnings: listOf(TEXT),
	},
);

export type WriteAction = TypeOf<typeof ACTION>;
export type SkippedField = TypeOf<typeof SKIPPED_FIELD>;
export type ConflictingValue = TypeOf<typeof CONFLICTING_VALUE>;
export type Conflict = TypeOf<typeof CONFLICT>;
export type Freshness = TypeOf<typeof FRESHNESS>;
export type WriteResult = TypeOf<typeof WRITE_RESULT>;
export type SaveCallResult = TypeOf<typeof SAVE_CALL_RESULT>;
