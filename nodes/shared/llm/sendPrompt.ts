import { Failure, toFailure } from '../Failure';
import { preview } from '../values';
import { defaultCap, fillsWindow, rescaleStatedWindow } from './budget';
import type { Chat, ChatReply, ModelSettings, Prompt } from './Chat';
import { countTokens } from './countTokens';
import { readAnswers } from './readAnswers';
import type { RequestLog } from './RequestLog';
import { detectSilentTruncation } from './detectSilentTruncation';

/** A connection holds a model, the chat that reaches it, and the log that counts its requests. */
export interface ModelConnection {
	chat: Chat;
	model: ModelSettings;
	log: RequestLog;
}

/** Tokenizers differ, but none needs less than this share of what tiktoken counts. */
const MIN_SHARE_READ = 0.5;
/**
 * Speech has about four characters a token, so a reported count in that range is not checked with
 * tiktoken.
 */
const MAX_PLAUSIBLE_CHARACTERS_PER_TOKEN = 7;
/** A prompt of this many bytes can fill the smallest window that servers use by default. */
const MAY_OVERFLOW_BYTES = 6000;
/** Any tokenizer counts dozens of tokens more for a prompt that ends in this. */
const PADDING = '\n\nThis request only counts tokens.'.repeat(8);
/** OpenAI refuses a cap on output tokens below this. */
const MIN_CAP = 16;

const textIn = ({ system, user }: Prompt): string => system + user;

async function request(prompt: Prompt, { chat, model, log }: ModelConnection): Promise<ChatReply> {
	const reply = await chat.reply(prompt, model, log).catch(toFailure);
	if (reply instanceof Failure) throw await rescaleStatedWindow(reply, textIn(prompt));
	// The tokens are counted first, because adding across an await would lose what a parallel request
	// adds meanwhile.
	const input = reply.inputTokens ?? (await countTokens(textIn(prompt)));
	const output = reply.outputTokens ?? (await countTokens(reply.text));
	const { usage } = log;
	usage.inputTokens += input;
	usage.outputTokens += output;
	usage.cachedTokens += reply.cachedTokens ?? 0;
	usage.reasoningTokens += reply.reasoningTokens ?? 0;
	if (reply.inputTokens === undefined || reply.outputTokens === undefined) usage.estimated = true;
	return reply;
}

async function assertAllRead(
	prompt: Prompt,
	reply: ChatReply,
	connection: ModelConnection,
): Promise<void> {
	const [sent, read] = [textIn(prompt), reply.inputTokens];
	if (read === undefined) return;
	const truncation = await detectSilentTruncation(sent, read, async () => {
		const longer = { ...prompt, user: prompt.user + PADDING };
		const model = { ...connection.model, maxOutputTokens: MIN_CAP };
		return (await request(longer, { ...connection, model })).inputTokens;
	});
	if (truncation) throw truncation;
	if (read * MAX_PLAUSIBLE_CHARACTERS_PER_TOKEN >= Buffer.byteLength(sent)) return;
	if (read < (await countTokens(sent)) * MIN_SHARE_READ) {
		connection.log.warnings.add(
			"The server reports reading less than half of the prompt, so it may have dropped part of the call. Raise the server's context size, and set Context Window to match.",
		);
	}
}

/**
 * The two codes are kept apart because splitting the call helps with a long answer or a full
 * window, but not with a model that reasons at length.
 */
function cutOff(reply: ChatReply, model: ModelSettings): Failure {
	const { text, inputTokens = 0, outputTokens = 0, reasoningTokens = 0 } = reply;
	const answer = text.replace(/^\s*<think>[^]*?(?:<\/think>|$)/, '').trim();
	const wasReasoning = !answer || reasoningTokens * 2 > outputTokens;
	return wasReasoning && !fillsWindow(inputTokens + outputTokens, model)
		? new Failure(
				'model',
				'REASONING_CUT_OFF',
				`${model.name} used up its output tokens on reasoning. Lower Reasoning Effort, or raise Max Output Tokens.`,
			)
		: new Failure(
				'model',
				'ANSWER_CUT_OFF',
				`The answer of ${model.name} was cut off. Raise Max Output Tokens, lower Reasoning Effort, or ask for fewer fields.`,
			);
}

async function sendOnce(
	prompt: Prompt,
	connection: ModelConnection,
): Promise<Map<string, unknown>> {
	const { model } = connection;
	const cap = model.capsAnswers ? await defaultCap(prompt, model) : undefined;
	const reply = await request({ ...prompt, cap }, connection);
	await assertAllRead(prompt, reply, connection);
	const { text, ending } = reply;
	if (ending === 'refused') {
		const reason = text ? preview(text) : "the server's content filter stopped it";
		throw new Failure(
			'model',
			'MODEL_REFUSED',
			`${model.name} refused to answer (${reason}). Review the call, or try another model.`,
		);
	}
	if (ending === 'cutOff') throw cutOff(reply, model);
	// LM Studio answers an overflow with nothing. Other servers answer a schema with nothing, so an
	// empty reply counts as an overflow only when no schema was enforced.
	const mayOverflow = Buffer.byteLength(textIn(prompt)) > MAY_OVERFLOW_BYTES;
	if (!text.trim() && prompt.withoutSchema && mayOverflow) {
		throw new Failure(
			'model',
			'CONTEXT_OVERFLOW',
			`${model.name} answered nothing, as some servers do when the call is too long. Set Context Window to the server's own.`,
		);
	}
	const answers = readAnswers(text, Object.keys(Object(prompt.schema.properties)));
	if (answers) return answers;
	throw new Failure(
		'model',
		'UNREADABLE_ANSWER',
		`${model.name} answered ${preview(text)}, which is not the JSON asked for. Try again, or choose a model with structured outputs.`,
		{ retryable: true },
	);
}

/**
 * `sendPrompt` gives the model's answer under each key of the schema. After an unreadable reply, it
 * asks once more.
 */
export async function sendPrompt(
	prompt: Prompt,
	connection: ModelConnection,
): Promise<Map<string, unknown>> {
	const answers = await sendOnce(prompt, connection).catch(toFailure);
	if (!(answers instanceof Failure)) return answers;
	if (answers.code !== 'UNREADABLE_ANSWER') throw answers;
	const user = `${prompt.user}\n\nYour earlier answer was not the JSON object that was asked for.`;
	return await sendOnce({ ...prompt, user, withoutSchema: true }, connection);
}
