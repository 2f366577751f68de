import { Failure } from '../../../shared/Failure';
import type { Salesforce } from '../../../shared/salesforce/Salesforce';
import type { ApiUsage } from '../../../shared/salesforce/Transport';
import { sharedUsage, shareUsage } from '../../../shared/salesforce/usage';
import type { Store } from '../../../shared/store/Store';
import { dig } from '../../../shared/values';

/**
 * This value means that the quota is used up, so that Salesforce refused even to give its figures.
 */
export const QUOTA_SPENT = 'spent';

async function fetchUsage(
	salesforce: Salesforce,
	store: Store,
): Promise<ApiUsage | typeof QUOTA_SPENT> {
	const { transport } = salesforce;
	try {
		// Any user may read the list of resources, and its reply carries the usage header.
		await salesforce.get('/');
		if (!transport.usage) {
			const daily = dig(await salesforce.get('/limits'), 'DailyApiRequests');
			const limit = Number(dig(daily, 'Max'));
			transport.usage = { limit, used: limit - Number(dig(daily, 'Remaining')) };
		}
	} catch (error) {
		return await (error instanceof Failure && error.category === 'quota'
			? QUOTA_SPENT
			: Promise.reject(error));
	}
	await shareUsage(salesforce, store);
	return transport.usage;
}

const pendingFetches = new Map<string, Promise<ApiUsage | typeof QUOTA_SPENT>>();

/**
 * The org's usage comes from a node that has just seen it, or else from one call that concurrent
 * executions share.
 */
export async function quotaUsage(
	salesforce: Salesforce,
	store: Store,
): Promise<ApiUsage | typeof QUOTA_SPENT> {
	const seen = await sharedUsage(salesforce, store);
	if (seen) return seen;
	const { userKey } = salesforce;
	const answer =
		pendingFetches.get(userKey) ??
		fetchUsage(salesforce, store).finally(() => pendingFetches.delete(userKey));
	pendingFetches.set(userKey, answer);
	return await answer;
}
