import { Failure, toFailure } from '../../shared/Failure';
import { Lock } from '../../shared/store/Lock';
import { storeKey } from '../../shared/store/storeKey';
import { chunked, unique } from '../../shared/values';
import type { Job, Policy } from '../Job';
import { lockName, tokenOf } from '../match/comparison';
import { isPerson } from '../people';
import { fail, noteIfFatal, type Run } from '../Run';
import { Settlement, type AccountLinker } from './Settlement';

/** Keeps the time between a lookup and its write, and so the time that a lock is held, to seconds. */
export const WINDOW_SIZE = 2000;

function lockKeysOf({ salesforce }: Run, { wish }: Job): string[] {
	const object = isPerson(wish.model) ? 'Person' : wish.model.name;
	return wish.keys.map((key) => {
		const parts = key.map(({ field, value }) => `${lockName(field)}=${tokenOf(field, value)}`);
		return storeKey('lock', salesforce.orgKey, object, ...parts.sort());
	});
}

/** A write that may still land keeps its lock, so that a racing copy does not miss it. */
function mayStillLand({ outcome }: Job): boolean {
	return outcome instanceof Failure && outcome.category === 'unknownOutcome' && !outcome.retryable;
}

/** Gives each job its outcome, unless the run halts first. */
export async function applyJobs(
	run: Run,
	policy: Policy,
	jobs: Job[],
	linkAccounts?: AccountLinker,
): Promise<void> {
	if (policy.dryRun) return await new Settlement(run, policy, linkAccounts).settle(jobs);
	for (const window of chunked(jobs, WINDOW_SIZE)) {
		if (run.halted) return;
		const keys = unique(window.flatMap((job) => lockKeysOf(run, job)));
		const lock =
			run.fatal ?? (await Lock.acquire(run.store, keys, run.salesforce.signal).catch(toFailure));
		if (lock instanceof Failure) {
			noteIfFatal(run, lock);
			for (const job of window) fail(run, job, lock);
			continue;
		}
		await new Settlement(run, policy, linkAccounts, lock).settle(window).finally(async () => {
			await lock.release(
				new Set(window.filter(mayStillLand).flatMap((job) => lockKeysOf(run, job))),
			);
		});
	}
}
