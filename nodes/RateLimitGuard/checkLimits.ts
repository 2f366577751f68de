import type { LimitRequest, Store } from '../shared/store/Store';
import { update } from '../shared/store/update';
import { unique } from '../shared/values';
import { limited, passed, type RateLimitResult } from './RateLimitResult';
import {
	blockOf,
	serviceStateTtlMs,
	serviceStateKey,
	type Block,
	type ServiceState,
} from './ServiceState';

export interface LimitCheck {
	result: RateLimitResult;
	/** `waitMs` is the result's wait before it is rounded up to whole seconds. */
	waitMs: number;
}

interface BlockedKey {
	block: Block;
	/** The flag is true if this execution won the right to send one item through the open circuit. */
	mayProbe?: boolean;
}

/**
 * One execution wins the probe of an open circuit. If its result is never reported, another probe
 * is allowed after one more cool-down.
 */
async function claimProbe(store: Store, key: string): Promise<BlockedKey | undefined> {
	return await update<ServiceState, BlockedKey | undefined>(
		store,
		serviceStateKey(key),
		(state, now) => {
			const block = state && blockOf(state, now);
			if (block || !state?.circuit) return { result: block && { block } };
			const { coolDownMs } = state.circuit;
			const next = {
				...state,
				circuit: { coolDownMs, probeAt: now + coolDownMs, isProbing: true },
			};
			return {
				result: { block: { reason: 'circuitOpen', ms: coolDownMs }, mayProbe: true },
				next,
				ttlMs: serviceStateTtlMs(next, now),
			};
		},
	);
}

async function returnProbe(store: Store, key: string): Promise<void> {
	await update<ServiceState, void>(store, serviceStateKey(key), (state, now) => ({
		result: undefined,
		next: state?.circuit && {
			...state,
			circuit: { ...state.circuit, probeAt: now, isProbing: false },
		},
		ttlMs: state && serviceStateTtlMs(state, now),
	}));
}

async function findBlockedKeys(
	store: Store,
	requests: LimitRequest[],
): Promise<Map<string, BlockedKey>> {
	const keys = unique(requests.map(({ key }) => key));
	const { now, values } = await store.read(keys.map(serviceStateKey));
	const blockedKeys = new Map<string, BlockedKey>();
	for (const [at, stored] of values.entries()) {
		if (stored === null) continue;
		const state = JSON.parse(stored) as ServiceState;
		const block = blockOf(state, now);
		const blocked = block ? { block } : state.circuit && (await claimProbe(store, keys[at]));
		if (blocked) blockedKeys.set(keys[at], blocked);
	}
	return blockedKeys;
}

/**
 * Each request is checked against its key's pause and circuit breaker first, and then against its
 * rate windows.
 */
export async function checkLimits(store: Store, requests: LimitRequest[]): Promise<LimitCheck[]> {
	const blockedKeys = await findBlockedKeys(store, requests);
	const blocks = requests.map(({ key }) => {
		const blocked = blockedKeys.get(key);
		if (!blocked?.mayProbe) return blocked?.block;
		blocked.mayProbe = false;
		return undefined;
	});
	const open = requests.filter((_, at) => !blocks[at]);
	const decisions = await store.take(open);
	for (const [at, { key }] of open.entries()) {
		if (!decisions[at].allowed && blockedKeys.has(key)) await returnProbe(store, key);
	}
	let next = 0;
	return blocks.map((block, at) => {
		if (block) return { result: limited(block.reason, block.ms), waitMs: block.ms };
		const { allowed, remaining, retryAfterMs } = decisions[next++];
		const result = allowed
			? passed(remaining, blockedKeys.has(requests[at].key) ? 'probe' : null)
			: limited('limit', retryAfterMs, remaining);
		return { result, waitMs: retryAfterMs };
	});
}
