import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { Parameters } from '../shared/n8n/Parameters';
import { runBatch } from '../shared/n8n/runBatch';
import { openStore } from '../shared/store/openStore';
import { limit } from './operations/limit';

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	const parameters = new Parameters(context);
	const operation = parameters.text('operation', 0);
	// Loaded apart, so that a plain limit does not pay for jsforce.
	const work =
		operation === 'salesforceQuota'
			? (await import('./operations/salesforceQuota')).salesforceQuota
			: limit;
	return await runBatch(
		context,
		{ key: 'rateLimit', outputs: 2 },
		async (batch) => await work(batch, parameters, await openStore(context)),
	);
}
