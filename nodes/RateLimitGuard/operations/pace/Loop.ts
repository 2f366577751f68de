import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import type { Failure } from '../../../shared/Failure';
import type { LimitRequest } from '../../../shared/store/Store';
import { LoopCounter, type LoopCounters } from './LoopCounter';

export interface QueuedItem {
	item: INodeExecutionData;
	request: LimitRequest;
	/**
	 * The number is the item's position among all the items that this loop was given. Versions 1 and
	 * 2 of the node number no items.
	 */
	number?: number;
	refusals: number;
}

export type Outputs = [done: INodeExecutionData[], loop: INodeExecutionData[]];

export interface LoopRun {
	/** The index is n8n's `$runIndex`, which is the same for each try of Retry On Fail. */
	index: number;
	/** n8n moves these invalid items from the first output to the error output. */
	invalid: INodeExecutionData[];
	outputs?: Outputs;
	/**
	 * `stop` holds an item's failure when On Error is Stop Workflow. Retry On Fail cannot undo that
	 * failure.
	 */
	stop?: Failure;
	/**
	 * The loop's items are put aside here after a failure, in case Retry On Fail runs the node again.
	 */
	abandoned?: Pick<Loop, 'queue' | 'done'>;
}

/** Pace keeps this state between its runs in one execution. */
export interface Loop {
	queue: QueuedItem[];
	/** These items wait for the Done output until the loop ends. */
	done: INodeExecutionData[];
	underWay: LimitRequest[];
	/**
	 * The list holds each item at its number, so that a throttled item can be sent again unchanged.
	 */
	numbered: QueuedItem[];
	pausedUntil: number;
	releasedAt: number;
	lastTookMs: number;
	counters: LoopCounters;
	lastRun?: LoopRun;
}

export function loopOf(context: IExecuteFunctions): Loop {
	const saved = context.getContext('node') as { loop?: Loop };
	return (saved.loop ??= {
		queue: [],
		done: [],
		underWay: [],
		numbered: [],
		pausedUntil: 0,
		releasedAt: 0,
		lastTookMs: 0,
		counters: {},
	});
}

export function closeSlice(loop: Loop, now: number): void {
	if (loop.underWay.length === 0) return;
	new LoopCounter(loop.counters).record(loop.underWay, now);
	loop.underWay = [];
	loop.lastTookMs = now - loop.releasedAt;
}

/**
 * `traceableInputItem` returns an input item with its source attached, so that expressions can
 * still trace it back when it leaves in a later run.
 */
export function traceableInputItem(context: IExecuteFunctions, index: number): INodeExecutionData {
	const pairedItem = { item: index, sourceOverwrite: context.getInputSourceData() };
	return { ...context.getInputData()[index], pairedItem };
}
