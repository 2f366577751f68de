import { setImmediate as nextTurn } from 'node:timers/promises';

const MAX_BUSY_MS = 10;
/** Light work yields only once in this many items, or the waits would take most of its time. */
export const ITEMS_PER_YIELD = 200;

let busySince: number | undefined;

/**
 * Long work calls `yieldToEventLoop` often. It lets the rest of n8n run once the event loop has
 * been blocked for `MAX_BUSY_MS`.
 */
export async function yieldToEventLoop(): Promise<void> {
	if (busySince !== undefined && performance.now() - busySince > MAX_BUSY_MS) await nextTurn();
	// The timing also restarts after a yield, or the step that follows it would not count.
	if (busySince !== undefined) return;
	busySince = performance.now();
	setImmediate(() => (busySince = undefined));
}

/** `forEachYielding` loops over a large batch, and lets the rest of n8n run in between. */
export async function forEachYielding<T>(
	items: Iterable<T>,
	work: (item: T) => void,
): Promise<void> {
	let count = 0;
	for (const item of items) {
		if (++count % ITEMS_PER_YIELD === 0) await yieldToEventLoop();
		work(item);
	}
}
