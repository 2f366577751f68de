import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import pLimit from 'p-limit';
import { givenInboxNote } from '../shared/contracts/readContract';
import { Failure, toFailure } from '../shared/Failure';
import { Parameters } from '../shared/n8n/Parameters';
import { runBatch } from '../shared/n8n/runBatch';
import { showWarning } from '../shared/n8n/showWarning';
import { readTimeoutMs } from '../shared/n8n/timeoutOption';
import { extract } from './extract';
import type { ExtractionJob } from './ExtractionJob';
import type { Chat } from '../shared/llm/Chat';
import { ConnectedChat } from '../shared/llm/ConnectedChat';
import { ModelServer } from '../shared/llm/ModelServer';
import { OpenAiChat } from '../shared/llm/OpenAiChat';
import { readConcurrency, readJob } from './readJob';

async function connect(context: IExecuteFunctions, parameters: Parameters): Promise<Chat> {
	const timeoutMs = readTimeoutMs(parameters);
	if (parameters.choice('modelSource', 0, ['openAi', 'connected']) === 'connected') {
		return await ConnectedChat.connect(context, timeoutMs);
	}
	const signal = context.getExecutionCancelSignal();
	return new OpenAiChat(await ModelServer.connect(context, timeoutMs, signal));
}

function modelUnavailable(): Failure {
	return new Failure(
		'unavailable',
		'MODEL_AWAY',
		'The model has been away for an hour. The call will be read when it is back.',
		{
			retryable: false,
			extra: { service: 'model' },
		},
	);
}

/**
 * All requests share one concurrency limit, whether they are about different calls or parts of one.
 */
function withConcurrencyLimit(chat: Chat, concurrency: number): Chat {
	const limit = pLimit(concurrency);
	return {
		address: chat.address,
		listedWindow: chat.listedWindow?.bind(chat),
		reply: async (...request) => await limit(async () => await chat.reply(...request)),
	};
}

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	return await runBatch(context, { key: 'extraction' }, async (batch) => {
		const parameters = new Parameters(context);
		const concurrency = readConcurrency(parameters);
		const source = await connect(context, parameters);

		// All items are read first, so that a node that stops at bad input has paid for nothing.
		const jobs = new Map<number, ExtractionJob>();
		for (const index of batch.pending) {
			const { onlyLogs } = givenInboxNote(batch.json(index).inbox, ['onlyLogs']);
			const job = onlyLogs
				? modelUnavailable()
				: await readJob(context, parameters, index, source.modelName).catch(toFailure);
			if (job instanceof Failure) batch.fail(index, job);
			else jobs.set(index, job);
		}

		const chat = withConcurrencyLimit(source, concurrency);
		const warnings = new Set<string>();
		await pLimit(concurrency).map(jobs, async ([index, job]) => {
			if (batch.halted) return;
			const result = await extract(job, chat, concurrency).catch(toFailure);
			if (result instanceof Failure) result.extra.service = 'model';
			batch.settle(index, result);
			if (!(result instanceof Failure)) result.warnings?.forEach((each) => warnings.add(each));
		});
		for (const message of warnings) showWarning(context, message);
	});
}
