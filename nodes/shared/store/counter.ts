import {
	ENTRIES_PER_WINDOW,
	type LimitDecision,
	type LimitRequest,
	type RateWindow,
} from './Store';

/**
 * A counter is a sliding window's log, as [total, time, cost, time, cost, …], oldest first. It is
 * one flat array because a process may hold a million of them.
 */
export type Counter = number[];

/** Rounding keeps sums of fractional costs from drifting. */
function rounded(amount: number): number {
	return Math.round(amount * 1e6) / 1e6;
}

export function dropExpired(counter: Counter, ms: number, now: number): void {
	let end = 1;
	for (; end < counter.length && now - counter[end] > ms; end += 2) {
		counter[0] = rounded(counter[0] - counter[end + 1]);
	}
	if (end > 1) counter.splice(1, end - 1);
}

/** `msUntilCostFits` returns the milliseconds until the cost fits, or zero when it fits now. */
export function msUntilCostFits(
	counter: Counter,
	cost: number,
	{ limit, ms }: RateWindow,
	now: number,
): number {
	let excess = rounded(counter[0] + cost - limit);
	if (excess <= 0) return 0;
	for (let at = 1; at < counter.length; at += 2) {
		excess = rounded(excess - counter[at + 1]);
		if (excess <= 0) return counter[at] + ms + 1 - now;
	}
	return ms;
}

export function spend(counter: Counter, cost: number, ms: number, now: number): Counter {
	if (counter.length === 1) return [cost, now, cost];
	const grain = Math.ceil(ms / ENTRIES_PER_WINDOW);
	const last = counter.length - 2;
	counter[0] = rounded(counter[0] + cost);
	if (Math.floor(now / grain) > Math.floor(counter[last] / grain)) {
		counter.push(now, cost);
	} else {
		counter[last] = Math.max(now, counter[last]);
		counter[last + 1] = rounded(counter[last + 1] + cost);
	}
	return counter;
}

/** A store keeps its counters here, by window length and key. */
export interface WindowCounters {
	get(ms: number, key: string): Counter | undefined;
	set(ms: number, key: string, counter: Counter): void;
}

/** The request's cost is spent in all of its windows, or in none. */
export function decideLimit(
	{ key, cost, windows }: LimitRequest,
	stored: WindowCounters,
	now: number,
): LimitDecision {
	let [retryAfterMs, remaining] = [0, Infinity];
	const counters = windows.map((window) => {
		const counter = stored.get(window.ms, key) ?? [0];
		dropExpired(counter, window.ms, now);
		retryAfterMs = Math.max(retryAfterMs, msUntilCostFits(counter, cost, window, now));
		remaining = Math.min(remaining, window.limit - counter[0]);
		return counter;
	});
	if (retryAfterMs > 0)
		return { allowed: false, remaining: rounded(Math.max(0, remaining)), retryAfterMs };
	if (cost > 0)
		windows.forEach(({ ms }, at) => stored.set(ms, key, spend(counters[at], cost, ms, now)));
	return { allowed: true, remaining: rounded(Math.max(0, remaining - cost)), retryAfterMs };
}
