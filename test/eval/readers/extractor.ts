import type { IHttpRequestOptions } from 'n8n-workflow';
import { Failure } from '../../../nodes/shared/Failure';
import { readTranscript } from '../../../nodes/shared/transcript/readTranscript';
import { extract } from '../../../nodes/TranscriptFieldExtractor/extract';
import type { ExtractionJob } from '../../../nodes/TranscriptFieldExtractor/ExtractionJob';
import { Conversation } from '../../../nodes/TranscriptFieldExtractor/evidence/Conversation';
import { promptContextOf } from '../../../nodes/TranscriptFieldExtractor/ExtractionContext';
import { fieldsPrompt } from '../../../nodes/TranscriptFieldExtractor/prompts/fields';
import { answerOf } from '../../../nodes/shared/llm/readAnswers';
import { sendPrompt } from '../../../nodes/shared/llm/sendPrompt';
import type { Chat } from '../../../nodes/shared/llm/Chat';
import { contextWindowOf } from '../../../nodes/shared/llm/contextWindow';
import { ModelServer } from '../../../nodes/shared/llm/ModelServer';
import { OpenAiChat } from '../../../nodes/shared/llm/OpenAiChat';
import { emptyLog } from '../../../nodes/shared/llm/RequestLog';
import { layOutTranscript } from '../../../nodes/TranscriptFieldExtractor/Transcript';
import type { LabelledCall } from '../labelledCalls';
import { MAX_TOKENS, TIMEOUT_MS, type Reader, type Reading, type Setting } from './Reader';

/** The node's own client, with `fetch` in place of n8n's HTTP helper. */
export async function connectChat(url: string): Promise<Chat> {
	const httpRequest = async ({ url, method, headers, body, abortSignal }: IHttpRequestOptions) => {
		const reply = await fetch(url, { method, headers, body, signal: abortSignal } as RequestInit);
		const bytes = Buffer.from(await reply.arrayBuffer());
		return { statusCode: reply.status, headers: Object.fromEntries(reply.headers), body: bytes };
	};
	const context = { getCredentials: async () => ({ url }), helpers: { httpRequest } };
	return new OpenAiChat(await ModelServer.connect(context as never, TIMEOUT_MS));
}

/** The job is set up as by the newest version of the node, with the cap that the other tools get. */
export async function jobFor(
	call: LabelledCall,
	{ model, window, maxTokens = MAX_TOKENS }: Setting,
): Promise<ExtractionJob> {
	return {
		...call,
		turns: await readTranscript(call.transcript),
		instructions: '',
		currentValues: new Map(),
		background: [],
		theirNames: [],
		warnings: [],
		omitsPrivateMatters: true,
		runsAgain: false,
		model: {
			name: model,
			contextWindow: window ?? contextWindowOf(model),
			isWindowSet: window !== undefined,
			tracksWindow: true,
			maxOutputTokens: maxTokens,
			temperature: 0,
		},
		hasReview: true,
		secondReading: false,
		confirmedOnly: false,
		includeTranscript: false,
	};
}

function readerOf(
	name: string,
	setting: Setting,
	run: (job: ExtractionJob, chat: Chat) => Promise<Reading['result']>,
): Reader {
	const failed = (error: unknown) => {
		if (error instanceof Failure) return { written: {}, failed: true };
		throw error;
	};
	return {
		name,
		async read(call) {
			const [job, chat] = [await jobFor(call, setting), await connectChat(setting.recorder.url)];
			return await setting.recorder.metered(() => run(job, chat).catch(failed));
		},
	};
}

/** The first answer, as a node with no checks would pass it on. */
export function rawAnswer(setting: Setting): Reader {
	return readerOf('The raw answer', setting, async (job, chat) => {
		const conversation = await Conversation.of(layOutTranscript(job.turns), job.ourSide);
		const opening = promptContextOf(
			{ job, conversation },
			conversation.transcript.text,
			job.fields,
		);
		const answers = await sendPrompt(fieldsPrompt(opening), {
			chat,
			model: job.model,
			log: emptyLog(),
		});
		const values = [...answers].map(([name, answer]) => [name, answerOf(answer).value]);
		return { written: Object.fromEntries(values) };
	});
}

export function extractor(setting: Setting, secondReading: boolean): Reader {
	return readerOf(
		secondReading ? 'Rules and second reading' : 'Rules alone',
		setting,
		async (job, chat) => {
			const {
				fields,
				review = [],
				warnings = [],
			} = await extract({ ...job, secondReading }, chat, 1);
			return {
				written: fields,
				isTooWeak: warnings.some((each) => each.includes('too weak')),
				held: Object.fromEntries(review.map(({ field, value }) => [field, value])),
			};
		},
	);
}
