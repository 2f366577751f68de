import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { APIError } from 'openai';
import { Failure, invalid, toFailure } from '../Failure';
import { dig, isObject, objectsOf, textOf } from '../values';
import type { Chat, ChatReply, ModelSettings, Prompt } from './Chat';
import type { ModelServer } from './ModelServer';
import { refusedFeature, requestBody, type ApiFeature } from './requestBody';
import type { RequestLog } from './RequestLog';
import { windowInList } from './statedWindow';

const BAD_GATEWAY = 502;

/**
 * The cache holds the features that a server refused for one list of fields. They are kept for a
 * day, since each call is a new run.
 */
const refusedBefore = new LRUCache<string, ApiFeature[]>({ max: 1000, ttl: 86_400_000 });

function endingOf(finishReason: unknown, refusal: string): ChatReply['ending'] {
	if (refusal || finishReason === 'content_filter') return 'refused';
	return finishReason === 'length' ? 'cutOff' : 'complete';
}

/** The body is typed as unknown, because compatible servers do not all keep to OpenAI's types. */
function replyOf(completion: unknown): ChatReply {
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
	// LM Studio files a reasoning model's answer under its reasoning when a schema is enforced.
	const reasoning = textOf(
		dig(choice, 'message', 'reasoning_content') ?? dig(choice, 'message', 'reasoning'),
	);
	const tokens = (...path: string[]): number | undefined =>
		Number(dig(completion, 'usage', ...path)) || undefined;
	const ending = endingOf(choice.finish_reason, refusal);
	return {
		text: refusal || textOf(content) || parts.join('') || (ending === 'cutOff' ? '' : reasoning),
		ending,
		inputTokens: tokens('prompt_tokens'),
		outputTokens: tokens('completion_tokens'),
		cachedTokens: tokens('prompt_tokens_details', 'cached_tokens'),
		reasoningTokens: tokens('completion_tokens_details', 'reasoning_tokens'),
	};
}

/** This chat uses the Chat Completions API of OpenAI or a compatible server. */
export class OpenAiChat implements Chat {
	/** Refused features are kept by model, so that later items do not run into the same refusal. */
	private readonly refusedFeatures = new Map<string, Set<ApiFeature>>();

	private models?: Promise<unknown>;

	constructor(private readonly server: ModelServer) {}

	get address(): string {
		return this.server.address;
	}

	async listedWindow(model: string): Promise<number | undefined> {
		return windowInList(await (this.models ??= this.server.listedModels()), model);
	}

	async reply(prompt: Prompt, model: ModelSettings, log: RequestLog): Promise<ChatReply> {
		const key = createHash('sha256')
			.update(JSON.stringify([this.address, model.name, prompt.system]))
			.digest('base64');
		const inRun = this.refusedFeatures.get(model.name) ?? new Set();
		this.refusedFeatures.set(model.name, inRun);
		const earlier = refusedBefore.get(key) ?? [];
		for (const refused: ApiFeature[] = []; ;) {
			const without = new Set([...inRun, ...earlier, ...refused]);
			if (prompt.withoutSchema) without.add(prompt.schemaName);
			const body = requestBody(prompt, model, without);
			const result = await this.server
				.send(async (client, signal) => {
					log.usage.requests++;
					return replyOf(await client.chat.completions.create(body, { signal }));
				})
				.catch(toFailure);
			if (result instanceof Failure) {
				const feature = refusedFeature(result, prompt, body, model, without);
				if (!feature) throw result;
				refused.push(feature);
				continue;
			}
			// The features are remembered only once a request without them succeeds, which shows that
			// they were the cause.
			if (refused.length > 0) refusedBefore.set(key, [...earlier, ...refused]);
			for (const feature of refused) inRun.add(feature);
			if (prompt.withoutSchema && result.text.includes('{')) inRun.add(prompt.schemaName);
			return result;
		}
	}
}
