import { chunked } from '../values';
import { yieldToEventLoop } from '../yieldToEventLoop';
import type { Store, StoreChanges, StoredValues } from './Store';

/**
 * Keys are read and written this many at a time, because the store on disk blocks n8n for as long
 * as one operation takes.
 */
export const KEYS_AT_ONCE = 500;
/** This key is never written, so a commit that expects it to be empty always goes through. */
const NO_CONDITION = 'unconditional';

export async function commitAlways(store: Store, changes: StoreChanges): Promise<void> {
	await store.commit(NO_CONDITION, null, changes);
}

export async function readAll<T>(
	store: Store,
	items: T[],
	keyOf: (item: T) => string,
): Promise<StoredValues> {
	const all: StoredValues = { now: Date.now(), values: [] };
	for (const some of chunked(items, KEYS_AT_ONCE)) {
		await yieldToEventLoop();
		const { now, values } = await store.read(some.map(keyOf));
		all.now = now;
		all.values.push(...values);
	}
	return all;
}

export async function writeAll<T>(
	store: Store,
	items: T[],
	entryOf: (item: T) => [key: string, value: string],
	ttlMs: number,
): Promise<void> {
	for (const some of chunked(items, KEYS_AT_ONCE)) {
		await yieldToEventLoop();
		await commitAlways(store, { values: some.map(entryOf), lists: [], ttlMs });
	}
}
