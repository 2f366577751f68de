import { decideLimit, type Counter, type WindowCounters } from './counter';
import type { StoreChanges, LimitDecision, LimitRequest, Store, StoredValues } from './Store';
import type { Prepare, StoreFile } from './StoreFile';

/**
 * One statement reads all the keys, because a statement for each key would take most of a large
 * batch's time.
 */
function liveValues(
	prepare: Prepare,
	table: 'entries' | 'counters',
	keys: string[],
	now: number,
): Map<string, string> {
	const rows = prepare(
		`SELECT key, value FROM ${table} WHERE key IN (SELECT value FROM json_each(?)) AND expiresAt > ?`,
	).all(JSON.stringify(keys), now);
	return new Map(rows.map(({ key, value }) => [String(key), String(value)]));
}

function write(prepare: Prepare, key: string, value: string | null, expiresAt: number): void {
	if (value === null) prepare('DELETE FROM entries WHERE key = ?').run(key);
	else prepare('REPLACE INTO entries VALUES (?, ?, ?)').run(key, Math.ceil(expiresAt), value);
}

/**
 * `readCounters` reads the counters that the requests name, and groups them by window length and
 * key.
 */
function readCounters(
	prepare: Prepare,
	requests: LimitRequest[],
	now: number,
): Map<number, Map<string, Counter>> {
	const wanted = new Map<number, Set<string>>();
	for (const { key, windows } of requests)
		for (const { ms } of windows) wanted.set(ms, (wanted.get(ms) ?? new Set<string>()).add(key));
	const counters = new Map<number, Map<string, Counter>>();
	for (const [ms, keys] of wanted) {
		const ending = `:${ms}`;
		const stored = [
			...liveValues(
				prepare,
				'counters',
				[...keys].map((key) => key + ending),
				now,
			),
		];
		counters.set(
			ms,
			new Map(
				stored.map(([name, json]) => [name.slice(0, -ending.length), JSON.parse(json) as Counter]),
			),
		);
	}
	return counters;
}

/** The processes of one machine share this store, and it survives a restart. */
export class DiskStore implements Store {
	constructor(private readonly file: StoreFile) {}

	async take(requests: LimitRequest[]): Promise<LimitDecision[]> {
		return this.file.use('write', (prepare) => {
			const now = Date.now();
			const stored = readCounters(prepare, requests, now);
			const spent = new Set<Counter>();
			const counters: WindowCounters = {
				get: (ms, key) => stored.get(ms)?.get(key),
				set: (ms, key, counter) => {
					stored.get(ms)?.set(key, counter);
					spent.add(counter);
				},
			};
			const decisions = requests.map((request) => decideLimit(request, counters, now));
			for (const [ms, byKey] of stored) {
				const changed = JSON.stringify(
					Object.fromEntries([...byKey].filter(([, counter]) => spent.has(counter))),
				);
				prepare(
					'REPLACE INTO counters SELECT key || ?, ?, value FROM json_each(?) ORDER BY key',
				).run(`:${ms}`, now + ms + 1, changed);
			}
			return decisions;
		});
	}

	async claim(keys: string[], owner: string, ttlMs: number): Promise<boolean> {
		return this.hold(keys, owner, ttlMs, (holder) => (holder ?? owner) === owner);
	}

	async renew(keys: string[], owner: string, ttlMs: number): Promise<boolean> {
		return this.hold(keys, owner, ttlMs, (holder) => holder === owner);
	}

	async release(keys: string[], owner: string): Promise<void> {
		const sql = 'DELETE FROM entries WHERE key IN (SELECT value FROM json_each(?)) AND value = ?';
		this.file.use('write', (prepare) => prepare(sql).run(JSON.stringify(keys), owner));
	}

	async read(keys: string[]): Promise<StoredValues> {
		return this.file.use('read', (prepare) => {
			const now = Date.now();
			const live = liveValues(prepare, 'entries', keys, now);
			return { now, values: keys.map((key) => live.get(key) ?? null) };
		});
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
		{ values, lists, ttlMs, isDurable }: StoreChanges,
	): Promise<boolean> {
		return this.file.use(isDurable ? 'durable' : 'write', (prepare) => {
			const now = Date.now();
			if ((liveValues(prepare, 'entries', [key], now).get(key) ?? null) !== expected) return false;
			for (const [name, value] of values) write(prepare, name, value, now + ttlMs);
			for (const [list, member, isListed] of lists) {
				const name = JSON.stringify([list, member]);
				if (isListed)
					prepare('REPLACE INTO members VALUES (?, ?, ?, ?)').run(
						name,
						Math.ceil(now + ttlMs),
						list,
						member,
					);
				else prepare('DELETE FROM members WHERE key = ?').run(name);
			}
			return true;
		});
	}

	async members(list: string): Promise<string[]> {
		const sql = 'SELECT member FROM members WHERE list = ? AND expiresAt > ? ORDER BY expiresAt';
		return this.file
			.use('read', (prepare) => prepare(sql).all(list, Date.now()))
			.map(({ member }) => String(member));
	}

	private hold(
		keys: string[],
		owner: string,
		ttlMs: number,
		mayHold: (holder: string | undefined) => boolean,
	): boolean {
		return this.file.use('write', (prepare) => {
			const now = Date.now();
			const holders = liveValues(prepare, 'entries', keys, now);
			if (!keys.every((key) => mayHold(holders.get(key)))) return false;
			prepare('REPLACE INTO entries SELECT value, ?, ? FROM json_each(?) ORDER BY value').run(
				Math.ceil(now + ttlMs),
				owner,
				JSON.stringify(keys),
			);
			return true;
		});
	}
}
