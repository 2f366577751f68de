import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { attempt, Failure, toFailure } from '../../shared/Failure';
import { Batch } from '../../shared/n8n/Batch';
import {
	failedItem,
	failedItemOfEarlierRun,
	nodeError,
	withoutFailure,
} from '../../shared/n8n/deadLetter';
import type { Parameters } from '../../shared/n8n/Parameters';
import { runOf } from '../../shared/n8n/runOf';
import { openStore } from '../../shared/store/openStore';
import { orWithoutStore } from '../../shared/store/orWithoutStore';
import type { Store } from '../../shared/store/Store';
import { wait } from '../../shared/waiting';
import { admit } from '../admit';
import { Ledger } from '../Ledger';
import { closeSlice, loopOf, traceable, type Loop, type Queued } from '../Loop';
import { demandReader, readMaxWaitMs } from '../readDemand';
import { assertOneReturn, isReturn } from '../returnPaths';
import { failureOf, refused, UNCOUNTED } from '../Verdict';

type Outputs = [done: INodeExecutionData[], loop: INodeExecutionData[]];

interface Run {
	/** Invalid items, which n8n moves from the first output to the error output. */
	invalid: INodeExecutionData[];
	outputs?: Outputs;
	/** Put aside when they failed, in case Retry On Fail runs the node again. */
	abandoned?: Pick<Loop, 'queue' | 'done'>;
}

/** Retry On Fail hands the same input in again, and it must not be queued twice. */
const runs = new WeakMap<object, Run>();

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
	const demandOf = demandReader(parameters);
	const miswired = attempt(() => assertOneReturn(context));
	if (miswired) for (const index of batch.pending) batch.fail(index, miswired);
	const queued = batch.readEach((index) => ({
		item: traceable(context, index),
		demand: demandOf(index),
	}));
	const invalid = batch.outcomes.flatMap((outcome, index) => {
		if (!(outcome instanceof Failure)) return [];
		if (batch.stopsOnError) throw nodeError(context, outcome, index, 'No item was released.');
		return [failedItem(context, inputs[index], index, outcome)];
	});

	loop.queue = loop.queue.concat(queued);
	if (context.getNode().onError === 'continueErrorOutput') return invalid;
	// Done fires once, so they wait for the end.
	loop.done = loop.done.concat(
		invalid.map((item) => ({
			...item,
			pairedItem: traceable(context, (item.pairedItem as { item: number }).item).pairedItem,
		})),
	);
	return [];
}

function takeInput(context: IExecuteFunctions, parameters: Parameters, loop: Loop): Run {
	closeSlice(loop, Date.now());
	if (!isReturn(context)) return { invalid: enqueue(context, parameters, loop) };
	context.getInputData().forEach((_, index) => loop.done.push(traceable(context, index)));
	return { invalid: [] };
}

/** Waits until some items may go, and takes them off the queue. */
async function release(
	context: IExecuteFunctions,
	parameters: Parameters,
	loop: Loop,
	store: Store,
): Promise<INodeExecutionData[]> {
	const ledger = new Ledger(loop.counters);
	const deadline = Date.now() + readMaxWaitMs(parameters);
	for (;;) {
		const now = Date.now();
		const slice = loop.queue.slice(0, ledger.sliceLength(loop.queue, loop.lastTookMs, now));
		const admissions = await orWithoutStore(
			parameters.text('whenStoreDown', 0),
			admit(
				store,
				slice.map(({ demand }) => demand),
			),
			() => slice.map(() => ({ verdict: UNCOUNTED, waitMs: 0 })),
		);
		const allowed = (_: Queued, at: number): boolean => admissions[at].verdict.allowed;
		if (slice.some(allowed)) {
			loop.queue.splice(0, slice.length, ...slice.filter((queued, at) => !allowed(queued, at)));
			loop.underWay = slice.filter(allowed).map(({ demand }) => demand);
			loop.releasedAt = Date.now();
			return slice.flatMap(({ item }, at) => {
				const { verdict } = admissions[at];
				return verdict.allowed
					? [{ ...item, json: { ...withoutFailure(item.json), rateLimit: verdict } }]
					: [];
			});
		}
		const ownMs = ledger.waitMs(loop.queue[0].demand, now);
		const [{ verdict, waitMs } = { verdict: refused('limit', ownMs), waitMs: ownMs }] =
			admissions.toSorted((a, b) => a.waitMs - b.waitMs);
		if (now + waitMs > deadline) throw failureOf(verdict);
		await wait(waitMs, context.getExecutionCancelSignal());
	}
}

function abandon(context: IExecuteFunctions, loop: Loop, run: Run, failure: Failure): Outputs {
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

/** A loop like n8n's Loop Over Items, which releases each slice when its time has come. */
export async function pace(context: IExecuteFunctions, parameters: Parameters): Promise<Outputs> {
	const loop = loopOf(context);
	const run = runs.get(runOf(context)) ?? takeInput(context, parameters, loop);
	runs.set(runOf(context), run);
	Object.assign(loop, run.abandoned);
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
