import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import type { Batch } from '../../shared/n8n/Batch';
import { Parameters } from '../../shared/n8n/Parameters';
import { runBatch, type BatchOptions } from '../../shared/n8n/runBatch';
import { openStore } from '../../shared/n8n/store/openStore';
import { withStoreFallback } from '../../shared/n8n/store/withStoreFallback';
import type { Store } from '../../shared/store/Store';
import { UNCOUNTED } from '../RateLimitResult';

/**
 * `runWithStore` runs an operation over the input. Where the user allows it, items pass uncounted
 * while the store is down.
 */
export async function runWithStore(
	context: IExecuteFunctions,
	options: BatchOptions,
	work: (batch: Batch, parameters: Parameters, store: Store) => Promise<void>,
): Promise<INodeExecutionData[][]> {
	return await runBatch(context, { key: 'rateLimit', ...options }, async (batch) => {
		await withStoreFallback(
			context,
			work(batch, new Parameters(context), await openStore(context)),
			() => {
				for (const index of batch.pending) batch.succeed(index, UNCOUNTED);
			},
		);
	});
}
