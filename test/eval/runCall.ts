import type { IHttpRequestOptions } from 'n8n-workflow';
import { readTranscript } from '../../nodes/shared/transcript/readTranscript';
import { extract } from '../../nodes/TranscriptFieldExtractor/extract';
import type { Chat, ModelSettings } from '../../nodes/TranscriptFieldExtractor/model/Chat';
import { ModelServer } from '../../nodes/TranscriptFieldExtractor/model/ModelServer';
import { OpenAiChat } from '../../nodes/TranscriptFieldExtractor/model/OpenAiChat';
import { readAnswers } from '../../nodes/TranscriptFieldExtractor/model/readAnswers';
import type { LabelledCall } from './labelledCalls';

const TIMEOUT_MS = 300_000;

/** The node's own client, with `fetch` in place of n8n's HTTP helper. */
export async function connectChat(credential: { apiKey: string; url?: string }): Promise<Chat> {
	const httpRequest = async ({ url, method, headers, body, abortSignal }: IHttpRequestOptions) => {
		const reply = await fetch(url, { method, headers, body, signal: abortSignal } as RequestInit);
		const bytes = Buffer.from(await reply.arrayBuffer());
		return { statusCode: reply.status, headers: Object.fromEntries(reply.headers), body: bytes };
	};
	const context = { getCredentials: async () => credential, helpers: { httpRequest } };
	return new OpenAiChat(await ModelServer.connect(context as never, TIMEOUT_MS));
}

/** The Extractor's result, and beside it the model's first answers as a plain node would pass them on. */
export async function runCall(call: LabelledCall, chat: Chat, model: ModelSettings) {
	const unchecked: Record<string, unknown> = {};
	const listening: Chat = {
		async reply(prompt, ...rest) {
			const reply = await chat.reply(prompt, ...rest);
			const answers = readAnswers(
				reply.text,
				call.fields.map(({ name }) => name),
			);
			for (const [name, { value }] of prompt.user.includes('\n<faults>\n') ? [] : (answers ?? [])) {
				unchecked[name] = value ?? unchecked[name];
			}
			return reply;
		},
	};
	const job = {
		...call,
		turns: await readTranscript(call.transcript),
		instructions: '',
		currentValues: new Map(),
		model,
		confirmedOnly: false,
		includeTranscript: false,
	};
	// One part at a time, so that in the unchecked answers, too, the later one stands.
	const { fields, usage } = await extract(job, listening, 1);
	return { call, checked: fields, unchecked, usage };
}
