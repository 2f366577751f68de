import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import type { Batch } from '../../../shared/n8n/Batch';
import type { Parameters } from '../../../shared/n8n/Parameters';
import type { Store } from '../../../shared/store/Store';
import { update } from '../../../shared/store/update';
import { parseJson } from '../../../shared/values';
import { limited, passed, type RateLimitResult } from '../../RateLimitResult';
import { noteRefusal, enclosingPace } from '../../refusals';
import { keyReader } from '../../readLimitRequest';
import {
	afterResponse,
	blockOf,
	HEALTHY,
	serviceStateTtlMs,
	serviceStateKey,
	type CircuitBreaker,
	type ServiceResponse,
	type ServiceState,
} from '../../ServiceState';
import { readResponse, refusalIn } from './readResponse';
import { runWithStore } from '../runWithStore';

function readBreaker(parameters: Parameters): CircuitBreaker {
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
	responses: ServiceResponse[],
	breaker: CircuitBreaker,
): Promise<RateLimitResult> {
	return await update<ServiceState, RateLimitResult>(store, serviceStateKey(key), (stored, now) => {
		const state = responses.reduce(
			(state, response) => afterResponse(state, response, breaker, now),
			stored ?? HEALTHY,
		);
		const block = blockOf(state, now);
		const result = block ? limited(block.reason, block.ms) : passed(null);
		if (block || state.failures > 0)
			return { result, next: state, ttlMs: serviceStateTtlMs(state, now) };
		// A healthy key is not stored, so that racing successes write nothing.
		return stored ? { result, next: null } : { result };
	});
}

/**
 * Each item's result shows the pause or open circuit, if any, that the next request for its key
 * would meet.
 */
async function report(batch: Batch, parameters: Parameters, store: Store): Promise<void> {
	const breaker = readBreaker(parameters);
	const keyOf = keyReader(parameters);
	const pace = enclosingPace(batch.context);
	const items = batch.readEach((index) => {
		const given = parameters.get('response', index);
		const parsed = typeof given === 'string' ? parseJson(given) : given;
		const response = readResponse(parsed);
		const refusal = pace && refusalIn(parsed, response);
		if (refusal) noteRefusal(batch.context, pace, index, refusal);
		return { index, key: keyOf(index), response };
	});
	if (batch.halted) return;
	for (const [key, itemsOfKey] of Map.groupBy(items, (item) => item.key)) {
		const result = await record(
			store,
			key,
			itemsOfKey.map(({ response }) => response),
			breaker,
		);
		for (const { index } of itemsOfKey) batch.succeed(index, result);
	}
}

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	return await runWithStore(context, { keepsFailures: true }, report);
}
