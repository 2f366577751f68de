import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import type { Api } from '../shared/recorders/fetching/Api';
import type { Vendor } from '../shared/recorders/Vendor';
import { endsFetching } from '../shared/recorders/fetching/refusals';
import { Failure, toFailure } from '../shared/Failure';
import { Parameters } from '../shared/n8n/Parameters';
import { runBatch } from '../shared/n8n/runBatch';
import { showWarning } from '../shared/n8n/showWarning';
import type { JsonObject } from '../shared/values';
import { connect, readCallFilter } from './connect';
import { OPERATIONS } from './operations';

export async function openApi(
	context: IExecuteFunctions,
	options: JsonObject,
): Promise<Api<Vendor>> {
	return await connect(context, options, {
		signal: context.getExecutionCancelSignal(),
		warn: (message) => showWarning(context, message),
	});
}

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	return await runBatch(context, { key: 'call' }, async (batch) => {
		const parameters = new Parameters(context);
		const operation = parameters.operation(OPERATIONS);
		const [{ stopsOnError }, timeZone] = [batch, context.getTimezone()];
		for (const index of batch.pending) {
			const options = parameters.object('options', index) ?? {};
			const api = await openApi(context, options);
			const job = {
				api,
				filter: readCallFilter(context, options),
				parameters,
				index,
				item: batch.json(index),
				timeZone,
				stopsOnError,
			};
			const calls = await operation.execute(job).catch(toFailure);
			if (!(calls instanceof Failure))
				batch.emit(
					index,
					calls.map((value) => ({ output: 0, value })),
				);
			else if (endsFetching(calls)) throw calls;
			else batch.fail(index, calls);
			if (batch.halted) return;
		}
	});
}
