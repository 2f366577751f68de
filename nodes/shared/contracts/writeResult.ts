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
	/** The source is null for a person's edit, and for a value that was written without a source. */
	source: TEXT_OR_NULL,
	value: FIELD_VALUE,
	confidence: NUMBER,
	seenAt: TEXT_OR_NULL,
});

/** A conflict is reported for a field in which the item and the record had different values. */
const CONFLICT = objectWith({
	field: TEXT,
	winner: CONFLICTING_VALUE,
	loser: CONFLICTING_VALUE,
	reason: TEXT,
});

/**
 * The score is the mean of the fields' confidences, each of which decays with the age of its value.
 */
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
		/** A result has `conflicts` and `freshness` only if its item has a source. */
		conflicts: listOf(CONFLICT),
		freshness: FRESHNESS,
		account: objectWith({ action: stringEnum(['created', 'matched']), id: TEXT_OR_NULL }),
		campaignMember: objectWith({ action: ACTION, id: TEXT_OR_NULL }),
		/**
		 * From version 3 on, the result for a row of a lead list maps each column to the label of its
		 * field, or to null if it has none.
		 */
		columns: mapOf(TEXT_OR_NULL),
		/** `optedOut` has the IDs of the person's other records that also got the email opt-out. */
		optedOut: listOf(TEXT),
		/** The warnings say what the user's permissions may have hidden. */
		warnings: listOf(TEXT),
	},
);

/**
 * Save Call adds this to an item as `salesforce`. Its `object`, `id` and `changes` are those of the
 * call's main record.
 */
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
		/** From version 3 on, `values` says what became of each value, on any of the call's records. */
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
