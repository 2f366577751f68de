import { Failure, toFailure } from '../../Failure';
import { Lock } from '../../store/Lock';
import { chunked } from '../../values';
import { forEachYielding } from '../../yieldToEventLoop';
import { storeKeysOf } from '../match/storeKeys';
import { fail, noteIfFatal, type NodeRun } from '../NodeRun';
import type { WorkItem } from '../WorkItem';
import { mayUseBulk } from '../write/bulk/jobs';
import type { WritePolicy } from '../WritePolicy';
import { Upserter, type AccountLinker } from './Upserter';

/**
 * This size keeps the time between a search and its write, and so the time that a lock is held, to
 * seconds.
 */
const WINDOW_SIZE = 2000;

/** A job costs about ten calls whatever its size, so a load that may use one goes in few windows. */
const BULK_WINDOW_SIZE = 50_000;

export function windowSizeOf(run: NodeRun, policy: WritePolicy): number {
	return mayUseBulk(run, policy) ? BULK_WINDOW_SIZE : WINDOW_SIZE;
}

/** `applyItems` gives each item its outcome, unless the run halts first. */
export async function applyItems(
	run: NodeRun,
	policy: WritePolicy,
	items: WorkItem[],
	linkAccounts?: AccountLinker,
): Promise<void> {
	if (policy.dryRun) return await new Upserter(run, policy, linkAccounts).upsert(items);
	for (const window of chunked(items, windowSizeOf(run, policy))) {
		if (run.halted) return;
		const keys = new Set<string>();
		await forEachYielding(window, ({ request }) => {
			for (const key of storeKeysOf('lock', run.salesforce.orgKey, request)) keys.add(key);
		});
		const lock =
			run.fatal ??
			(await Lock.acquire(run.store, [...keys], run.salesforce.signal).catch(toFailure));
		if (lock instanceof Failure) {
			noteIfFatal(run, lock);
			for (const item of window) fail(run, item, lock);
			continue;
		}
		await new Upserter(run, policy, linkAccounts, lock)
			.upsert(window)
			.finally(async () => await lock.release());
	}
}
