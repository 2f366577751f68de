import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import type { Demand } from '../shared/store/Store';
import { Ledger, type Counters } from './Ledger';

export interface Queued {
	item: INodeExecutionData;
	demand: Demand;
}

/** What Pace keeps between its runs in one execution. */
export interface Loop {
	queue: Queued[];
	/** What came back, for the Done output. */
	done: INodeExecutionData[];
	underWay: Demand[];
	releasedAt: number;
	lastTookMs: number;
	counters: Counters;
}

export function loopOf(context: IExecuteFunctions): Loop {
	const saved = context.getContext('node') as { loop?: Loop };
	return (saved.loop ??= {
		queue: [],
		done: [],
		underWay: [],
		releasedAt: 0,
		lastTookMs: 0,
		counters: {},
	});
}

export function closeSlice(loop: Loop, now: number): void {
	if (loop.underWay.length === 0) return;
	new Ledger(loop.counters).record(loop.underWay, now);
	loop.underWay = [];
	loop.lastTookMs = now - loop.releasedAt;
}

/** An input item that expressions can still trace back when it leaves in a later run. */
export function traceable(context: IExecuteFunctions, index: number): INodeExecutionData {
	const pairedItem = { item: index, sourceOverwrite: context.getInputSourceData() };
	return { ...context.getInputData()[index], pairedItem };
}
