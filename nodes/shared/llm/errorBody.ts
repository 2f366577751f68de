import { dig, isObject, parseJson, textOf } from '../values';

/**
 * `inOpenAiShape` rewrites an error body into OpenAI's shape, the only one that its client reads.
 * Gemini sends a list, LM Studio a bare text and vLLM no wrapper, and OpenRouter keeps the
 * provider's words in `raw`.
 */
export function inOpenAiShape(body: string): string {
	const [parsed]: unknown[] = [parseJson(body)].flat();
	if (!isObject(parsed)) return body;
	const given = parsed.error ?? parsed;
	const error = isObject(given) ? given : { message: textOf(given) };
	const raw = textOf(dig(error, 'metadata', 'raw'));
	const words = [textOf(error.message), textOf(dig(parseJson(raw), 'error', 'message')) || raw];
	return JSON.stringify({
		// Keys beside `error`, such as a time to wait, are moved into it, since the client keeps only
		// that object.
		error: {
			...parsed,
			error: undefined,
			...error,
			message: words.filter(Boolean).join(': ') || undefined,
		},
	});
}
