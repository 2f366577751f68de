import type { JsonObject } from '../values';
import type { RequestLog } from './RequestLog';

export interface ModelSettings {
	name: string;
	/** The window is in tokens, and holds the prompt and the answer together. */
	contextWindow: number;
	/**
	 * `isWindowSet` is true when the user gave the window. Otherwise the window is guessed from the
	 * name.
	 */
	isWindowSet?: boolean;
	/** When this is true, the server is asked for its window, which is kept for later runs. */
	tracksWindow?: boolean;
	maxOutputTokens?: number;
	/** When this is true, an answer is capped even if the user set no cap. */
	capsAnswers?: boolean;
	reasoningEffort?: string;
	temperature?: number;
}

export interface Prompt {
	/** The system text is the same for every call with these fields, so that a server can cache it. */
	system: string;
	user: string;
	schemaName: 'fields' | 'verdicts';
	schema: JsonObject;
	/** The answer is expected to take about this many tokens. */
	answerTokens: number;
	/** This cap on output tokens applies when the user has set none. */
	cap?: number;
	/**
	 * `withoutSchema` is set after an answer that could not be read, because some servers fail only
	 * when they enforce a schema.
	 */
	withoutSchema?: boolean;
}

export interface ChatReply {
	text: string;
	ending: 'complete' | 'cutOff' | 'refused';
	/** The token counts are those that the server reports, if it reports any. */
	inputTokens?: number;
	outputTokens?: number;
	cachedTokens?: number;
	reasoningTokens?: number;
}

/** A chat is anything that answers a prompt. It counts each request that it sends in the log. */
export interface Chat {
	/** The model's name is present if a connected sub-node chooses the model. */
	readonly modelName?: string;
	/**
	 * The address is part of cache keys, so that models of one name on different servers are kept
	 * apart.
	 */
	readonly address: string;
	/** `listedWindow` gives the context window that the server's list of models states. */
	listedWindow?(model: string): Promise<number | undefined>;
	reply(prompt: Prompt, model: ModelSettings, log: RequestLog): Promise<ChatReply>;
}
