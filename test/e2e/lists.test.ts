import { afterAll, beforeEach, expect, it, vi } from 'vitest';
import { many } from '../SalesforceSafeUpsert/useUpsert';
import { outputOf, startN8n } from '../support/n8n';
import { addSignIn } from '../support/n8n/signIns';
import { waitForWebhook } from '../support/n8n/workflows';
import { postJson } from '../support/postJson';
import { DATA_OBJECTS, startSalesforce } from '../support/salesforce';

const [sf, n8n] = await Promise.all([startSalesforce(), startN8n()]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close()]));
const until = async (check: () => unknown) =>
	await vi.waitFor(check, { timeout: 90_000, interval: 200 });
const { credentials } = await addSignIn(n8n, sf, 'oAuth2');
sf.settings.largeObjects = DATA_OBJECTS;
const removeLeads = () => sf.records('Lead').forEach(({ Id }) => sf.remove('Lead', Id));
beforeEach(removeLeads);

const upserting = async (more: object = {}) =>
	await n8n.chain([
		{
			name: 'Upsert',
			type: 'salesforceSafeUpsert',
			typeVersion: 2,
			credentials,
			parameters: { object: 'Lead', record: '={{ $json }}', matchFields: ['Email'], ...more },
		},
	]);

it('weighs sources', async () => {
	const { deliver } = await upserting({
		record: '={{ $json.lead }}',
		source: { name: '={{ $json.name }}', confidence: '={{ $json.confidence }}' },
	});
	const [person] = many(1);
	await deliver([{ lead: { ...person, Title: 'CTO' }, name: 'Form', confidence: 0.9 }]);
	const execution = await deliver([
		{ lead: { ...person, Title: 'Intern' }, name: 'Scraper', confidence: 0.3 },
	]);
	expect(outputOf(execution, 'Upsert')).toMatchObject([
		{
			salesforce: {
				action: 'unchanged',
				conflicts: [{ winner: { source: 'Form' } }],
				freshness: { score: 0.9, stale: false },
			},
		},
	]);
});

it('logs the progress of a job, aborts it when cancelled, and says what was written', async () => {
	sf.settings.bulkStopsAfter = 400;
	const { url } = await upserting();
	const id = await (await postJson(url, { items: many(2100) })).text();
	await until(() => expect(n8n.log).toContain('on Lead: 400 of 2100 rows'));
	await n8n.rest('POST', `/executions/${id}/stop`);
	await until(() => expect(n8n.log).toContain('Cancelled. Already written: 400 of 2100 items'));
	expect([sf.jobs.at(-1)?.state, sf.records('Lead').length]).toEqual(['Aborted', 400]);
});

it('waits after a crash for the job that is still running, and starts no second', async () => {
	sf.settings.bulkStopsAfter = 400;
	const [{ url, deliver }, before] = [await upserting(), sf.jobs.length];
	await postJson(url, { items: many(2100) });
	await until(() => expect(sf.records('Lead')).toHaveLength(400));
	await n8n.restart();
	await waitForWebhook(url);
	const again = deliver(many(2100));
	await until(() => expect(n8n.log).toContain('which an earlier run started'));
	sf.settings.bulkStopsAfter = undefined;
	expect((await again).error).toBeUndefined();
	expect([sf.jobs.length - before, sf.records('Lead').length]).toEqual([1, 2100]);
});
