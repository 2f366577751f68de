import { Failure } from '../Failure';
import { wait } from '../waiting';
import type { Store } from './Store';

const MAX_TRIES = 200;

export interface UpdateStep<State, Result> {
	result: Result;
	/** If `next` is left out, nothing is written. Null removes the value. */
	next?: State | null;
	ttlMs?: number;
}

/**
 * `tryOnce` does a read and a conditional write. It gives false when someone else wrote in between,
 * and is then repeated.
 */
export async function retryUntilWritten<Result>(
	tryOnce: () => Promise<{ result: Result } | false>,
): Promise<Result> {
	for (let tries = 1; tries <= MAX_TRIES; tries++) {
		const written = await tryOnce();
		if (written) return written.result;
		await wait(Math.random() * Math.min(tries * 2, 50));
	}
	throw new Failure(
		'unavailable',
		'STORE_BUSY',
		'Too many executions are changing one key at once. Try again.',
	);
}

/**
 * `update` changes one JSON value atomically: `step` runs again whenever someone else wrote first.
 */
export async function update<State, Result>(
	store: Store,
	key: string,
	step: (state: State | undefined, now: number) => UpdateStep<State, Result>,
): Promise<Result> {
	return await retryUntilWritten(async () => {
		const { now, values } = await store.read([key]);
		const [stored] = values;
		const {
			result,
			next,
			ttlMs = 0,
		} = step(stored === null ? undefined : (JSON.parse(stored) as State), now);
		if (next === undefined) return { result };
		return (
			(await store.swap(key, stored, next === null ? null : JSON.stringify(next), ttlMs)) && {
				result,
			}
		);
	});
}
