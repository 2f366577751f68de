import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import type { Batch } from '../../../shared/n8n/Batch';
import type { Parameters } from '../../../shared/n8n/Parameters';
import { showWarning } from '../../../shared/n8n/showWarning';
import type { Store } from '../../../shared/store/Store';
import { wait } from '../../../shared/waiting';
import { checkLimits } from '../../checkLimits';
import { route } from '../../RateLimitResult';
import { limitRequestReader, readMaxWaitMs } from '../../readLimitRequest';
import { runWithStore } from '../runWithStore';

const BURST_HINT =
	'Items that waited leave this node together with the rest. To spread a batch over time, use the Pace operation.';

async function limit(batch: Batch, parameters: Parameters, store: Store): Promise<void> {
	const { context } = batch;
	const whenLimited = parameters.text('whenLimited', 0);
	const deadline = whenLimited === 'wait' ? Date.now() + readMaxWaitMs(parameters) : 0;
	const requestOf = limitRequestReader(parameters);
	let waiting = batch.readEach((index) => ({ index, request: requestOf(index) }));
	if (batch.halted) return;

	let roundsWithPasses = 0;
	while (waiting.length > 0) {
		const checks = await checkLimits(
			store,
			waiting.map(({ request }) => request),
		);
		const timeLeftMs = deadline - Date.now();
		let shortestMs = Infinity;
		waiting = waiting.filter(({ index }, at) => {
			const { result, waitMs } = checks[at];
			const waits = !result.allowed && waitMs <= timeLeftMs;
			if (waits) shortestMs = Math.min(shortestMs, waitMs);
			else route(batch, index, result, whenLimited === 'fail');
			return waits;
		});
		if (checks.some(({ result }) => result.allowed)) roundsWithPasses++;
		if (waiting.length > 0) await wait(shortestMs, context.getExecutionCancelSignal());
	}
	if (roundsWithPasses > 1) showWarning(context, BURST_HINT);
}

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	return await runWithStore(context, { outputs: 2 }, limit);
}
