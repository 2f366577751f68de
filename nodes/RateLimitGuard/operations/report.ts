import type { Batch } from '../../shared/n8n/Batch';
import type { Parameters } from '../../shared/n8n/Parameters';
import type { Store } from '../../shared/store/Store';
import { update } from '../../shared/store/update';
import { parseJson } from '../../shared/values';
import {
	afterSignal,
	blockOf,
	CLEAR,
	gateKey,
	lifetimeOf,
	type Breaker,
	type Gate,
	type Signal,
} from '../gate';
import { keyReader } from '../readDemand';
import { readSignal } from '../readSignal';
import { passed, refused, type Verdict } from '../Verdict';

function readBreaker(parameters: Parameters): Breaker {
	const coolDown = { label: 'Cool-Down', min: 0.001, max: 86_400, fallback: 30 };
	return {
		failuresToOpen: parameters.number('options.failuresToOpen', 0, {
			label: 'Failures to Open',
			min: 1,
			max: 1e6,
			fallback: 5,
		}),
		coolDownMs: Math.ceil(parameters.number('options.coolDownSeconds', 0, coolDown) * 1000),
	};
}

async function record(
	store: Store,
	key: string,
	signals: Signal[],
	breaker: Breaker,
): Promise<Verdict> {
	return await update<Gate, Verdict>(store, gateKey(key), (stored, now) => {
		const gate = signals.reduce(
			(state, signal) => afterSignal(state, signal, breaker, now),
			stored ?? CLEAR,
		);
		const block = blockOf(gate, now);
		const result = block ? refused(block.reason, block.ms) : passed(null);
		if (block || gate.failures > 0) return { result, next: gate, ttlMs: lifetimeOf(gate, now) };
		// A healthy key is not stored, so that racing successes write nothing.
		return stored ? { result, next: null } : { result };
	});
}

/** Each item leaves with what its key's next item would be told. */
export async function report(batch: Batch, parameters: Parameters, store: Store): Promise<void> {
	const breaker = readBreaker(parameters);
	const keyOf = keyReader(parameters);
	const items = batch.readEach((index) => {
		const response = parameters.get('response', index);
		const signal = readSignal(typeof response === 'string' ? parseJson(response) : response);
		return { index, key: keyOf(index), signal };
	});
	if (batch.halted) return;
	for (const [key, alike] of Map.groupBy(items, (item) => item.key)) {
		const verdict = await record(
			store,
			key,
			alike.map(({ signal }) => signal),
			breaker,
		);
		for (const { index } of alike) batch.succeed(index, verdict);
	}
}
