import { memoryStore } from '../store/MemoryStore';
import type { Store } from '../store/Store';
import { storeKey } from '../store/storeKey';
import { update } from '../store/update';
import type { Salesforce } from './Salesforce';
import type { ApiUsage } from './Transport';

/** A reading of the daily quota stands in for a fresh one for this long. */
const USAGE_FRESH_MS = 60_000;

function keyOf({ orgKey }: Salesforce): string {
	return storeKey('usage', orgKey);
}

/**
 * `shareUsage` stores the usage that the connection last saw, so that the Guard finds it without an
 * API call.
 */
export async function shareUsage(
	salesforce: Salesforce,
	store: Store = memoryStore,
): Promise<void> {
	const { usage } = salesforce.transport;
	if (!usage) return;
	for (const each of new Set([memoryStore, store])) {
		const step = (): { result: undefined; next: ApiUsage; ttlMs: number } => ({
			result: undefined,
			next: usage,
			ttlMs: USAGE_FRESH_MS,
		});
		// A failure here only costs an API call later, and the node's own work is done.
		await update(each, keyOf(salesforce), step).catch(() => undefined);
	}
}

/** `sharedUsage` gives the highest recent reading, from this process or from the shared store. */
export async function sharedUsage(
	salesforce: Salesforce,
	store: Store,
): Promise<ApiUsage | undefined> {
	const readings: ApiUsage[] = [];
	for (const each of new Set([memoryStore, store])) {
		const [stored] = (await each.read([keyOf(salesforce)])).values;
		if (stored) readings.push(JSON.parse(stored) as ApiUsage);
	}
	return readings.sort((a, b) => b.used - a.used)[0];
}
