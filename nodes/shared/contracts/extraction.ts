import { SHOWN_LEVEL } from './method';
import {
	ANYTHING,
	BOOLEAN,
	FIELD_VALUE,
	listOf,
	mapOf,
	MEANINGFUL_NULL,
	NUMBER,
	NUMBER_OR_NULL,
	objectWith,
	TEXT,
	TEXT_OR_NULL,
	stringEnum,
	type TypeOf,
} from './types';

const QUOTE = objectWith({
	/** The text is the transcript's own wording, and not the model's copy of it. */
	text: TEXT,
	speaker: TEXT_OR_NULL,
	start: NUMBER,
	end: NUMBER,
	/** The quote's turn began this many seconds into the call. */
	seconds: NUMBER_OR_NULL,
});

/**
 * An amount's currency is an ISO code, a word such as "pesos" that can mean several currencies, or
 * null if none was said.
 */
const CURRENCY = { currency: MEANINGFUL_NULL };

const EVIDENCE = objectWith(
	/**
	 * The check is `confirmed` if code read the value itself in a quote, and `quoted` if the value is
	 * only inferred from its quotes.
	 */
	{ quotes: listOf(QUOTE), check: stringEnum(['confirmed', 'quoted']) },
	CURRENCY,
);

/** A held value is not written until a person accepts it. */
const HELD_VALUE = objectWith(
	{
		field: TEXT,
		value: { type: ['string', 'number', 'boolean'] },
		reason: TEXT,
		quotes: listOf(QUOTE),
	},
	CURRENCY,
);

const REJECTION = objectWith({
	field: TEXT,
	value: ANYTHING,
	reason: TEXT,
	code: stringEnum([
		'INVALID_VALUE',
		'NO_QUOTE',
		'QUOTE_NOT_FOUND',
		'NOT_IN_QUOTE',
		'NOT_CONFIRMED',
	]),
});

const ACTION_ITEM = objectWith({
	text: TEXT,
	/** The owner is named as in the transcript, and is null where that is not clear. */
	owner: TEXT_OR_NULL,
	isOurs: BOOLEAN,
	/** An action has a due date only if one was said. */
	dueDate: TEXT_OR_NULL,
});

const TOKEN_USAGE = objectWith(
	{
		/** The count of requests includes those that failed or were repeated. */
		requests: NUMBER,
		inputTokens: NUMBER,
		outputTokens: NUMBER,
		/** The model's server had this many of the input tokens in its cache. */
		cachedTokens: NUMBER,
		/** The model spent this many of the output tokens on reasoning. */
		reasoningTokens: NUMBER,
	},
	/**
	 * `estimated` is set if the server reported no usage, so that the Extractor counted the tokens
	 * itself.
	 */
	{ estimated: BOOLEAN },
);

const CALL_KINDS = [
	'sales',
	'customerSuccess',
	'support',
	'partner',
	'notCustomer',
	'noConversation',
] as const;

/**
 * An entry is something that a record held before the call, such as one line of a list field. Its
 * state says whether the call confirmed, changed or ended it.
 */
const STATE_OF_ENTRY = objectWith(
	{
		/**
		 * The record ID and the field say where the entry is stored. The field is null if the entry is
		 * an open Task.
		 */
		recordId: TEXT,
		field: TEXT_OR_NULL,
		entry: TEXT,
		state: stringEnum(['same', 'changed', 'gone', 'done', 'moved']),
		quotes: listOf(QUOTE),
	},
	/**
	 * `becomes` is the new text of a changed entry, or the new due date of a moved Task. `doubt` is a
	 * reason to hold that change.
	 */
	{ becomes: TEXT, doubt: TEXT },
);

/** The Extractor adds this to an item as `extraction`. */
export const EXTRACTION = objectWith(
	{
		fields: mapOf(FIELD_VALUE),
		evidence: mapOf(EVIDENCE),
		rejected: listOf(REJECTION),
		usage: TOKEN_USAGE,
	},
	{
		/**
		 * The review lists the held values. Version 1 of the Extractor holds none, and leaves the key
		 * out.
		 */
		review: listOf(HELD_VALUE),
		summary: TEXT,
		actionItems: listOf(TEXT),
		followUpEmail: objectWith({ subject: TEXT, body: TEXT }),
		/**
		 * If Find ran before the Extractor, each action item is also given with its owner and due date.
		 */
		actions: listOf(ACTION_ITEM),
		/**
		 * `kind`, `deal` and `entries` are given only if the schema lists records. The deal's ID is
		 * null if the call is about no deal.
		 */
		kind: objectWith({ value: stringEnum(CALL_KINDS), quotes: listOf(QUOTE) }),
		deal: objectWith({ id: TEXT_OR_NULL, quotes: listOf(QUOTE) }),
		entries: listOf(STATE_OF_ENTRY),
		/** `levels` and `champion` are given only if the schema has a scoring method. */
		levels: listOf(objectWith({ ...SHOWN_LEVEL, quotes: listOf(QUOTE) }, { doubt: TEXT })),
		champion: objectWith({ hasLeft: BOOLEAN, quotes: listOf(QUOTE) }, { doubt: TEXT }),
		/** `outdated` lists the things that the call says are done or no longer true. */
		outdated: listOf(TEXT),
		warnings: listOf(TEXT),
		/**
		 * The Extractor read the call's dates and times in this zone. The key is set only if the node's
		 * option names a zone.
		 */
		timeZone: TEXT,
		/** The quotes' offsets point into this text. */
		transcript: TEXT,
	},
);

export type EvidenceQuote = TypeOf<typeof QUOTE>;
export type Evidence = TypeOf<typeof EVIDENCE>;
export type HeldValue = TypeOf<typeof HELD_VALUE>;
export type Rejection = TypeOf<typeof REJECTION>;
export type ExtractedActionItem = TypeOf<typeof ACTION_ITEM>;
export type CallKind = (typeof CALL_KINDS)[number];
export type StateOfEntry = TypeOf<typeof STATE_OF_ENTRY>;
export type TokenUsage = TypeOf<typeof TOKEN_USAGE>;
export type Extraction = TypeOf<typeof EXTRACTION>;
