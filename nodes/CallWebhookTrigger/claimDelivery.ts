import { Lock } from '../shared/store/Lock';
import type { Store } from '../shared/store/Store';
import { storeKey } from '../shared/store/storeKey';

const REMEMBER_MS = 86_400_000;
/** Under the shortest deadline that a sender gives. */
const MAX_WAIT_MS = 2500;

export type Settle = (wasTakenOn: boolean) => Promise<void>;

/**
 * Nothing if the delivery was seen before. A twin that races it waits for the outcome, because
 * acknowledging the twin would lose the call if the first then fails.
 */
export async function claimDelivery(store: Store, identity: string[]): Promise<Settle | undefined> {
	const key = storeKey('seen', ...identity);
	const lock = await Lock.acquire(
		store,
		[storeKey('delivery', ...identity)],
		undefined,
		MAX_WAIT_MS,
	);
	const settle: Settle = async (wasTakenOn) => {
		await (wasTakenOn ? store.swap(key, null, '1', REMEMBER_MS) : Promise.resolve()).finally(
			async () => await lock.release(),
		);
	};
	let isNew = false;
	try {
		isNew = (await store.read([key])).values[0] === null;
		return isNew ? settle : undefined;
	} finally {
		if (!isNew) await lock.release();
	}
}
