import { METHOD } from './method';
import { FIELD_MODE } from './schema';
import {
	ANYTHING,
	BOOLEAN,
	FIELD_VALUE,
	listOf,
	NUMBER,
	objectWith,
	stringEnum,
	TEXT,
	TEXT_OR_NULL,
	type TypeOf,
} from './types';

/** A release that changes what a key of an entry means needs a new version and a migration. */
export const JOURNAL_VERSION = 1;
/** An entry outlasts a yearly renewal by a month. */
export const KEPT_DAYS = 400;

/** A call is known by its provider and its ID. The provider is empty if the item did not name one. */
export const CALL_IDENTITY = objectWith({ provider: TEXT, id: TEXT });

const QUOTE = objectWith({ text: TEXT, speaker: TEXT }, { seconds: NUMBER });

/** The status says what has become of a proposal so far. */
const STATUS = stringEnum([
	// The value is about to be written, or was sent and nobody knows yet whether it landed.
	'pending',
	'written',
	// The record already had the value.
	'confirmed',
	'held',
	'refused',
	// The write did not land, and the call's next run tries it again.
	'failed',
	// The old value is about to be put back, or was sent and nobody knows yet whether it landed.
	'undoing',
	'undone',
]);

/** A proposal is one change that a call would make to one field. */
const PROPOSAL = objectWith(
	{
		id: TEXT,
		object: TEXT,
		/** The ID is null while no record can take the value. */
		recordId: TEXT_OR_NULL,
		field: TEXT,
		/** This is the value as the call gave it. */
		value: ANYTHING,
		quotes: listOf(QUOTE),
		status: STATUS,
	},
	{
		/** These are the field's whole content before and after the change. */
		from: FIELD_VALUE,
		to: FIELD_VALUE,
		/** A field that grows from call to call gets this part from this call. */
		added: TEXT,
		/** The proposal is about this stored entry of the field, which `value` keeps, replaces or, if null, removes. */
		entry: TEXT,
		/** The user has chosen this treatment for the field. */
		mode: FIELD_MODE,
		isList: BOOLEAN,
		/** A value that has no record, and is not for the main one, is about the person with this name. */
		about: TEXT,
		/** A contact role is that of this Contact. */
		contactId: TEXT,
		/** The proposal belongs to this deal, from which the call has been moved. */
		leftDealId: TEXT,
		/** This is the record's currency, and these are the currencies that the amount was said in. */
		currency: TEXT,
		saidCurrencies: listOf(TEXT),
		/** The doubt is the Extractor's reason to hold the value. */
		doubt: TEXT,
		/** The reason is a code for programs, and the explanation says the same to the rep. */
		reason: TEXT,
		explanation: TEXT,
		/** The value was last sent or confirmed at this time. */
		at: NUMBER,
		/** Undo puts this back in place of `from`, because the call that wrote `from` was undone. */
		restoreTo: FIELD_VALUE,
	},
);

/** A record is listed if the call changes it, created it, or only had to do with it. */
const RECORD = objectWith(
	{ object: TEXT, id: TEXT_OR_NULL },
	{
		name: TEXT,
		/** A target takes the call's values. */
		isTarget: BOOLEAN,
		/** A candidate is a deal that the call may be about. */
		isCandidate: BOOLEAN,
		/** Only the caller's own words say that they are this person. */
		isUnproven: BOOLEAN,
		isCreated: BOOLEAN,
		isDeleted: BOOLEAN,
		/** This says why Undo did not delete a record that the call created. */
		whyLeft: TEXT,
	},
);

const ACTION_ITEM = objectWith(
	{ text: TEXT, owner: TEXT, isOurs: BOOLEAN, dueDate: TEXT },
	{
		/** An item that gets an open Task has that Task's Call Object Identifier, and later its ID. */
		key: TEXT,
		ownerId: TEXT,
		taskId: TEXT,
		/** Move changed the Task at this time, and nobody had worked on it before. */
		movedAt: NUMBER,
		isDeleted: BOOLEAN,
		whyLeft: TEXT,
	},
);

const LINKS = objectWith({ whoId: TEXT, whatId: TEXT });

/** `parts` names each statement in a text, so that a later run knows what is news. */
const TASK_TEXT = { text: TEXT, parts: listOf(TEXT) };

const TASK = objectWith(
	{
		/** The key is the Task's Call Object Identifier. */
		key: TEXT,
		/** The Task is meant to hang on these records. */
		links: LINKS,
		/** This is the text that was last put into the Task, and all that the rep was told. */
		...TASK_TEXT,
		/** These further Tasks brought news that could not go into the first one. */
		furtherIds: listOf(TEXT),
	},
	{
		id: TEXT,
		ownerId: TEXT,
		/** The Task was given these links, so any others are a person's doing. */
		sentLinks: LINKS,
		/** A draft is about to be sent, or was sent and nobody knows yet whether it landed. */
		draft: objectWith({ ...TASK_TEXT, news: TEXT }),
		/** This is the latest Task that asked the rep to review the call. It is done once nothing was left to decide. */
		review: objectWith(
			{ id: TEXT, count: NUMBER, text: TEXT, links: LINKS, isDone: BOOLEAN },
			{ isLeftOpen: BOOLEAN },
		),
	},
);

/** The link opens the call's review page. */
const REVIEW_LINK = objectWith(
	{ token: TEXT, url: TEXT, expiresAt: NUMBER, isInTask: BOOLEAN },
	{ isRevoked: BOOLEAN },
);

/** The user's settings are kept, so that a call that is moved is saved by the same ones. */
const SETTINGS = objectWith({
	mode: stringEnum(['suggest', 'write']),
	rules: listOf(objectWith({ field: TEXT, rule: TEXT })),
});

/** A decision is what a person did about one proposal or, if it names none, about the whole call. */
const DECISION = objectWith(
	{ at: NUMBER, kind: stringEnum(['accepted', 'corrected', 'rejected', 'undone', 'moved']) },
	{ proposalId: TEXT, value: FIELD_VALUE, recordId: TEXT },
);

/** This is what the call shows of a method's elements. It counts for whichever record the call is on. */
const SCORING = objectWith(
	{
		method: METHOD,
		levels: listOf(
			objectWith(
				{ element: TEXT, level: NUMBER, isLoss: BOOLEAN, quotes: listOf(QUOTE) },
				{ doubt: TEXT },
			),
		),
	},
	{
		champion: objectWith({ hasLeft: BOOLEAN, quotes: listOf(QUOTE) }),
		/** The Task lists these gaps, which were worked out for this record and the Leads that became it. */
		gaps: listOf(objectWith({ element: TEXT, question: TEXT })),
		recordId: TEXT_OR_NULL,
		leadIds: listOf(TEXT),
	},
);

const USAGE = objectWith(
	{ apiCalls: NUMBER, modelRequests: NUMBER, inputTokens: NUMBER, outputTokens: NUMBER },
	/** A second try within this execution does not count the earlier nodes' usage again. */
	{ executionId: TEXT },
);

/** The journal has one entry for each call. Times are in epoch milliseconds. */
export const JOURNAL_ENTRY = objectWith(
	{
		version: { type: 'number', const: JOURNAL_VERSION },
		orgId: TEXT,
		kind: stringEnum(['real', 'dryRun', 'skipped']),
		call: objectWith(
			{ ...CALL_IDENTITY.properties, timeZone: TEXT },
			{
				startedAt: NUMBER,
				durationSeconds: NUMBER,
				direction: TEXT,
				title: TEXT,
				customerName: TEXT,
				recordingUrl: TEXT,
			},
		),
		/** The call was first noted at this time. */
		notedAt: NUMBER,
		expiresAt: NUMBER,
		/** A call stays `unfinished` until a run has done all its steps. */
		state: stringEnum(['unfinished', 'saved', 'undone']),
		records: listOf(RECORD),
		proposals: listOf(PROPOSAL),
		actionItems: listOf(ACTION_ITEM),
		/** The notes tell the rep what concerns the whole call, such as why it has no record. */
		notes: listOf(TEXT),
		decisions: listOf(DECISION),
		usage: USAGE,
	},
	{
		summary: TEXT,
		/** A call that arrives late is told that these things were done or no longer true by this call. */
		outdated: listOf(TEXT),
		/** This is the kind of call, as the model has judged it, and the result of one without a conversation. */
		callKind: TEXT,
		result: TEXT,
		task: TASK,
		link: REVIEW_LINK,
		settings: SETTINGS,
		scoring: SCORING,
		/** The rep is asked which deal the call was about, or whether the caller was this person. */
		question: objectWith({ about: stringEnum(['deal', 'person']), text: TEXT }),
		/** The reason says why the call was skipped. */
		reason: TEXT,
		/** This is set once the Extractor's result has arrived. */
		isExtracted: BOOLEAN,
		/** This is set while people or contact roles are being created. */
		isCreating: BOOLEAN,
		/** An entry that began with a Task and not with the call knows less of what was done. */
		rebuiltFrom: stringEnum(['release2', 'task']),
	},
);

export type CallIdentity = TypeOf<typeof CALL_IDENTITY>;
export type Quote = TypeOf<typeof QUOTE>;
export type Proposal = TypeOf<typeof PROPOSAL>;
export type NotedRecord = TypeOf<typeof RECORD>;
export type ActionItem = TypeOf<typeof ACTION_ITEM>;
export type TaskLinks = TypeOf<typeof LINKS>;
export type ReviewLink = TypeOf<typeof REVIEW_LINK>;
export type NotedTask = TypeOf<typeof TASK>;
export type NotedScoring = TypeOf<typeof SCORING>;
export type JournalEntry = TypeOf<typeof JOURNAL_ENTRY>;
