import type { CallFacts } from './Call';
import type { Delivery } from './Delivery';
import type { Settings } from './Settings';
import type { Proof } from './verify';

/** Text is sent as XML, and anything else as JSON. */
export type ReplyBody = object | string | null;

export interface ToolCall {
	toolCallId: string | null;
	name: string;
	args: unknown;
}

export type ToolOutcome = { result: unknown } | { error: string };

export interface Tools {
	/** None when the delivery is something else. */
	read(body: unknown): ToolCall[];
	reply(answers: Array<[ToolCall, ToolOutcome]>): ReplyBody;
}

export interface Calls {
	/** The events that carry a finished call. The first to arrive starts the execution. */
	finishedEvents: string[];
	/** Events that one call sends many times, with different content. */
	repeatingEvents?: string[];
	read(body: unknown): CallFacts;
	tools?: Tools;
}

export interface Provider {
	proof(delivery: Delivery, settings: Settings): Proof;
	toleranceSeconds?: number;
	event?(delivery: Delivery): unknown;
	/** Stays the same when a delivery is sent again. */
	deliveryId?(delivery: Delivery, settings: Settings): unknown;
	/** The answer to a request that only tests the address. */
	handshake?(delivery: Delivery): ReplyBody | undefined;
	acknowledgement?: ReplyBody;
	/** One body for each item, where that is not simply the delivery's own. */
	bodies?(delivery: Delivery): unknown[];
	calls?: Calls;
}
