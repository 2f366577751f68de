import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import pLimit from 'p-limit';
import { Failure, toFailure } from '../shared/Failure';
import { Parameters } from '../shared/n8n/Parameters';
import { runBatch } from '../shared/n8n/runBatch';
import { readTimeoutMs } from '../shared/n8n/timeoutOption';
import { extract } from './extract';
import { ModelServer } from './model/ModelServer';
import { OpenAiChat } from './model/OpenAiChat';
import { readConcurrency, readJob } from './readJob';

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	return await runBatch(context, { key: 'extraction' }, async (batch) => {
		const parameters = new Parameters(context);
		const items = batch.readEach((index) => ({
			index,
			job: readJob(parameters, index, context.getTimezone()),
		}));
		const signal = context.getExecutionCancelSignal();
		const chat = new OpenAiChat(
			await ModelServer.connect(context, readTimeoutMs(parameters), signal),
		);
		const warnings = new Set<string>();
		await pLimit(readConcurrency(parameters)).map(items, async ({ index, job }) => {
			if (batch.halted) return;
			const result = await extract(job, chat).catch(toFailure);
			batch.settle(index, result);
			if (!(result instanceof Failure)) result.warnings?.forEach((each) => warnings.add(each));
		});
		for (const message of warnings) {
			context.addExecutionHints({ message, type: 'warning', location: 'outputPane' });
		}
	});
}
