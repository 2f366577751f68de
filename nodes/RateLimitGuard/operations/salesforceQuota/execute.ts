import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import type { Batch } from '../../../shared/n8n/Batch';
import type { Parameters } from '../../../shared/n8n/Parameters';
import { showWarning } from '../../../shared/n8n/showWarning';
import { readTimeoutMs } from '../../../shared/n8n/timeoutOption';
import { connectSalesforce } from '../../../shared/n8n/salesforce/connectSalesforce';
import type { ApiUsage } from '../../../shared/salesforce/Transport';
import type { Store } from '../../../shared/store/Store';
import { storeKey } from '../../../shared/store/storeKey';
import { limited, passed, route, type RateLimitResult } from '../../RateLimitResult';
import { QUOTA_SPENT, quotaUsage } from './quotaUsage';
import { runWithStore } from '../runWithStore';

/** An admitted batch's calls stay reserved for as long as the org's own count can lag. */
const RESERVATION_MS = 300_000;
/**
 * Salesforce's quota is a rolling 24 hours with no reset time, so this wait is only a suggestion.
 */
const RETRY_AFTER_MS = 900_000;

interface Thresholds {
	warn: number;
	hold: number;
	expectedCalls: number;
}

/** Safe Upsert needs one describe, and then at most a lookup and two writes for each 200 items. */
function defaultExpectedCalls(items: number): number {
	return 1 + 3 * Math.ceil(items / 200);
}

function readThresholds(parameters: Parameters, items: number): Thresholds {
	return {
		warn: parameters.number('warnPercent', 0, { label: 'Warn At', min: 0, max: 100 }),
		hold: parameters.number('holdPercent', 0, { label: 'Hold At', min: 0, max: 100 }),
		expectedCalls: parameters.number('options.expectedCalls', 0, {
			label: 'Expected Calls',
			min: 0,
			max: 1e9,
			fallback: defaultExpectedCalls(items),
		}),
	};
}

async function reserve(
	store: Store,
	key: string,
	{ used, limit }: ApiUsage,
	{ warn, hold, expectedCalls }: Thresholds,
): Promise<RateLimitResult> {
	const room = Math.floor((limit * hold) / 100) - used;
	if (room <= 0 || expectedCalls > room)
		return limited('quotaHold', RETRY_AFTER_MS, Math.max(0, room));
	const [{ allowed, remaining, retryAfterMs }] = await store.take([
		{ key, cost: expectedCalls, windows: [{ limit: room, ms: RESERVATION_MS }] },
	]);
	if (!allowed) return limited('quotaHold', retryAfterMs, remaining);
	return passed(remaining, used * 100 >= limit * warn ? 'quotaWarning' : null);
}

/** The whole batch passes or is held, because its items share their API calls. */
async function salesforceQuota(batch: Batch, parameters: Parameters, store: Store): Promise<void> {
	const { context, pending } = batch;
	const thresholds = readThresholds(parameters, pending.length);
	const salesforce = await connectSalesforce(context, readTimeoutMs(parameters));
	const usage = await quotaUsage(salesforce, store);
	const quota =
		usage === QUOTA_SPENT
			? null
			: { ...usage, percent: Math.round((usage.used / usage.limit) * 1000) / 10 };
	const result = quota
		? await reserve(store, storeKey('quota', salesforce.orgKey), quota, thresholds)
		: limited('quotaHold', RETRY_AFTER_MS);
	if (quota && result.reason) {
		const message = `Salesforce has used ${quota.percent} % of its daily API quota (${quota.used} of ${quota.limit} calls).`;
		showWarning(context, message);
	}
	const withQuota = { ...result, quota };
	for (const index of pending)
		route(batch, index, withQuota, parameters.text('whenHeld', 0) === 'fail');
}

export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	return await runWithStore(context, { outputs: 2 }, salesforceQuota);
}
