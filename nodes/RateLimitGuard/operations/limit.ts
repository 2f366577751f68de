import type { Batch } from '../../shared/n8n/Batch';
import type { Parameters } from '../../shared/n8n/Parameters';
import type { Store } from '../../shared/store/Store';
import { demandReader } from '../readDemand';
import { refused, route } from '../Verdict';

export async function limit(batch: Batch, parameters: Parameters, store: Store): Promise<void> {
	const fails = parameters.text('whenLimited', 0) === 'fail';
	const demandOf = demandReader(parameters);
	const items = batch.readEach((index) => ({ index, demand: demandOf(index) }));
	if (batch.halted) return;
	const decisions = await store.take(items.map(({ demand }) => demand));
	decisions.forEach(({ allowed, remaining, retryAfterMs }, at) => {
		const verdict = allowed
			? { allowed, remaining, retryAfterSeconds: 0, reason: null }
			: refused('limit', retryAfterMs, remaining);
		route(batch, items[at].index, verdict, fails);
	});
}
