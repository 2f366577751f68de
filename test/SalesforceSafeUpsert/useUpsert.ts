import { expect } from 'vitest';
import { runNode, type Settings } from '../support/engine';
import { useSalesforce } from '../support/useSalesforce';

type Parameters = Record<string, unknown>;

export const entries = (...list: object[]) => ({ entries: list });
export const rules = (byField: Record<string, string>) =>
	entries(...Object.entries(byField).map(([field, rule]) => ({ field, rule })));
export const fields = (byField: Record<string, unknown>) =>
	entries(...Object.entries(byField).map(([field, value]) => ({ field, value })));
export const lead = (n: number | string, more: object = {}) => ({
	Email: `p${n}@acme.example`,
	LastName: `Person ${n}`,
	Company: 'Acme',
	...more,
});

/** Safe Upsert against a stand-in. Unless told otherwise it writes each item as a Lead, matched by Email. */
export async function useUpsert() {
	const org = await useSalesforce();
	const node = (parameters: Parameters = {}) =>
		org.node('salesforceSafeUpsert', {
			object: 'Lead',
			record: '={{ $json }}',
			matchFields: ['Email'],
			...parameters,
		});
	const run = async (
		items: object[],
		parameters?: Parameters,
		settings: Settings = { onError: 'continueRegularOutput' },
	) => await runNode({ ...node(parameters), items, settings });
	/** Each item's `salesforce` result, or its failure's details with the message. */
	const results = async (items: object[], parameters?: Parameters) => {
		const { json, error } = await run(items, parameters);
		expect(error).toBeUndefined();
		return json[0].map((item) =>
			item.error ? { error: item.error, ...item.details } : item.salesforce,
		);
	};
	const one = async (item: object, parameters?: Parameters) =>
		(await results([item], parameters))[0];
	return { ...org, node, run, results, one };
}
