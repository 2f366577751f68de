import type { ReplyBody } from '../Provider';

export interface ToolCall {
	toolCallId: string | null;
	name: string;
	args: unknown;
}

export type ToolOutcome = { result: unknown } | { error: string };

/**
 * LiveTools reads the tool calls that a vendor's voice agent makes during a call, and answers them
 * in that vendor's format.
 */
export interface LiveTools {
	/** `read` returns an empty list when the delivery is not a tool call. */
	read(body: unknown): ToolCall[];
	/**
	 * Where tool calls have no ID, the position in the call tells a resent request from the same
	 * question asked again later.
	 */
	positionInCall?(body: unknown): unknown;
	reply(answers: Array<[ToolCall, ToolOutcome]>): ReplyBody;
}
