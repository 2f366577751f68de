import type { Participant } from '../contracts/call';
import { isPlaceholderPhone } from '../fields/placeholders';
import { textOf, type JsonObject } from '../values';

/** A raw call holds a vendor's values before they are checked and given one form. */
export interface RawCall {
	id: unknown;
	/** The time is ISO text or epoch milliseconds. */
	start: unknown;
	end?: unknown;
	seconds?: unknown;
	direction?: unknown;
	customer: Partial<Record<'name' | 'email' | 'phone', unknown>>;
	agentPhone?: unknown;
	participants?: Participant[];
	host?: Participant;
	/**
	 * The transcript reader looks for the speech in this object, such as `{ transcript: [{ speaker,
	 * text }] }`.
	 */
	speech: JsonObject;
	endedReason?: unknown;
	recordingUrl?: unknown;
	metadata?: unknown;
	analysis?: unknown;
	/** The flag is true for a busy, unanswered or failed call. */
	neverConnected?: boolean;
}

export function textOrNull(value: unknown): string | null {
	return textOf(value).trim() || null;
}

export function participant(
	{ name, email, phone }: RawCall['customer'],
	isCustomer: boolean,
): Participant {
	const number = isPlaceholderPhone(textOf(phone).trim()) ? null : textOrNull(phone);
	return { name: textOrNull(name), email: textOrNull(email), phone: number, isCustomer };
}

const ROOM_OR_BOT =
	/@(?:resource|group)\.calendar\.google\.com$|^(?:fred@fireflies\.ai|assistant@gong\.io)$|^(?:note-?taker|recorder|no-?reply)@/i;

/** Calendars list rooms and recording bots as guests. */
export function isRoomOrBot({ name, email }: { name?: unknown; email?: unknown }): boolean {
	return ROOM_OR_BOT.test(textOf(email).trim()) || /\bnote ?taker\b/i.test(textOf(name));
}
