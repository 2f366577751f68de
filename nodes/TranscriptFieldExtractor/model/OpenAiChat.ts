import { APIError } from 'openai';
import { Failure, invalid, toFailure } from '../../shared/Failure';
import { dig, isObject, objectsOf, textOf } from '../../shared/values';
import type { Chat, ModelSettings, Prompt, Reply } from './Chat';
import { bodyOf, refusedFeature, type Feature } from './dialect';
import type { ModelServer } from './ModelServer';
import type { Tally } from './Tally';

const BAD_GATEWAY = 502;

function endingOf(finishReason: unknown, refusal: string): Reply['ending'] {
	if (refusal || finishReason === 'content_filter') return 'refused';
	return finishReason === 'length' ? 'cutOff' : 'complete';
}

/** Takes the body as unknown, because compatible servers do not all keep to OpenAI's types. */
function replyOf(completion: unknown): Reply {
	const choice = dig(completion, 'choices', 0);
	// OpenRouter reports a provider's failure inside a 200.
	const error = dig(completion, 'error') ?? dig(choice, 'error');
	if (isObject(error)) {
		throw APIError.generate(Number(error.code) || BAD_GATEWAY, { error }, '', new Headers());
	}
	if (!isObject(choice)) {
		throw invalid(
			'NOT_A_MODEL_SERVER',
			"The reply is not a chat completion. Check the credential's Base URL, which usually ends in /v1.",
		);
	}
	const content = dig(choice, 'message', 'content');
	const parts = objectsOf(content).map((part) => textOf(part.text));
	const refusal = textOf(dig(choice, 'message', 'refusal'));
	const tokens = (...path: string[]): number | undefined =>
		Number(dig(completion, 'usage', ...path)) || undefined;
	return {
		text: refusal || textOf(content) || parts.join(''),
		ending: endingOf(choice.finish_reason, refusal),
		inputTokens: tokens('prompt_tokens'),
		outputTokens: tokens('completion_tokens'),
		cachedTokens: tokens('prompt_tokens_details', 'cached_tokens'),
		reasoningTokens: tokens('completion_tokens_details', 'reasoning_tokens'),
	};
}

/** Chat Completions, on OpenAI or a compatible server. */
export class OpenAiChat implements Chat {
	/** By model, so that later items do not run into the same refusal. */
	private readonly refusedFeatures = new Map<string, Set<Feature>>();

	constructor(private readonly server: ModelServer) {}

	async reply(prompt: Prompt, model: ModelSettings, tally: Tally): Promise<Reply> {
		const refused = this.refusedFeatures.get(model.name) ?? new Set();
		this.refusedFeatures.set(model.name, refused);
		const body = bodyOf(prompt, model, refused);
		const result = await this.server
			.send(async (client, signal) => {
				tally.usage.requests++;
				return replyOf(await client.chat.completions.create(body, { signal }));
			})
			.catch(toFailure);
		if (!(result instanceof Failure)) return result;
		const feature = refusedFeature(result, body);
		if (!feature) throw result;
		refused.add(feature);
		return await this.reply(prompt, model, tally);
	}
}
