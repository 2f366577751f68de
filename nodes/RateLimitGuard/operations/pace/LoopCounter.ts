import { dropExpired, spend, msUntilCostFits, type Counter } from '../../../shared/store/counter';
import type { LimitRequest } from '../../../shared/store/Store';

/** The counters are plain data, because n8n saves them with an execution that waits. */
export type LoopCounters = Record<string, Counter>;

/**
 * A slice normally takes a tenth of the limit, so that it comes back quickly compared with the
 * window's length.
 */
const SLICES_PER_WINDOW = 10;
const MAX_SLICE = 1000;

/**
 * Each loop keeps its own count beside the store's. A request reaches the service at an unknown
 * time before its slice comes back, so its cost is recorded when the slice returns. The service
 * thus never sees the limit exceeded, however late a request was sent.
 */
export class LoopCounter {
	constructor(private readonly counters: LoopCounters) {}

	record(requests: LimitRequest[], now: number): void {
		for (const { key, cost, windows } of requests) {
			for (const { ms } of windows)
				this.counters[`${key}:${ms}`] = spend(this.counter(key, ms, now), cost, ms, now);
		}
	}

	/**
	 * `waitMs` returns the wait until the request fits. `alongside` is the cost that its key already
	 * has in the same slice.
	 */
	waitMs({ key, cost, windows }: LimitRequest, now: number, alongside = 0): number {
		return Math.max(
			...windows.map((window) =>
				msUntilCostFits(this.counter(key, window.ms, now), cost + alongside, window, now),
			),
		);
	}

	/**
	 * `sliceLength` returns how many items at the front of the queue may go now. A slice grows when
	 * the last one was slow, because the rate would otherwise drop.
	 */
	sliceLength(queue: Array<{ request: LimitRequest }>, lastTookMs: number, now: number): number {
		const costs = new Map<string, number>();
		let length = 0;
		for (; length < Math.min(queue.length, MAX_SLICE); length++) {
			const { request } = queue[length];
			const alongside = costs.get(request.key) ?? 0;
			const isFull = request.windows.some(
				({ limit, ms }) =>
					alongside >= limit * Math.max(1 / SLICES_PER_WINDOW, (2 * lastTookMs) / ms),
			);
			if (isFull || this.waitMs(request, now, alongside) > 0) break;
			costs.set(request.key, alongside + request.cost);
		}
		return length;
	}

	private counter(key: string, ms: number, now: number): Counter {
		const counter = this.counters[`${key}:${ms}`] ?? [0];
		dropExpired(counter, ms, now);
		return counter;
	}
}
