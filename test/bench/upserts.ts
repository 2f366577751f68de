import { setTimeout as sleep } from 'node:timers/promises';
import type { N8n, NodeSpec } from '../support/n8n';
import { addSignIn } from '../support/n8n/signIns';
import { postJson } from '../support/postJson';
import type { SalesforceStandIn } from '../support/salesforce';
import { figure, median, nodeMs, type Row } from './measure';

const QUIET_MS = 2000;

const lead = (n: number) => ({
	Key__c: `k${n}`,
	Email: `lead${n}@acme.example`,
	LastName: `Lead ${n}`,
	Company: 'Acme',
});

export async function upserts(n8n: N8n, sf: SalesforceStandIn): Promise<Row[]> {
	/** Half of the records exist and change, and half are new. Nothing is cached. */
	async function run(count: number, signIn: 'oAuth2' | 'n8nOAuth2', node: Omit<NodeSpec, 'name'>) {
		sf.reset();
		sf.addField('Lead', {
			name: 'Key__c',
			length: 40,
			externalId: true,
			unique: true,
			idLookup: true,
		});
		for (let n = 0; n < count; n += 2) sf.insert('Lead', { ...lead(n), Company: 'Old' });
		const { credentials } = await addSignIn(n8n, sf, signIn);
		Object.assign(sf.settings, { latencyMs: 50, perRecordMs: 2 });
		sf.clearRequests();
		const { url, workflowId } = await n8n.chain([{ name: 'Upsert', credentials, ...node }]);
		await postJson(url, { items: Array.from({ length: count }, (_, n) => lead(n)) });
		// Asking n8n while it works would slow it down.
		await sleep(QUIET_MS);
		const [{ runData }] = await n8n.waitForExecutions(workflowId, 1, 600_000);
		const ms = nodeMs(runData, 'Upsert');
		if (sf.records('Lead').filter(({ Company }) => Company === 'Acme').length !== count)
			throw new Error('Records are missing');
		return { ms, calls: sf.apiCalls };
	}
	const ours = async (count: number, match = 'Key__c') =>
		await run(count, 'oAuth2', {
			type: 'salesforceSafeUpsert',
			typeVersion: 3,
			parameters: {
				object: { __rl: true, mode: 'id', value: 'Lead' },
				record: '={{ $json }}',
				matchFields: [match],
			},
		});

	const small = {
		...(await ours(1000)),
		ms: await median(3, async () => (await ours(1000)).ms, 0),
	};
	const byEmail = await ours(1000, 'Email');
	const medium = await ours(10_000);
	const theirs = await run(1000, 'n8nOAuth2', {
		type: 'n8n-nodes-base.salesforce',
		parameters: {
			resource: 'lead',
			operation: 'upsert',
			externalId: 'Key__c',
			externalIdValue: '={{ $json.Key__c }}',
			company: '={{ $json.Company }}',
			lastname: '={{ $json.LastName }}',
			additionalFields: { email: '={{ $json.Email }}' },
		},
	});
	const cost = ({ ms, calls }: typeof small) => `${figure(ms / 1000, 2)} s, ${figure(calls)} calls`;
	return [
		["1,000 upserts, n8n's node", cost(theirs)],
		['1,000 upserts, Safe Upsert', cost(small), 'at most 8 calls', small.calls <= 8],
		[
			'  times as fast',
			figure(theirs.ms / small.ms, 1),
			'at least 100',
			theirs.ms >= 100 * small.ms,
		],
		['  matching on Email', cost(byEmail)],
		['10,000 upserts', cost(medium)],
	];
}
