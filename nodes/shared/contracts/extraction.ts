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

/** An amount has an ISO code, or a word such as "pesos" that names several, or null if none was said. */
const CURRENCY = { currency: MEANINGFUL_NULL };

const EVIDENCE = objectWith(
	/** A `confirmed` value was itself read in a quote. A `quoted` one is inferred from its quotes. */
	{ quotes: listOf(QUOTE), check: stringEnum(['confirmed', 'quoted']) },
	CURRENCY,
);

/** A held value is for a person to decide on. */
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
		/** Failed and repeated requests count too. */
		requests: NUMBER,
		inputTokens: NUMBER,
		outputTokens: NUMBER,
		/** The server had this part of the input in its cache. */
		cachedTokens: NUMBER,
		/** The model spent this part of the output on reasoning. */
		reasoningTokens: NUMBER,
	},
	/** The tokens are estimated here when the server reports none. */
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

/** This says what the call makes of something that a record held before it. */
const STATE_OF_ENTRY = objectWith(
	{
		/** The entry stands in this field. An open Task is an entry by itself, and has no field. */
		recordId: TEXT,
		field: TEXT_OR_NULL,
		entry: TEXT,
		state: stringEnum(['same', 'changed', 'gone', 'done', 'moved']),
		quotes: listOf(QUOTE),
	},
	/** A changed entry becomes this text, and a moved Task is due on this day. The doubt is a reason to hold that. */
	{ becomes: TEXT, doubt: TEXT },
);

/** A call shows at least this level of an element or, if it is a loss, that no more than this is left. */
const SHOWN_LEVEL = objectWith(
	{ element: TEXT, level: NUMBER, isLoss: BOOLEAN, quotes: listOf(QUOTE) },
	{ doubt: TEXT },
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
		/** Version 1 of the node has no review. */
		review: listOf(HELD_VALUE),
		summary: TEXT,
		actionItems: listOf(TEXT),
		followUpEmail: objectWith({ subject: TEXT, body: TEXT }),
		/** After Find, each action item also comes taken apart. */
		actions: listOf(ACTION_ITEM),
		/** The next four keys need a schema with records. The deal's ID is null if the call is about none. */
		kind: objectWith({ value: stringEnum(CALL_KINDS), quotes: listOf(QUOTE) }),
		deal: objectWith({ id: TEXT_OR_NULL, quotes: listOf(QUOTE) }),
		entries: listOf(STATE_OF_ENTRY),
		/** The next two keys need a schema with a method. */
		levels: listOf(SHOWN_LEVEL),
		champion: objectWith({ hasLeft: BOOLEAN, quotes: listOf(QUOTE) }, { doubt: TEXT }),
		/** The call says of these things that they are done or no longer true. */
		outdated: listOf(TEXT),
		warnings: listOf(TEXT),
		/** The call's times were read in this zone. It is set only where the node's option names one. */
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
