import type { JsonObject } from '../../shared/values';
import type { Tally } from './Tally';

export interface ModelSettings {
	name: string;
	/** In tokens, for the prompt and the answer together. */
	contextWindow: number;
	maxOutputTokens?: number;
	reasoningEffort?: string;
	temperature?: number;
}

export interface Prompt {
	/** The same for every call with these fields, so that a server can cache it. */
	system: string;
	user: string;
	schema: JsonObject;
}

export interface Reply {
	text: string;
	ending: 'complete' | 'cutOff' | 'refused';
	/** As the server reports them, if it does. */
	inputTokens?: number;
	outputTokens?: number;
	cachedTokens?: number;
	reasoningTokens?: number;
}

/** Whatever answers a prompt. It counts each request that it sends in the tally. */
export interface Chat {
	/** Present where the model is not chosen by the node. */
	readonly modelName?: string;
	reply(prompt: Prompt, model: ModelSettings, tally: Tally): Promise<Reply>;
}
