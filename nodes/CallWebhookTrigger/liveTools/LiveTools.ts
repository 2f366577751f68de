import type { ReplyBody } from '../Provider';

export interface ToolCall {
	toolCallId: string | null;
	name: string;
	args: unknown;
}

export type ToolOutcome = { result: unknown } | { error: string };

/** These methods read what a voice agent asks for during a call, and answer in the form it wants. */
export interface LiveTools {
	/** The list is empty when the delivery is not a tool call. */
	read(body: unknown): ToolCall[];
	/**
	 * Where requests have no ID, this value tells a repeat from the same question asked later in the
	 * call.
	 */
	positionInCall?(body: unknown): unknown;
	reply(answers: Array<[ToolCall, ToolOutcome]>): ReplyBody;
}
