import type { Demand, Store } from '../shared/store/Store';
import { update } from '../shared/store/update';
import { unique } from '../shared/values';
import { blockOf, gateKey, lifetimeOf, type Block, type Gate } from './gate';
import { passed, refused, type Verdict } from './Verdict';

export interface Admission {
	verdict: Verdict;
	/** The verdict's wait before it is rounded up to seconds. */
	waitMs: number;
}

interface Closure {
	block: Block;
	/** This execution won the right to send one item through the open circuit. */
	mayProbe?: boolean;
}

/** A probe that never reports back is followed by another after one more cool-down. */
async function claimProbe(store: Store, key: string): Promise<Closure | undefined> {
	return await update<Gate, Closure | undefined>(store, gateKey(key), (gate, now) => {
		const block = gate && blockOf(gate, now);
		if (block || !gate?.circuit) return { result: block && { block } };
		const { coolDownMs } = gate.circuit;
		const next = { ...gate, circuit: { coolDownMs, probeAt: now + coolDownMs, isProbing: true } };
		return {
			result: { block: { reason: 'circuitOpen', ms: coolDownMs }, mayProbe: true },
			next,
			ttlMs: lifetimeOf(next, now),
		};
	});
}

async function returnProbe(store: Store, key: string): Promise<void> {
	await update<Gate, void>(store, gateKey(key), (gate, now) => ({
		result: undefined,
		next: gate?.circuit && {
			...gate,
			circuit: { ...gate.circuit, probeAt: now, isProbing: false },
		},
		ttlMs: gate && lifetimeOf(gate, now),
	}));
}

async function closuresOf(store: Store, demands: Demand[]): Promise<Map<string, Closure>> {
	const keys = unique(demands.map(({ key }) => key));
	const { now, values } = await store.read(keys.map(gateKey));
	const closures = new Map<string, Closure>();
	for (const [at, stored] of values.entries()) {
		if (stored === null) continue;
		const gate = JSON.parse(stored) as Gate;
		const block = blockOf(gate, now);
		const closure = block ? { block } : gate.circuit && (await claimProbe(store, keys[at]));
		if (closure) closures.set(keys[at], closure);
	}
	return closures;
}

/** Decides each demand, first by its key's pause and circuit and then by its windows. */
export async function admit(store: Store, demands: Demand[]): Promise<Admission[]> {
	const closures = await closuresOf(store, demands);
	const blocks = demands.map(({ key }) => {
		const closure = closures.get(key);
		if (!closure?.mayProbe) return closure?.block;
		closure.mayProbe = false;
		return undefined;
	});
	const open = demands.filter((_, at) => !blocks[at]);
	const decisions = await store.take(open);
	for (const [at, { key }] of open.entries()) {
		if (!decisions[at].allowed && closures.has(key)) await returnProbe(store, key);
	}
	let next = 0;
	return blocks.map((block, at) => {
		if (block) return { verdict: refused(block.reason, block.ms), waitMs: block.ms };
		const { allowed, remaining, retryAfterMs } = decisions[next++];
		const verdict = allowed
			? passed(remaining, closures.has(demands[at].key) ? 'probe' : null)
			: refused('limit', retryAfterMs, remaining);
		return { verdict, waitMs: retryAfterMs };
	});
}
