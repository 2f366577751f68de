import { randomUUID } from 'node:crypto';
import { Failure } from '../Failure';
import { chunked } from '../values';
import { wait } from '../waiting';
import { yieldToEventLoop } from '../yieldToEventLoop';
import { KEYS_AT_ONCE } from './inSlices';
import type { Store } from './Store';

/** A dead worker's lock outlives it by at most this long. */
export const LEASE_MS = 30_000;
const RENEW_EVERY_MS = LEASE_MS / 3;
const MAX_WAIT_MS = 120_000;
const MAX_ATOMIC_KEYS = 4000;
const LARGE_BACKOFF_MS = 2000;
const [FIRST_POLL_MS, LAST_POLL_MS] = [10, 250];

function conflict(code: string, message: string): Failure {
	return new Failure('conflict', code, message, { retryable: true });
}

/**
 * `claimAll` claims all the keys or none. The slices of a large load are claimed one by one, so
 * those already taken are given back when one is refused.
 */
async function claimAll(store: Store, slices: string[][], owner: string): Promise<boolean> {
	for (const [at, keys] of slices.entries()) {
		if (at > 0) await yieldToEventLoop();
		if (await store.claim(keys, owner, LEASE_MS)) continue;
		await releaseAll(store, slices.slice(0, at), owner);
		// The wait is random, because two large loads that retry in step could keep each other out.
		if (at > 0) await wait(Math.random() * LARGE_BACKOFF_MS);
		return false;
	}
	return true;
}

async function releaseAll(store: Store, slices: string[][], owner: string): Promise<void> {
	for (const keys of slices) {
		await store.release(keys, owner);
		if (slices.length > 1) await yieldToEventLoop();
	}
}

/** A lock is a lease on several keys at once, and is renewed for as long as it is held. */
export class Lock {
	private readonly renewing: NodeJS.Timeout;
	private renewedAt = performance.now();
	private renewal?: Promise<void>;

	private constructor(
		private readonly store: Store,
		private readonly slices: string[][],
		private readonly owner: string,
	) {
		// A renewal that fails here is found by assertHeld, before anything depends on it.
		this.renewing = setInterval(
			() => void this.assertHeld().catch(() => undefined),
			RENEW_EVERY_MS,
		).unref();
	}

	static async acquire(
		store: Store,
		keys: string[],
		signal?: AbortSignal,
		maxWaitMs = MAX_WAIT_MS,
	): Promise<Lock> {
		const owner = randomUUID();
		const deadline = Date.now() + maxWaitMs;
		// The keys are sorted so that a slice touches few pages of the store on disk.
		const slices = keys.length > MAX_ATOMIC_KEYS ? chunked(keys.toSorted(), KEYS_AT_ONCE) : [keys];
		for (let pollMs = FIRST_POLL_MS; !(await claimAll(store, slices, owner)); pollMs *= 1.5) {
			if (Date.now() > deadline) {
				throw conflict(
					'LOCK_TIMEOUT',
					`Another execution held this record for ${maxWaitMs / 1000} s. Try again.`,
				);
			}
			await wait(Math.min(pollMs, LAST_POLL_MS) * (0.5 + Math.random()), signal);
		}
		return new Lock(store, slices, owner);
	}

	/** Requests that start together share one renewal. */
	async assertHeld(): Promise<void> {
		await (this.renewal ??= this.renew().finally(() => (this.renewal = undefined)));
	}

	private async renew(): Promise<void> {
		const startedAt = performance.now();
		// Renewing a large load's keys before each request would take longer than the requests do.
		if (this.slices.length > 1 && startedAt - this.renewedAt < RENEW_EVERY_MS / 2) return;
		for (const keys of this.slices) {
			if (!(await this.store.renew(keys, this.owner, LEASE_MS)))
				throw conflict('LOCK_LOST', 'The lock on this record ran out before the write. Try again.');
			if (this.slices.length > 1) await yieldToEventLoop();
		}
		this.renewedAt = startedAt;
	}

	/** If the store is gone, the keys stay locked until the lease runs out. */
	async release(): Promise<void> {
		clearInterval(this.renewing);
		await releaseAll(this.store, this.slices, this.owner).catch(() => undefined);
	}
}
