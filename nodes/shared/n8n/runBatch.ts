import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { emptyObject, merged } from '../emptyObject';
import { Failure, toFailure } from '../Failure';
import { ITEMS_PER_YIELD, yieldToEventLoop } from '../yieldToEventLoop';
import { Batch, type Outcome } from './Batch';
import { failedItem, nodeError, withoutFailure } from './deadLetter';
import { isTool } from './internals/isTool';
import { orderForRetry, RetryMemory } from './internals/retryOnFail';
import { withFastShift } from './internals/withFastShift';

export interface BatchOptions {
	/** The node adds this one key to each item. Without it, a result's own keys are added. */
	key?: string;
	outputs?: number;
	/**
	 * An operation that expects failed items as its input sets `keepsFailures`, so that they keep
	 * their `error` and `details`.
	 */
	keepsFailures?: boolean;
	/**
	 * The note is shown beside the error when the node stops. It can say what was already written.
	 */
	stopNote?: (outcomes: Batch['outcomes']) => string;
	/** The summary becomes the one item of the last output. */
	summary?: (outcomes: Batch['outcomes']) => object;
}

interface Progress {
	tries: number;
	outcomes: Array<Outcome | undefined>;
}

const progressOfRun = new RetryMemory<Progress>();

function resume(context: IExecuteFunctions): Progress {
	const earlier = progressOfRun.get(context);
	const progress: Progress = {
		tries: (earlier?.tries ?? 0) + 1,
		outcomes: context.getInputData().map((_, index) => {
			const outcome = earlier?.outcomes[index];
			return outcome instanceof Failure && outcome.retryable ? undefined : outcome;
		}),
	};
	progressOfRun.set(context, progress);
	return progress;
}

function throwFirstFailure(batch: Batch, { stopNote }: BatchOptions): void {
	const index = batch.outcomes.findIndex((outcome) => outcome instanceof Failure);
	if (index < 0) return;
	throw nodeError(
		batch.context,
		batch.outcomes[index] as Failure,
		index,
		stopNote?.(batch.outcomes),
	);
}

function keyed({ key }: BatchOptions, value: object): IDataObject {
	if (!key) return value as IDataObject;
	const json = emptyObject<object>();
	json[key] = value;
	return json;
}

/**
 * `runBatch` runs a node's work over its input, and turns the outcomes into what n8n's settings
 * expect.
 */
export async function runBatch(
	context: IExecuteFunctions,
	options: BatchOptions,
	work: (batch: Batch) => Promise<void>,
): Promise<INodeExecutionData[][]> {
	const { tries, outcomes } = resume(context);
	const batch = new Batch(context, outcomes);
	if (batch.pending.length > 0 && !batch.halted) {
		await work(batch).catch((error: unknown) => {
			const failure = toFailure(error);
			for (const index of batch.pending) batch.fail(index, failure);
		});
	}
	// Some versions of the AI Agent show the model nothing of an error that is thrown.
	if (batch.stopsOnError && !isTool(context)) throwFirstFailure(batch, options);

	const inputs = context.getInputData();
	// A model pays for every token of a tool's result, and already knows what it asked.
	const passesInput = !isTool(context);
	const outputs = Array.from({ length: options.outputs ?? 1 }, (): INodeExecutionData[] => []);
	let count = 0;
	for (const index of orderForRetry(context.getNode(), outcomes, tries)) {
		if (++count % ITEMS_PER_YIELD === 0) await yieldToEventLoop();
		const input = inputs[index];
		const outcome = outcomes[index] ?? [];
		if (outcome instanceof Failure) {
			outputs[0].push(failedItem(context, input, index, outcome));
			continue;
		}
		const kept = options.keepsFailures ? input.json : withoutFailure(input.json);
		const json = passesInput ? kept : {};
		const pairedItem = { item: index };
		for (const { output, value, binary = input.binary } of outcome) {
			if (++count % ITEMS_PER_YIELD === 0) await yieldToEventLoop();
			if (value instanceof Failure) {
				outputs[0].push(
					failedItem(context, { ...input, binary: binary ?? undefined }, index, value),
				);
				continue;
			}
			const added = keyed(options, value);
			// The new key comes first, or the editor would show it below a whole transcript.
			const whole = Object.assign(merged(added, json), added);
			outputs[output].push(
				binary && passesInput ? { json: whole, binary, pairedItem } : { json: whole, pairedItem },
			);
		}
	}
	if (options.summary) {
		const json = keyed(options, options.summary(outcomes));
		outputs[outputs.length - 1].push({ json, pairedItem: { item: 0 } });
	}
	return outputs.map((items) => withFastShift(context.getNode(), items));
}
