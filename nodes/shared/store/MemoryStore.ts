import { Failure } from '../Failure';
import { decideLimit, type Counter, type WindowCounters } from './counter';
import type { StoreChanges, LimitDecision, LimitRequest, Store, StoredValues } from './Store';

/**
 * Past this size the store refuses new keys, because forgetting a live one would break its limit or
 * lock.
 */
const MAX_ENTRIES = 1_250_000;
const SWEEP_EVERY_MS = 5000;

function assertRoom(size: number): void {
	if (size <= MAX_ENTRIES) return;
	throw new Failure(
		'unavailable',
		'STORE_FULL',
		`The memory store holds its limit of ${MAX_ENTRIES} live keys. Use shorter windows, or another Store.`,
	);
}

export class MemoryStore implements Store {
	/** The counters are grouped by window length, and then by key. */
	private readonly counters = new Map<number, Map<string, Counter>>();
	private readonly values = new Map<string, { value: string; expiresAt: number }>();
	/** Each list maps its members to the times when they expire. */
	private readonly lists = new Map<string, Map<string, number>>();
	private sweptAt = 0;

	async take(requests: LimitRequest[]): Promise<LimitDecision[]> {
		const now = this.tick();
		let size = 0;
		for (const counters of this.counters.values()) size += counters.size;
		// New keys are counted beforehand, so that a refusal leaves nothing half spent.
		if (size + requests.length * (requests[0]?.windows.length ?? 0) > MAX_ENTRIES) {
			const unseen = requests.flatMap(({ key, windows }) =>
				windows
					.filter(({ ms }) => !this.counters.get(ms)?.has(key))
					.map(({ ms }) => `${ms}:${key}`),
			);
			if (unseen.length > 0) assertRoom(size + new Set(unseen).size);
		}
		const counters: WindowCounters = {
			get: (ms, key) => this.counters.get(ms)?.get(key),
			set: (ms, key, counter) => {
				if (!this.counters.has(ms)) this.counters.set(ms, new Map());
				this.counters.get(ms)?.set(key, counter);
			},
		};
		return requests.map((request) => decideLimit(request, counters, now));
	}

	async claim(keys: string[], owner: string, ttlMs: number): Promise<boolean> {
		const now = this.tick();
		if (keys.some((key) => (this.live(key, now) ?? owner) !== owner)) return false;
		assertRoom(this.values.size + keys.length);
		for (const key of keys) this.values.set(key, { value: owner, expiresAt: now + ttlMs });
		return true;
	}

	async renew(keys: string[], owner: string, ttlMs: number): Promise<boolean> {
		const now = this.tick();
		if (keys.some((key) => this.live(key, now) !== owner)) return false;
		for (const key of keys) this.values.set(key, { value: owner, expiresAt: now + ttlMs });
		return true;
	}

	async release(keys: string[], owner: string): Promise<void> {
		for (const key of keys) if (this.values.get(key)?.value === owner) this.values.delete(key);
	}

	async read(keys: string[]): Promise<StoredValues> {
		const now = this.tick();
		return { now, values: keys.map((key) => this.live(key, now)) };
	}

	async swap(
		key: string,
		expected: string | null,
		next: string | null,
		ttlMs: number,
	): Promise<boolean> {
		return await this.commit(key, expected, { values: [[key, next]], lists: [], ttlMs });
	}

	async commit(
		key: string,
		expected: string | null,
		{ values, lists, ttlMs }: StoreChanges,
	): Promise<boolean> {
		const now = this.tick();
		if (this.live(key, now) !== expected) return false;
		assertRoom(
			this.values.size +
				values.filter(([name, value]) => value !== null && !this.values.has(name)).length,
		);
		for (const [name, value] of values) {
			if (value === null) this.values.delete(name);
			else this.values.set(name, { value, expiresAt: now + ttlMs });
		}
		for (const [list, member, isListed] of lists) {
			const members = this.lists.get(list) ?? new Map<string, number>();
			this.lists.set(list, members);
			if (isListed) members.set(member, now + ttlMs);
			else members.delete(member);
		}
		return true;
	}

	async members(list: string): Promise<string[]> {
		const now = this.tick();
		return [...(this.lists.get(list) ?? [])]
			.filter(([, expiresAt]) => expiresAt > now)
			.sort((a, b) => a[1] - b[1])
			.map(([member]) => member);
	}

	private live(key: string, now: number): string | null {
		const entry = this.values.get(key);
		return entry && entry.expiresAt > now ? entry.value : null;
	}

	/** `tick` returns the current time, and first clears out what has expired if a sweep is due. */
	private tick(): number {
		const now = Date.now();
		if (Math.abs(now - this.sweptAt) < SWEEP_EVERY_MS) return now;
		this.sweptAt = now;
		this.values.forEach(({ expiresAt }, key) => expiresAt <= now && this.values.delete(key));
		for (const [ms, counters] of this.counters) {
			counters.forEach((counter, key) => now - (counter.at(-2) ?? 0) > ms && counters.delete(key));
			if (counters.size === 0) this.counters.delete(ms);
		}
		for (const [list, members] of this.lists) {
			members.forEach((expiresAt, member) => expiresAt <= now && members.delete(member));
			if (members.size === 0) this.lists.delete(list);
		}
		return now;
	}
}

/** Every workflow of this process shares this store. */
export const memoryStore = new MemoryStore();
