import { Lock } from '../store/Lock';
import type { Store } from '../store/Store';
import { storeKey } from '../store/storeKey';
import { REMEMBER_MS, type Identity } from './identity';
import { packItems, unpackItems } from './packItems';

/**
 * The wait for a delivery's lock stays under the shortest deadline that any sender gives for a
 * reply.
 */
const MAX_WAIT_MS = 2500;
/** This prefix stands before the execution's ID in the value that marks a delivery as seen. */
const STARTED = 'execution:';

/** Several n8n installations can share one Redis, and each counts its executions from 1. */
export type ExecutionName = [instanceId: string, executionId: string];

/** A claim is the sole right to start an execution for one delivery. */
export interface InboxClaim {
	/**
	 * If no execution started, the next repeat of the delivery gets the claim. The execution ID is
	 * empty if n8n gave none.
	 */
	finish(hasStarted: boolean, executionId: string): Promise<void>;
}

/**
 * Version 1 of the trigger starts an execution straight from a delivery. This class remembers which
 * deliveries have started one, so that none starts two, and keeps the items that each execution
 * started with.
 */
export class Claims {
	constructor(private readonly store: Store) {}

	/**
	 * `claim` returns undefined for a repeat, unless the first delivery's execution failed. A repeat
	 * that races the first waits for its outcome, because acknowledging the repeat would lose the
	 * call if the first then fails.
	 */
	async claim(
		{ parts, earlierKeys }: Identity,
		hasFailed: (executionId: string) => Promise<boolean>,
	): Promise<InboxClaim | undefined> {
		const { store } = this;
		const key = storeKey('seen', ...parts);
		const lock = await Lock.acquire(
			store,
			[storeKey('delivery', ...parts)],
			undefined,
			MAX_WAIT_MS,
		);
		let claim: InboxClaim | undefined;
		try {
			const [seen, ...earlier] = (await store.read([key, ...earlierKeys])).values;
			const isDue = seen?.startsWith(STARTED)
				? await hasFailed(seen.slice(STARTED.length))
				: [seen, ...earlier].every((value) => value === null);
			const finish: InboxClaim['finish'] = async (hasStarted, executionId) => {
				try {
					if (hasStarted)
						await store.swap(key, seen, executionId ? STARTED + executionId : '1', REMEMBER_MS);
				} finally {
					await lock.release();
				}
			};
			return (claim = isDue ? { finish } : undefined);
		} finally {
			if (!claim) await lock.release();
		}
	}

	/**
	 * An execution's items are kept in the store, because n8n erases its own copy when a worker dies.
	 */
	async keep(execution: ExecutionName, items: object[]): Promise<void> {
		await this.store.swap(
			storeKey('kept', ...execution),
			null,
			await packItems(items),
			REMEMBER_MS,
		);
	}

	async kept(execution: ExecutionName): Promise<object[] | undefined> {
		const [packed] = (await this.store.read([storeKey('kept', ...execution)])).values;
		return packed === null ? undefined : await unpackItems(packed);
	}
}
