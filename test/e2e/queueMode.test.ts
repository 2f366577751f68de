import { randomUUID } from 'node:crypto';
import { afterAll, expect, it, vi } from 'vitest';
import { outputOf, startN8n } from '../support/n8n';
import { addSignIn } from '../support/n8n/signIns';
import { postJson } from '../support/postJson';
import { startSalesforce } from '../support/salesforce';
import { useRedis } from '../support/useRedis';

const { port, form } = await useRedis();
const [sf, n8n] = await Promise.all([startSalesforce(), startN8n({ workers: 2, redisPort: port })]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close()]));
const redis = await n8n.addCredential('redis', form);
const { credentials } = await addSignIn(n8n, sf, 'oAuth2');

const times = async <T>(length: number, work: () => Promise<T>) =>
	await Promise.all(Array.from({ length }, work));
const guard = (store: string) => ({
	name: 'Guard',
	type: 'rateLimitGuard',
	credentials: { redis },
	parameters: { key: randomUUID(), limit: 50, windowSeconds: 600, store },
});
const upsert = await n8n.chain([
	{
		name: 'Upsert',
		type: 'salesforceSafeUpsert',
		credentials: { ...credentials, redis },
		parameters: {
			object: { __rl: true, mode: 'id', value: 'Lead' },
			record: '={{ $json }}',
			matchFields: ['Email'],
			store: 'redis',
		},
	},
]);
const person = (LastName: string) => ({
	LastName,
	Company: 'Acme',
	Email: `${LastName}@acme.example`,
});

it('admits exactly 50 of 200 racing deliveries', async () => {
	const chain = await n8n.chain([guard('redis')]);
	await times(200, async () => await postJson(chain.url, { items: [{}] }));
	const executions = await n8n.waitForExecutions(chain.workflowId, 200);
	expect(
		[0, 1].map((output) => executions.flatMap((each) => outputOf(each, 'Guard', output)).length),
	).toEqual([50, 150]);
}, 240_000);

it('leaves one record after 20 racing upserts', async () => {
	sf.settings.latencyMs = 250;
	const executions = await times(20, async () => await upsert.deliver([person('racer')]));
	expect(executions.map(({ status }) => status)).toEqual(Array(20).fill('success'));
	expect(sf.records('Lead')).toHaveLength(1);
});

it('shows a hint when the memory store is used', async () => {
	const { data } = await n8n.run({ nodes: [guard('memory')] });
	expect(data.resultData.runData.Guard[0].hints).toMatchObject([
		{ message: expect.stringContaining('Set Store to Redis') },
	]);
});

it("frees a killed worker's lock when its lease ends", async () => {
	const jobs = () =>
		n8n.workers.map(({ output }) => output.split('Worker started execution').length);
	const before = jobs();
	sf.clearRequests();
	sf.fault({ on: 'query', kind: 'hang' });
	await postJson(upsert.url, { items: [person('heir')] });
	await vi.waitFor(() => expect(sf.requests).toHaveLength(1), 30_000);
	await n8n.workers[jobs().findIndex((count, at) => count > before[at])].kill();
	const killedAt = Date.now();

	expect(outputOf(await upsert.deliver([person('heir')]), 'Upsert')).toMatchObject([
		{ salesforce: { action: 'created' } },
	]);
	console.info(`written ${Date.now() - killedAt} ms after the kill`);
}, 180_000);
