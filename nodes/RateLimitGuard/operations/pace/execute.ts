import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { attempt, Failure, toFailure } from '../../../shared/Failure';
import { Batch } from '../../../shared/n8n/Batch';
import {
	failedItem,
	failedItemOfEarlierRun,
	nodeError,
	withoutFailure,
} from '../../../shared/n8n/deadLetter';
import { Parameters } from '../../../shared/n8n/Parameters';
import { openStore } from '../../../shared/n8n/store/openStore';
import { withStoreFallback } from '../../../shared/n8n/store/withStoreFallback';
import type { Store } from '../../../shared/store/Store';
import { wait } from '../../../shared/waiting';
import { checkLimits } from '../../checkLimits';
import { limited, rateLimitFailure, UNCOUNTED } from '../../RateLimitResult';
import { resendsItems } from '../../refusals';
import { limitRequestReader, readMaxWaitMs } from '../../readLimitRequest';
import {
	closeSlice,
	loopOf,
	traceableInputItem,
	type Loop,
	type LoopRun,
	type Outputs,
	type QueuedItem,
} from './Loop';
import { LoopCounter } from './LoopCounter';
import { assertOneReturn, isReturningSlice, warnOfEarlyEnd } from './returnPaths';
import { takeBack } from './takeBack';

function enqueue(
	context: IExecuteFunctions,
	parameters: Parameters,
	loop: Loop,
): INodeExecutionData[] {
	const inputs = context.getInputData();
	const batch = new Batch(
		context,
		inputs.map(() => undefined),
	);
	const requestOf = limitRequestReader(parameters);
	const wiringFailure = attempt(() => assertOneReturn(context));
	if (wiringFailure) for (const index of batch.pending) batch.fail(index, wiringFailure);
	else warnOfEarlyEnd(context);
	const queued = batch.readEach((index): QueuedItem => ({
		item: traceableInputItem(context, index),
		request: requestOf(index),
		refusals: 0,
	}));
	const invalid = batch.outcomes.flatMap((outcome, index) => {
		if (!(outcome instanceof Failure)) return [];
		if (batch.stopsOnError) throw nodeError(context, outcome, index, 'No item was released.');
		return [failedItem(context, inputs[index], index, outcome)];
	});

	if (resendsItems(context.getNode().typeVersion))
		for (const each of queued) each.number = loop.numbered.push(each) - 1;
	loop.queue = loop.queue.concat(queued);
	if (context.getNode().onError === 'continueErrorOutput') return invalid;
	// The Done output fires only once, so the invalid items wait for the end of the loop.
	loop.done = loop.done.concat(
		invalid.map((item) => ({
			...item,
			pairedItem: traceableInputItem(context, (item.pairedItem as { item: number }).item)
				.pairedItem,
		})),
	);
	return [];
}

/**
 * `takeInput` takes in a new batch or a returning slice, and returns the items for the error
 * output.
 */
function takeInput(
	context: IExecuteFunctions,
	parameters: Parameters,
	loop: Loop,
): Pick<LoopRun, 'invalid' | 'stop'> {
	const isBack = isReturningSlice(context, loop.underWay.length > 0);
	closeSlice(loop, Date.now());
	if (!isBack) return { invalid: enqueue(context, parameters, loop) };
	const failed = takeBack(context, loop);
	if (!context.continueOnFail()) return { invalid: [], stop: failed.at(0)?.[1] };
	const invalid = failed.map(([{ item }, failure]) =>
		failedItemOfEarlierRun(context, item, failure),
	);
	if (context.getNode().onError === 'continueErrorOutput') return { invalid };
	loop.done = loop.done.concat(invalid);
	return { invalid: [] };
}

/** `release` waits until some items may go, and takes them off the queue. */
async function release(
	context: IExecuteFunctions,
	parameters: Parameters,
	loop: Loop,
	store: Store,
): Promise<INodeExecutionData[]> {
	const counter = new LoopCounter(loop.counters);
	const deadline = Date.now() + readMaxWaitMs(parameters);
	// The service's pause holds for this loop even if Report was given another key.
	const pauseMs = loop.pausedUntil - Date.now();
	if (loop.pausedUntil > deadline) throw rateLimitFailure(limited('paused', pauseMs));
	if (pauseMs > 0) await wait(pauseMs, context.getExecutionCancelSignal());
	for (;;) {
		const now = Date.now();
		const slice = loop.queue.slice(0, counter.sliceLength(loop.queue, loop.lastTookMs, now));
		const checks = await withStoreFallback(
			context,
			checkLimits(
				store,
				slice.map(({ request }) => request),
			),
			() => slice.map(() => ({ result: UNCOUNTED, waitMs: 0 })),
		);
		const allowed = (_: QueuedItem, at: number): boolean => checks[at].result.allowed;
		if (slice.some(allowed)) {
			loop.queue.splice(0, slice.length, ...slice.filter((queued, at) => !allowed(queued, at)));
			loop.underWay = slice.filter(allowed).map(({ request }) => request);
			loop.releasedAt = Date.now();
			return slice.flatMap(({ item, number }, at) => {
				const result = { ...checks[at].result, ...(number !== undefined && { item: number }) };
				return result.allowed
					? [{ ...item, json: { ...withoutFailure(item.json), rateLimit: result } }]
					: [];
			});
		}
		const ownMs = counter.waitMs(loop.queue[0].request, now);
		const soonest = checks.toSorted((a, b) => a.waitMs - b.waitMs).at(0);
		// An empty slice means that the loop's own count holds the queue back.
		const { result, waitMs } = soonest ?? { result: limited('limit', ownMs), waitMs: ownMs };
		if (now + waitMs > deadline) throw rateLimitFailure(result);
		await wait(waitMs, context.getExecutionCancelSignal());
	}
}

function abandon(context: IExecuteFunctions, loop: Loop, run: LoopRun, failure: Failure): Outputs {
	if (!context.continueOnFail())
		throw nodeError(context, failure, 0, `${loop.queue.length} items were not released.`);
	const { queue, done } = (run.abandoned = { queue: loop.queue, done: loop.done });
	[loop.queue, loop.done] = [[], []];
	return [
		[
			...queue.map(({ item }) => failedItemOfEarlierRun(context, item, failure)),
			...run.invalid,
			...done,
		],
		[],
	];
}

/** Pace is a loop like n8n's Loop Over Items, and releases each slice when its time has come. */
export async function execute(context: IExecuteFunctions): Promise<Outputs> {
	const parameters = new Parameters(context);
	const loop = loopOf(context);
	const index = context.getWorkflowDataProxy(0).$runIndex as number;
	// Retry On Fail hands the same input in again, and it must not be queued twice.
	if (loop.lastRun?.index !== index)
		loop.lastRun = { index, ...takeInput(context, parameters, loop) };
	const run = loop.lastRun;
	Object.assign(loop, run.abandoned);
	if (run.stop) return abandon(context, loop, run, run.stop);
	try {
		run.outputs ??=
			loop.queue.length > 0
				? [run.invalid, await release(context, parameters, loop, await openStore(context))]
				: [[...run.invalid, ...loop.done.splice(0)], []];
		return run.outputs;
	} catch (error) {
		return abandon(context, loop, run, toFailure(error));
	}
}
