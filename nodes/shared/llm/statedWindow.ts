import { LRUCache } from 'lru-cache';
import { Failure, toFailure } from '../Failure';
import { dig, objectsOf } from '../values';
import { smallerWindow } from './budget';
import type { Chat, ModelSettings } from './Chat';

/** A figure below this in an error is not a context window. */
const MIN_WINDOW = 256;

/**
 * llama.cpp, LM Studio, vLLM, OpenRouter, Groq and Mistral list a model's window under these keys.
 */
const LISTED_UNDER = [
	['meta', 'n_ctx'],
	['loaded_context_length'],
	['max_model_len'],
	['context_length'],
	['context_window'],
	['max_context_length'],
];
const IN_A_REFUSAL = [
	/\bn_ctx\W{1,3}(\d+)/,
	/(?:context (?:length|size|window)|model length|tokens allowed|configured limit)(?: is| of)?(?: only)? \(?(\d[\d,]*)/i,
	/\d+ tokens > (\d+) maximum/,
	/(\d+) maximum context length/,
];
/**
 * llama.cpp, OpenAI, vLLM, Anthropic, Gemini and Mistral give their count of the prompt in these
 * words.
 */
const COUNT_IN_A_REFUSAL = [
	/(\d[\d,]*) (?:in the messages|input tokens|of text input)/,
	/(?:resulted in|request \(|too long:|token count \(|prompt contains|n_keep:) ?(\d[\d,]*)/i,
];

/**
 * Stated windows are kept across runs, but only for an hour, so that a server that is restarted
 * with a larger window does not go on being treated as small.
 */
const statedWindows = new LRUCache<string, number>({ max: 200, ttl: 3_600_000 });

const plausible = (tokens: unknown): number | undefined =>
	Number.isInteger(tokens) && Number(tokens) >= MIN_WINDOW ? Number(tokens) : undefined;

export function windowInList(models: unknown, name: string): number | undefined {
	const all = objectsOf(models);
	// A server with one model answers to any name.
	const model = all.length === 1 ? all[0] : all.find(({ id }) => id === name);
	return LISTED_UNDER.map((path) => plausible(dig(model, ...path))).find(Boolean);
}

/**
 * `sizesInRefusal` reads the window and the server's count of the prompt, as far as a refusal
 * states them.
 */
export function sizesInRefusal(error: unknown, message: string): Record<string, number> {
	const stated = (key: string, wordings: RegExp[]): number | undefined => {
		const said = wordings.map((wording) => Number(wording.exec(message)?.[1].replaceAll(',', '')));
		return [dig(error, key), ...said].map(plausible).find(Boolean);
	};
	const contextWindow = stated('n_ctx', IN_A_REFUSAL);
	const promptTokens = stated('n_prompt_tokens', COUNT_IN_A_REFUSAL);
	return { ...(contextWindow && { contextWindow }), ...(promptTokens && { promptTokens }) };
}

const statedWindowsInRun = new WeakMap<Chat, Map<string, number>>();

function cacheOf(
	chat: Chat,
	{ tracksWindow }: ModelSettings,
): Map<string, number> | typeof statedWindows {
	if (tracksWindow) return statedWindows;
	const own = statedWindowsInRun.get(chat) ?? new Map<string, number>();
	statedWindowsInRun.set(chat, own);
	return own;
}

function keyOf({ address }: Chat, { name, contextWindow }: ModelSettings): string {
	return JSON.stringify([address, name, contextWindow]);
}

/**
 * The key includes the configured window, so `model` must be the node's own settings and not a copy
 * with a stated window.
 */
function rememberWindow(chat: Chat, model: ModelSettings, tokens: number): void {
	cacheOf(chat, model).set(keyOf(chat, model), tokens);
}

/**
 * `windowOf` gives the window that the model's server has stated, but never more than the user has
 * set.
 */
async function windowOf(chat: Chat, model: ModelSettings): Promise<number> {
	const remembered = cacheOf(chat, model).get(keyOf(chat, model));
	if (remembered || !model.tracksWindow) return remembered ?? model.contextWindow;
	const listed = (await chat.listedWindow?.(model.name)) ?? model.contextWindow;
	const tokens = model.isWindowSet ? Math.min(listed, model.contextWindow) : listed;
	rememberWindow(chat, model, tokens);
	return tokens;
}

/**
 * `inStatedWindow` runs `work` within the window that the server has stated, and runs it again if a
 * refusal states a smaller one.
 */
export async function inStatedWindow<T>(
	chat: Chat,
	given: ModelSettings,
	work: (model: ModelSettings) => Promise<T>,
): Promise<T | Failure> {
	for (let contextWindow = await windowOf(chat, given); ;) {
		const model = { ...given, contextWindow };
		const result = await work(model).catch(toFailure);
		const smaller = result instanceof Failure && smallerWindow(result, model);
		if (!smaller) return result;
		rememberWindow(chat, given, smaller);
		contextWindow = smaller;
	}
}
