import type { StoreChanges, Store } from '../store/Store';
import { storeKey } from '../store/storeKey';
import { retryUntilWritten, update } from '../store/update';
import { REMEMBER_MS, type Identity, type Receiver } from './identity';
import { packItems, unpackItems } from './packItems';
import { isDue, type Entry, type EntryLabel } from './Entry';
import type { ServiceHealth } from './outage';

/** A call that is not done is kept this long. */
const KEEP_MS = 30 * 86_400_000;
/**
 * The store's own expiry is far longer than `KEEP_MS`, so that a wrong clock cannot make the store
 * delete a call.
 */
const STORED_MS = 400 * 86_400_000;
/**
 * An entry is stored under the key that version 1 of the trigger uses to mark a delivery as seen,
 * so that every version recognises a repeat.
 */
const SEEN = 'seen:';
const DONE = '1';

export interface Entries {
	now: number;
	entries: Map<string, Entry>;
}

/**
 * An EntryChange returns the changed entry, `done` to delete the entry and its items, or undefined
 * to leave it as it is.
 */
export type EntryChange = (entry: Entry, now: number) => Entry | 'done' | undefined;

function entryOf(stored: string | null): Entry | undefined {
	return stored?.startsWith('{') ? (JSON.parse(stored) as Entry) : undefined;
}

/**
 * The key holds the ID of the trigger that accepted a call. It outlasts the key that marks the call
 * as seen, because polls look days back.
 */
function knownKey(identity: Identity): string {
	return storeKey('known', ...identity.parts);
}

/** The key is set for a call whose last run was a dry run. */
function dryRunKey(id: string): string {
	return `tried:${id}`;
}

function idOf(identity: Identity): string {
	return storeKey('seen', ...identity.parts).slice(SEEN.length);
}

function itemsKey(id: string): string {
	return `items:${id}`;
}

/**
 * The inbox keeps each delivery from before it is acknowledged until an execution has finished with
 * it.
 */
export class Inbox {
	/** Several n8n installations can share one Redis, so each has its own lists. */
	constructor(
		private readonly store: Store,
		private readonly instanceId: string,
	) {}

	/**
	 * `add` returns the entry's ID if the delivery now waits to run, and undefined for a repeat of
	 * one that is under way or done. With `isLive`, an earlier dry run does not count as done.
	 */
	async add(
		identity: Identity,
		receiver: Receiver,
		label: EntryLabel,
		items: object[],
		isLive = false,
	): Promise<string | undefined> {
		const id = idOf(identity);
		const key = SEEN + id;
		return await retryUntilWritten<string | undefined>(async () => {
			const {
				now,
				values: [hadDryRun, ...values],
			} = await this.store.read([dryRunKey(id), key, ...identity.earlierKeys]);
			const before = entryOf(values[0]);
			// An entry that waits for another trigger is taken over, because it would wait for ever if
			// that trigger was deleted.
			const isRepeat = before
				? before.state === 'running' ||
					(before.state === 'waiting' && before.nodeId === receiver.nodeId)
				: values.some((value) => value !== null) && !(isLive && hadDryRun);
			if (isRepeat) return { result: undefined };
			const entry: Entry = {
				...receiver,
				...label,
				state: 'waiting',
				receivedAt: now,
				expiresAt: now + KEEP_MS,
				tries: 0,
				executionId: null,
				aliveAt: 0,
				reason: null,
				awaitsPublish: false,
			};
			const changes = { ...this.changesFor(id, entry, now), isDurable: true };
			changes.values.push([itemsKey(id), await packItems(items)]);
			if (label.callId !== null) changes.values.push([knownKey(identity), receiver.nodeId]);
			if (before) changes.lists.unshift([this.dueList(before), id, false]);
			return (await this.store.commit(key, values[0], changes)) && { result: id };
		});
	}

	/**
	 * `knows` says for each call whether a poll should leave it alone. A call that came in by another
	 * trigger and failed gets a further run, as it would if the provider sent it again. With
	 * `redoesDryRuns`, so does one that has had only a dry run.
	 */
	async knows(
		identities: Identity[],
		{ nodeId }: Receiver,
		redoesDryRuns = false,
	): Promise<boolean[]> {
		const keys = identities.flatMap((identity) => [
			knownKey(identity),
			SEEN + idOf(identity),
			dryRunKey(idOf(identity)),
		]);
		const { values } = await this.store.read(keys);
		return identities.map((_, at) => {
			const [acceptedBy, seen, hadDryRun] = values.slice(3 * at, 3 * at + 3);
			if (redoesDryRuns && hadDryRun && !entryOf(seen)) return false;
			return acceptedBy === nodeId || (acceptedBy !== null && entryOf(seen)?.state !== 'failed');
		});
	}

	/** `markSkipped` marks a call as known without running it, so that later polls leave it alone. */
	async markSkipped(identity: Identity, { nodeId }: Receiver): Promise<void> {
		await this.store.swap(knownKey(identity), null, nodeId, STORED_MS);
	}

	/** `noteDryRun` notes whether the run that an entry now gets is a dry run. */
	async noteDryRun(id: string, isDryRun: boolean): Promise<void> {
		await update<true, void>(this.store, dryRunKey(id), (isNoted) => {
			const isChanged = isDryRun !== Boolean(isNoted);
			return {
				result: undefined,
				next: isChanged ? isDryRun || null : undefined,
				ttlMs: STORED_MS,
			};
		});
	}

	/**
	 * `health` applies `step`, if given, to the stored health of a trigger's services, and returns
	 * the health from before that step.
	 */
	async health(
		{ workflowId, nodeId }: Receiver,
		step?: (health: ServiceHealth, now: number) => ServiceHealth,
	): Promise<ServiceHealth> {
		const key = storeKey('health', this.instanceId, workflowId, nodeId);
		return await update<ServiceHealth, ServiceHealth>(
			this.store,
			key,
			(stored = { okAt: 0, backAt: 0 }, now) => {
				// A time ahead of the clock was noted while the clock was wrong.
				const health =
					stored.okAt > now || Number(stored.downSince) > now ? { okAt: 0, backAt: 0 } : stored;
				return { result: health, next: step?.(health, now), ttlMs: STORED_MS };
			},
		);
	}

	/**
	 * `change` changes an entry atomically. It returns what the entry became, or undefined if
	 * unchanged.
	 */
	async change(id: string, step: EntryChange): Promise<ReturnType<EntryChange>> {
		return await retryUntilWritten<ReturnType<EntryChange>>(async () => {
			const { now, values } = await this.store.read([SEEN + id]);
			const entry = entryOf(values[0]);
			const next = entry && step(entry, now);
			if (!next) return { result: undefined };
			const changes =
				next === 'done' ? this.changesWhenDone(id, entry) : this.changesFor(id, next, now);
			return (await this.store.commit(SEEN + id, values[0], changes)) && { result: next };
		});
	}

	async items(id: string): Promise<object[] | undefined> {
		const [packed] = (await this.store.read([itemsKey(id)])).values;
		return packed === null ? undefined : await unpackItems(packed);
	}

	/**
	 * `read` sorts the entries by their time of arrival. The store's lists are ordered by expiry,
	 * which a slow write can shift.
	 */
	async read(ids: string[]): Promise<Entries> {
		const { now, values } = await this.store.read(ids.map((id) => SEEN + id));
		const found: Array<[string, Entry]> = [];
		for (const [at, entry] of values.map(entryOf).entries())
			if (entry) found.push([ids[at], entry]);
		found.sort(([, one], [, other]) => one.receivedAt - other.receivedAt);
		return { now, entries: new Map(found) };
	}

	/** `all` returns the entries of every workflow, oldest first. */
	async all(): Promise<Entries> {
		return await this.read(await this.store.members(this.wholeList()));
	}

	/** `due` returns the oldest of a trigger's entries that are waiting or running. */
	async due(receiver: Receiver, limit = Infinity): Promise<Entries> {
		return await this.read((await this.store.members(this.dueList(receiver))).slice(0, limit));
	}

	dueList({ workflowId, nodeId }: Receiver): string {
		return storeKey('due', this.instanceId, workflowId, nodeId);
	}

	private wholeList(): string {
		return storeKey('inbox', this.instanceId);
	}

	private changesFor(id: string, entry: Entry, now: number): StoreChanges {
		return {
			values: [[SEEN + id, JSON.stringify(entry)]],
			lists: [
				[this.wholeList(), id, true],
				[this.dueList(entry), id, isDue(entry)],
			],
			ttlMs: entry.receivedAt + STORED_MS - now,
		};
	}

	private changesWhenDone(id: string, entry: Entry): StoreChanges {
		return {
			values: [
				[SEEN + id, DONE],
				[itemsKey(id), null],
			],
			lists: [
				[this.wholeList(), id, false],
				[this.dueList(entry), id, false],
			],
			ttlMs: REMEMBER_MS,
		};
	}
}
