import { setTimeout as sleep } from 'node:timers/promises';
import type { ModelStandIn } from '../support/model';
import type { SalesforceStandIn } from '../support/salesforce';
import type { Random } from './calls';

/** Each kind of fault hits this share of the requests that it can hit. */
export function injectFaults(
	sf: SalesforceStandIn,
	model: ModelStandIn,
	random: Random,
	{ faultShare: share, stallsCreates }: { faultShare: number; stallsCreates?: boolean },
) {
	let isOn = true;
	const counts: Record<string, number> = {};
	const hits = (kind: string, weight = 1) => {
		const isHit = isOn && random() < share * weight;
		if (isHit) counts[kind] = (counts[kind] ?? 0) + 1;
		return isHit;
	};

	for (const kind of ['dropBefore', 'dropAfter', 'stallBody', 'html503'] as const) {
		sf.fault({
			kind,
			times: Infinity,
			on: ({ method, path }) => {
				const isCreate = method === 'POST' && path.includes('/sobjects');
				if (kind === 'stallBody' && isCreate && !stallsCreates) return false;
				return path.startsWith('/services/data') && hits(kind);
			},
		});
	}
	for (const object of ['Opportunity', 'Task']) {
		sf.rowRule(object, () =>
			hits('rowLock', 3) ? { statusCode: 'UNABLE_TO_LOCK_ROW', message: 'locked' } : undefined,
		);
	}
	model.fault({
		kind: 'rateLimit',
		times: Infinity,
		headers: { 'retry-after': '1' },
		on: () => hits('model429', 3),
	});
	model.fault({ kind: 'nonsense', times: Infinity, on: () => hits('modelNonsense', 3) });

	const down = new Set<string>();
	sf.fault({ kind: 'html503', times: Infinity, on: () => down.has('salesforceOutage') });
	model.fault({
		reply: { status: 503, body: { error: { message: 'The server is overloaded.' } } },
		times: Infinity,
		on: () => down.has('modelOutage'),
	});
	const outages: Array<Promise<unknown>> = [];
	const lasting = (kind: string, ms: number, end: () => unknown) => {
		counts[kind] = (counts[kind] ?? 0) + 1;
		outages.push(sleep(ms).then(end));
	};

	return {
		counts,
		takeDown(kind: 'modelOutage' | 'salesforceOutage', ms: number) {
			down.add(kind);
			lasting(kind, ms, () => down.delete(kind));
		},
		expireTokens() {
			counts.expiredTokens = (counts.expiredTokens ?? 0) + 1;
			sf.auth.expireSessions();
		},
		spendQuota(ms: number) {
			sf.settings.dailyUsed = sf.settings.dailyLimit - 5;
			lasting('spentQuota', ms, () => (sf.settings.dailyUsed = 0));
		},
		outagesOver: async () => void (await Promise.all(outages)),
		end: () => void (isOn = false),
	};
}
