import { GAP, METHOD, SHOWN_LEVEL } from './method';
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
/**
 * The journal keeps an entry for about thirteen months, so that it is still there at a yearly
 * renewal.
 */
export const KEPT_DAYS = 400;

/**
 * A call is known by its provider and its ID. The provider is empty if the item did not name one.
 */
export const CALL_IDENTITY = objectWith({ provider: TEXT, id: TEXT });

const QUOTE = objectWith({ text: TEXT, speaker: TEXT }, { seconds: NUMBER });

const STATUS = stringEnum([
	// A pending value is about to be written, or was sent and it is not yet known whether Salesforce
	// saved it.
	'pending',
	'written',
	// A confirmed value is one that the record already had.
	'confirmed',
	'held',
	'refused',
	// A failed value was not saved, and the call's next run tries it again.
	'failed',
	// While a value is `undoing`, its old value is about to be put back, or was sent and it is not
	// yet known whether Salesforce saved it.
	'undoing',
	'undone',
]);

/** A proposal is one change that a call would make to one field. */
const PROPOSAL = objectWith(
	{
		id: TEXT,
		object: TEXT,
		/** The record ID is null while there is no record to write the value to. */
		recordId: TEXT_OR_NULL,
		field: TEXT,
		/** The value is kept as the Extractor gave it, before it was converted for the field. */
		value: ANYTHING,
		quotes: listOf(QUOTE),
		status: STATUS,
	},
	{
		/** `from` and `to` are the field's whole content before and after the change. */
		from: FIELD_VALUE,
		to: FIELD_VALUE,
		/** `added` is the text that this call adds to a field that grows from call to call. */
		added: TEXT,
		/**
		 * `entry` is set if the proposal concerns one stored entry of the field. The value repeats the
		 * entry to keep it, differs to replace it, or is null to remove it.
		 */
		entry: TEXT,
		/** The mode is the one that the user chose for the field in the Field Describer. */
		mode: FIELD_MODE,
		isList: BOOLEAN,
		/**
		 * `about` is the name of the person whom the value concerns, if that person or their contact
		 * role has no record.
		 */
		about: TEXT,
		/** A proposal for a contact role has the ID of the role's Contact. */
		contactId: TEXT,
		/**
		 * `leftDealId` is set if the proposal was made for a deal from which the call has since been
		 * moved.
		 */
		leftDealId: TEXT,
		/**
		 * `currency` is the record's currency, and `saidCurrencies` are the currencies that the spoken
		 * amount can be in.
		 */
		currency: TEXT,
		saidCurrencies: listOf(TEXT),
		/** The doubt is the Extractor's reason to hold the value. */
		doubt: TEXT,
		/** The reason is a code for programs, and the explanation says the same to the rep. */
		reason: TEXT,
		explanation: TEXT,
		/** `at` is the time at which the value was last sent or confirmed. */
		at: NUMBER,
		/**
		 * Undo puts back `restoreTo` instead of `from` if the call that wrote `from` has itself been
		 * undone.
		 */
		restoreTo: FIELD_VALUE,
	},
);

/** An entry lists each record that the call changes, has created or is otherwise linked to. */
const RECORD = objectWith(
	{ object: TEXT, id: TEXT_OR_NULL },
	{
		name: TEXT,
		/** The target is the call's main record, which is the deal or else the person. */
		isTarget: BOOLEAN,
		/** A candidate is a deal that the call may be about. */
		isCandidate: BOOLEAN,
		/**
		 * A person is unproven if only the caller's own words, and no phone number or email address,
		 * link the call to them.
		 */
		isUnproven: BOOLEAN,
		isCreated: BOOLEAN,
		isDeleted: BOOLEAN,
		/** `whyLeft` says why Undo had to leave the record as it is. */
		whyLeft: TEXT,
	},
);

const ACTION_ITEM = objectWith(
	{ text: TEXT, owner: TEXT, isOurs: BOOLEAN, dueDate: TEXT },
	{
		/**
		 * An action item that gets an open Task has that Task's Call Object Identifier as its key, and
		 * the Task's ID once it exists.
		 */
		key: TEXT,
		ownerId: TEXT,
		taskId: TEXT,
		/**
		 * `movedAt` is the time at which Move changed a Task that nobody had worked on, so that Undo
		 * does not take that change for a person's.
		 */
		movedAt: NUMBER,
		isDeleted: BOOLEAN,
		whyLeft: TEXT,
	},
);

const LINKS = objectWith({ whoId: TEXT, whatId: TEXT });

/**
 * `parts` has the key of each statement in the text, so that a later run can tell which statements
 * are new.
 */
const TASK_TEXT = { text: TEXT, parts: listOf(TEXT) };

const TASK = objectWith(
	{
		/** The key is the Task's Call Object Identifier. */
		key: TEXT,
		/** The links are the WhoId and the WhatId that the Task should have. */
		links: LINKS,
		/**
		 * `text` is the text that was last written to the Task, and `parts` covers every statement that
		 * the rep has been shown.
		 */
		...TASK_TEXT,
		/** Further Tasks are created for updates that could not be written to the first Task. */
		furtherIds: listOf(TEXT),
	},
	{
		id: TEXT,
		ownerId: TEXT,
		/**
		 * `sentLinks` are the links that were last written to the Task. If the Task has others, a
		 * person has moved it.
		 */
		sentLinks: LINKS,
		/**
		 * A draft is a text that is about to be sent, or was sent and it is not yet known whether
		 * Salesforce saved it.
		 */
		draft: objectWith({ ...TASK_TEXT, news: TEXT }),
		/**
		 * `review` is the latest Task that asked the rep to review the call. It has `isDone` once
		 * nothing is left to decide, and `isLeftOpen` if our user could not edit it.
		 */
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

/** The entry keeps Save Call's settings, so that Move saves the call with the same ones. */
const SETTINGS = objectWith({
	mode: stringEnum(['suggest', 'write']),
	rules: listOf(objectWith({ field: TEXT, rule: TEXT })),
});

/**
 * A decision is what a person did about one proposal. A decision without a proposal ID is about the
 * whole call.
 */
const DECISION = objectWith(
	{ at: NUMBER, kind: stringEnum(['accepted', 'corrected', 'rejected', 'undone', 'moved']) },
	{ proposalId: TEXT, value: FIELD_VALUE, recordId: TEXT },
);

/**
 * The scoring holds the levels that this call alone has shown. They count for whichever record the
 * call is on.
 */
const SCORING = objectWith(
	{
		method: METHOD,
		levels: listOf(objectWith({ ...SHOWN_LEVEL, quotes: listOf(QUOTE) }, { doubt: TEXT })),
	},
	{
		champion: objectWith({ hasLeft: BOOLEAN, quotes: listOf(QUOTE) }),
		/**
		 * The gaps are the questions that the Task suggests for the next call. They were worked out
		 * from the calls on `recordId` and on the Leads that were converted to it.
		 */
		gaps: listOf(GAP),
		recordId: TEXT_OR_NULL,
		leadIds: listOf(TEXT),
	},
);

const USAGE = objectWith(
	{ apiCalls: NUMBER, modelRequests: NUMBER, inputTokens: NUMBER, outputTokens: NUMBER },
	/**
	 * The execution ID keeps a retry within one execution from counting the earlier nodes' usage
	 * twice.
	 */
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
		/** `notedAt` is the time at which the call first reached the journal. */
		notedAt: NUMBER,
		expiresAt: NUMBER,
		/** A call stays `unfinished` until a run has done all its steps. */
		state: stringEnum(['unfinished', 'saved', 'undone']),
		records: listOf(RECORD),
		proposals: listOf(PROPOSAL),
		actionItems: listOf(ACTION_ITEM),
		/** The notes are sentences for the rep about the whole call, such as why it has no record. */
		notes: listOf(TEXT),
		decisions: listOf(DECISION),
		usage: USAGE,
	},
	{
		summary: TEXT,
		/**
		 * `outdated` lists what this call says is done or no longer true. The model is shown it when an
		 * older call arrives late.
		 */
		outdated: listOf(TEXT),
		/**
		 * `callKind` is the kind of call as the model judged it. `result` is the Task's Call Result,
		 * and is set only if there was no conversation.
		 */
		callKind: TEXT,
		result: TEXT,
		task: TASK,
		link: REVIEW_LINK,
		settings: SETTINGS,
		scoring: SCORING,
		/**
		 * The question asks the rep which deal the call was about, or whether the caller was the person
		 * who was found.
		 */
		question: objectWith({ about: stringEnum(['deal', 'person']), text: TEXT }),
		/** The reason says why the call was skipped. */
		reason: TEXT,
		/** `isExtracted` is set once a run of Save Call has received the Extractor's result. */
		isExtracted: BOOLEAN,
		/**
		 * `isCreating` is set while Leads, Contacts or contact roles are being created, so that a run
		 * that was cut off can look for them.
		 */
		isCreating: BOOLEAN,
		/**
		 * `rebuiltFrom` is set if the journal lacked the call and the entry was rebuilt from its Task.
		 * Such an entry knows less of what the call changed.
		 */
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
