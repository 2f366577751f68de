import type { JsonObject } from '../values';
import { chunked } from '../values';
import { scriptRunner, type RunScript } from './redisConnection';
import type { StoreChanges, LimitDecision, LimitRequest, Store, StoredValues } from './Store';

/** A release that changes what a key holds needs a new version here, and a migration. */
const PREFIX = 'scribe:v1:';
/** Redis serves nobody else while a script runs, and n8n's own queue may be on the same server. */
const PER_SCRIPT = 1000;

function named(keys: string[]): string[] {
	return keys.map((key) => PREFIX + key);
}

function lifetime(ms: number): string {
	return String(Math.max(1, Math.ceil(ms)));
}

function marked(value: string | null): string {
	return value === null ? '' : `=${value}`;
}

export class RedisStore implements Store {
	private readonly run: RunScript;

	constructor(credential: JsonObject) {
		this.run = scriptRunner(credential);
	}

	async take(requests: LimitRequest[]): Promise<LimitDecision[]> {
		const decisions: LimitDecision[] = [];
		for (const some of chunked(requests, PER_SCRIPT))
			decisions.push(...(await this.takeSome(some)));
		return decisions;
	}

	async claim(keys: string[], owner: string, ttlMs: number): Promise<boolean> {
		return (await this.run('hold', named(keys), owner, lifetime(ttlMs), 'true')) === 1;
	}

	async renew(keys: string[], owner: string, ttlMs: number): Promise<boolean> {
		return (await this.run('hold', named(keys), owner, lifetime(ttlMs), 'false')) === 1;
	}

	async release(keys: string[], owner: string): Promise<void> {
		await this.run('release', named(keys), owner);
	}

	async read(keys: string[]): Promise<StoredValues> {
		const stored: StoredValues = { now: 0, values: [] };
		for (const some of keys.length > 0 ? chunked(keys, PER_SCRIPT) : [[]]) {
			const [now, ...values] = (await this.run('read', named(some))) as [
				number,
				...StoredValues['values'],
			];
			stored.now = now;
			stored.values.push(...values);
		}
		return stored;
	}

	async swap(
		key: string,
		expected: string | null,
		next: string | null,
		ttlMs: number,
	): Promise<boolean> {
		return await this.commit(key, expected, { values: [[key, next]], lists: [], ttlMs });
	}

	/** Redis's own `appendfsync` setting decides whether the changes outlast a power cut. */
	async commit(
		key: string,
		expected: string | null,
		{ values, lists, ttlMs }: StoreChanges,
	): Promise<boolean> {
		const keys = named([key, ...[...values, ...lists].map(([name]) => name)]);
		const changes = [
			...values.map(([, value]) => marked(value)),
			...lists.map(([, member, isListed]) => (isListed ? '+' : '-') + member),
		];
		return (await this.run('commit', keys, marked(expected), lifetime(ttlMs), ...changes)) === 1;
	}

	async members(list: string): Promise<string[]> {
		return (await this.run('members', named([list]))) as string[];
	}

	async dataLossRisks(): Promise<string[]> {
		const info = String(await this.run('serverSettings', []));
		const setting = (name: string): string | undefined =>
			new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
		const evicts = Number(setting('maxmemory')) > 0 && setting('maxmemory_policy') !== 'noeviction';
		return [
			...(setting('aof_enabled') === '0'
				? [
						'It keeps no append-only file, so a restart loses recent calls or all. Set "appendonly yes".',
					]
				: []),
			...(evicts ? ['It drops keys when it is full. Set "maxmemory-policy noeviction".'] : []),
		];
	}

	private async takeSome(requests: LimitRequest[]): Promise<LimitDecision[]> {
		const places = new Map<string, number>();
		const rows = requests.map(({ key, cost, windows }) => [
			cost,
			...windows.flatMap(({ limit, ms }) => {
				const counter = `${key}:${ms}`;
				if (!places.has(counter)) places.set(counter, places.size + 1);
				return [places.get(counter), limit, ms];
			}),
		]);
		const reply = (await this.run(
			'take',
			named([...places.keys()]),
			JSON.stringify(rows),
		)) as number[];
		return requests.map((_, at) => {
			const retryAfterMs = reply[2 * at + 1];
			return { allowed: retryAfterMs === 0, remaining: reply[2 * at] / 1e6, retryAfterMs };
		});
	}
}
