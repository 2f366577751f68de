import { createHash } from 'node:crypto';
import type { ReasoningEffort } from 'openai/resources';
import type { ChatCompletionCreateParamsNonStreaming as Body } from 'openai/resources/chat';
import type { Failure } from '../Failure';
import type { ModelSettings, Prompt } from './Chat';

/**
 * Some servers or models refuse these features of a request. Each JSON Schema counts as a feature
 * of its own.
 */
export type ApiFeature =
	Prompt['schemaName'] | 'jsonMode' | 'temperature' | 'capName' | 'defaultCap' | 'explicitCache';

/**
 * These models charge for writing to the cache, and by default would write each one-off transcript.
 */
const CHARGES_FOR_CACHING = /^(openai\/)?gpt-(5\.[6-9]|[6-9])/i;

/** These models know the cap as `max_completion_tokens`. Ollama silently ignores that name. */
const BY_OPENAI = /^(openai\/|ft:)?(gpt-(?!oss)|o\d|chatgpt)/i;

function responseFormat(
	{ schemaName: name, schema }: Prompt,
	refused: Set<ApiFeature>,
): Body['response_format'] {
	if (!refused.has(name))
		return { type: 'json_schema', json_schema: { name, strict: true, schema } };
	return refused.has('jsonMode') ? undefined : { type: 'json_object' };
}

/**
 * Only the system text is marked for caching. OpenAI puts the schema before the messages, so the
 * second reading, which has another schema, could not reuse a cached transcript.
 */
function explicitlyCached({ system, user }: Prompt): Partial<Body> {
	return {
		messages: [
			{
				role: 'system',
				content: [{ type: 'text', text: system, prompt_cache_breakpoint: { mode: 'explicit' } }],
			},
			{ role: 'user', content: user },
		],
		prompt_cache_options: { mode: 'explicit' },
		prompt_cache_key: createHash('sha256').update(system).digest('base64url'),
	};
}

/** The body holds few parameters, since every extra one is refused by some server. */
export function requestBody(prompt: Prompt, model: ModelSettings, refused: Set<ApiFeature>): Body {
	const cap =
		refused.has('capName') === BY_OPENAI.test(model.name) ? 'max_tokens' : 'max_completion_tokens';
	return {
		model: model.name,
		messages: [
			{ role: 'system', content: prompt.system },
			{ role: 'user', content: prompt.user },
		],
		response_format: responseFormat(prompt, refused),
		temperature: refused.has('temperature') ? undefined : model.temperature,
		reasoning_effort: model.reasoningEffort as ReasoningEffort | undefined,
		[cap]: model.maxOutputTokens ?? (refused.has('defaultCap') ? undefined : prompt.cap),
		...(CHARGES_FOR_CACHING.test(model.name) &&
			!refused.has('explicitCache') &&
			explicitlyCached(prompt)),
	};
}

/**
 * `refusedFeature` finds the feature that the server objects to, if the request can do without it.
 */
export function refusedFeature(
	failure: Failure,
	{ schemaName }: Prompt,
	body: Body,
	model: ModelSettings,
	refused: Set<ApiFeature>,
): ApiFeature | undefined {
	const cap = body.max_completion_tokens ?? body.max_tokens;
	const hasDefaultCap = Boolean(cap) && model.maxOutputTokens === undefined;
	// A limit on tokens per minute counts the whole cap, so the request may pass without one.
	if (failure.code === 'REQUEST_TOO_LARGE' && hasDefaultCap) return 'defaultCap';
	if (failure.code !== 'REQUEST_REFUSED') return undefined;
	const complaint = `${String(failure.extra.parameter ?? '')} ${failure.message}`;
	if (body.temperature !== undefined && /temperature/i.test(complaint)) return 'temperature';
	if (body.prompt_cache_options && /cache|content/i.test(complaint)) return 'explicitCache';
	if (cap && /max_(completion_|output_|new_)?tokens/.test(complaint)) {
		const isTooHigh = /too large|at most|less than|maximum|exceed|<=|range/i.test(complaint);
		if (!isTooHigh && !refused.has('capName')) return 'capName';
		return hasDefaultCap ? 'defaultCap' : undefined;
	}
	// Gemini refuses a schema without saying why.
	if (body.response_format?.type === 'json_schema') return schemaName;
	const namesFormat = /response.format|schema|structured output|grammar|json.mode/i.test(complaint);
	return body.response_format && namesFormat ? 'jsonMode' : undefined;
}
