import { Failure } from '../Failure';
import type { ModelSettings, Prompt } from './Chat';
import { countTokens, fitsIn } from './countTokens';
import { isWindowSize } from './detectSilentTruncation';

/** Other tokenizers than OpenAI's need more tokens for the same text. */
const USABLE_SHARE = 0.9;

/** OpenAI advises leaving a reasoning model this much to spend before it answers. */
const REASONING_TOKENS = 25_000;

function promptRoom({ answerTokens }: Prompt, model: ModelSettings): number {
	return Math.floor(model.contextWindow * USABLE_SHARE) - (model.maxOutputTokens ?? answerTokens);
}

function sentText({ system, user, schema }: Prompt): string {
	return system + user + JSON.stringify(schema);
}

/** `hasRoom` tells whether prompt, schema and answer together stay inside the model's window. */
export async function hasRoom(prompt: Prompt, model: ModelSettings): Promise<boolean> {
	return await fitsIn(sentText(prompt), promptRoom(prompt, model));
}

/** `roomLeft` gives how many more tokens the prompt has room for. */
export async function roomLeft(prompt: Prompt, model: ModelSettings): Promise<number> {
	return promptRoom(prompt, model) - (await countTokens(sentText(prompt)));
}

/**
 * `fillsWindow` tells whether prompt and answer nearly filled the model's window, or add up to a
 * usual window size, which suggests that the server's window is smaller.
 */
export function fillsWindow(tokens: number, { contextWindow }: ModelSettings): boolean {
	return tokens > 0 && (tokens >= contextWindow * USABLE_SHARE ** 2 || isWindowSize(tokens));
}

/**
 * The default cap on output tokens stops an answer that never ends. It stays inside the window,
 * because some servers refuse a cap beyond it.
 */
export async function defaultCap(
	prompt: Prompt,
	{ contextWindow }: ModelSettings,
): Promise<number> {
	const wanted = 2 * prompt.answerTokens + REASONING_TOKENS;
	const usable = Math.floor(contextWindow * USABLE_SHARE);
	if (await fitsIn(sentText(prompt), usable - wanted)) return wanted;
	return Math.max(prompt.answerTokens, usable - (await countTokens(sentText(prompt))));
}

export function noRoomFailure(model: ModelSettings): Failure {
	return new Failure(
		'model',
		'CONTEXT_OVERFLOW',
		`The instructions, one field and its answer leave no room for the call in the ${model.contextWindow} tokens of ${model.name}. Choose a larger model, lower Max Output Tokens, or set Context Window if the model holds more.`,
	);
}

/** `isTooLarge` tells whether a smaller request may succeed where this one failed. */
export function isTooLarge({ code }: Failure): boolean {
	return ['CONTEXT_OVERFLOW', 'REQUEST_TOO_LARGE', 'ANSWER_CUT_OFF'].includes(code);
}

/**
 * `smallerWindow` gives the smaller window that a refusal states. The whole call is then planned
 * for it.
 */
export function smallerWindow(
	{ extra }: Failure,
	{ contextWindow }: ModelSettings,
): number | undefined {
	return Number(extra.contextWindow) < contextWindow ? Number(extra.contextWindow) : undefined;
}

/**
 * Requests are planned with tiktoken's counts. If the server counts more tokens for the same text,
 * its stated window is scaled down to match.
 */
export async function rescaleStatedWindow(refusal: Failure, sent: string): Promise<Failure> {
	const { contextWindow, promptTokens } = refusal.extra;
	if (!contextWindow || !promptTokens) return refusal;
	const share = (await countTokens(sent)) / Number(promptTokens);
	if (share < USABLE_SHARE) refusal.extra.contextWindow = Math.floor(Number(contextWindow) * share);
	return refusal;
}
