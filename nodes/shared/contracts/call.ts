import {
	ANY_OBJECT,
	ANYTHING,
	BOOLEAN,
	listOf,
	NUMBER_OR_NULL,
	objectWith,
	orNull,
	TEXT,
	TEXT_OR_NULL,
	type TypeOf,
} from './types';

const PARTICIPANT = objectWith({
	name: TEXT_OR_NULL,
	email: TEXT_OR_NULL,
	phone: TEXT_OR_NULL,
	isCustomer: BOOLEAN,
});

/**
 * A trigger adds this to an item as `call`. It is the same for every vendor, and what a vendor does
 * not give is null.
 */
export const CALL = objectWith(
	{
		id: TEXT,
		provider: TEXT,
		event: TEXT,
		startedAt: TEXT_OR_NULL,
		durationSeconds: NUMBER_OR_NULL,
		direction: { type: ['string', 'null'], enum: ['inbound', 'outbound', null] },
		customerPhone: TEXT_OR_NULL,
		customerEmail: TEXT_OR_NULL,
		participants: listOf(PARTICIPANT),
		/** The host is the person whose meeting it was, so a voice agent's call has none. */
		host: orNull(objectWith({ name: TEXT_OR_NULL, email: TEXT_OR_NULL })),
		/** The transcript is a list of turns, or the vendor's own data where that cannot be read. */
		transcript: ANYTHING,
		endedReason: TEXT_OR_NULL,
		recordingUrl: TEXT_OR_NULL,
		/** The metadata is whatever was attached to the call when it was set up. */
		metadata: ANY_OBJECT,
		/** The vendor's own analysis keeps the vendor's shape. */
		analysis: ANY_OBJECT,
	},
	{
		/**
		 * The warnings name parts of the vendor's data that may be speech but were left out of the
		 * transcript.
		 */
		warnings: listOf(TEXT),
	},
);

export type Participant = TypeOf<typeof PARTICIPANT>;
export type Call = TypeOf<typeof CALL>;
