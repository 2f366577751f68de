import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import { linkIn, openPage } from '../CallReviewTrigger/openPage';
import { retellBody } from '../CallWebhookTrigger/bodies';
import { SECRET, sendSigned } from '../CallWebhookTrigger/senders';
import { publishCallWorkflow } from '../demo/callWorkflow';
import { ANSWERS, seedCustomer } from '../demo/sampleCall';
import { startModel } from '../support/model';
import { outputOf } from '../support/n8n';
import { inboxOf } from '../support/n8n/inboxOf';
import { addSignIn } from '../support/n8n/signIns';
import { startQueueMode } from '../support/n8n/startQueueMode';
import { triggered } from '../support/n8n/triggered';
import { postJson } from '../support/postJson';
import { startSalesforce } from '../support/salesforce';
import { startService } from '../support/startService';

// No node here is told of Redis. They find n8n's own, which takes only TLS.
const [sf, { n8n, stop }] = await Promise.all([
	startSalesforce(),
	startQueueMode({ hasTls: true }),
]);
afterAll(async () => await Promise.all([stop(), sf.close()]));
const { credentials } = await addSignIn(n8n, sf, 'oAuth2');

const times = async <T>(length: number, work: () => Promise<T>) =>
	await Promise.all(Array.from({ length }, work));
const guard = (store?: string, typeVersion = 2) => ({
	name: 'Guard',
	type: 'rateLimitGuard',
	typeVersion,
	parameters: { key: randomUUID(), limit: 50, windowSeconds: 600, store },
});
const upsert = await n8n.chain([
	{
		name: 'Upsert',
		type: 'salesforceSafeUpsert',
		typeVersion: 2,
		credentials,
		parameters: {
			object: { __rl: true, mode: 'id', value: 'Lead' },
			record: '={{ $json }}',
			matchFields: ['Email'],
		},
	},
]);
const person = (LastName: string) => ({
	LastName,
	Company: 'Acme',
	Email: `${LastName}@acme.example`,
});

it('admits exactly 50 of 200 racing deliveries', async () => {
	const chain = await n8n.chain([guard()]);
	// With all at once, n8n's two database connections time out.
	for (let wave = 0; wave < 8; wave++)
		await times(25, async () => await postJson(chain.url, { items: [{}] }));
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

it('refuses the memory store, which version 1 only warns of', async () => {
	const { error } = await n8n.run({ nodes: [guard('memory')] });
	expect(error).toMatchObject({ description: 'validation: STORE_NOT_SHARED.' });
	const { data } = await n8n.run({ nodes: [guard('memory', 1)] });
	expect(data.resultData.runData.Guard[0].hints).toMatchObject([
		{ message: expect.stringContaining('Set Store to Redis') },
	]);
});

it("runs a killed worker's call again, and leaves one to the worker that outlives the main process", async () => {
	const held: Array<() => void> = [];
	const service = await startService(
		(_request, response) => void held.push(() => response.end('{}')),
	);
	const jobs = () =>
		n8n.workers.map(({ output }) => output.split('Worker started execution').length);
	const callWebhookApi = await n8n.addCredential('callWebhookApi', { secret: SECRET });
	const slow = {
		name: 'Slow',
		type: 'n8n-nodes-base.httpRequest',
		typeVersion: 4.2,
		parameters: { url: service.url },
	};
	const { url, workflowId } = await triggered(n8n, { callWebhookApi }, {}, [slow], 2);
	const inbox = await inboxOf(n8n);

	const before = jobs();
	await sendSigned(url, 'retell', retellBody('orphan'));
	await vi.waitFor(() => expect(held).toHaveLength(1), 30_000);
	await n8n.workers[jobs().findIndex((count, at) => count > before[at])].kill();
	await vi.waitFor(() => expect(held).toHaveLength(2), 60_000);

	await n8n.main.kill();
	// For longer than a dead execution is waited for.
	await Promise.all([n8n.main.start().then(() => sleep(15_000)), sleep(35_000)]);
	expect(held).toHaveLength(2);
	held[1]();
	await vi.waitFor(async () => expect(await inbox.list(workflowId)).toEqual([]), 30_000);
	service.close();
}, 240_000);

it('serves the review page of a call that a worker has saved', async () => {
	const model = await startModel();
	onTestFinished(async () => await model.close());
	model.script(ANSWERS);
	const { opportunityId } = seedCustomer(sf);
	await (
		await publishCallWorkflow(n8n, sf, { apiKey: model.apiKey, url: model.url })
	).deliver('call_ended');
	const asking = () =>
		sf.records('Task').find(({ Subject }) => String(Subject).startsWith('Review'));
	const page = await openPage(linkIn(asking()?.Description));
	await Promise.all([page.press('Accept'), page.press('Accept')]);
	expect([sf.get('Opportunity', opportunityId).Competition__c, asking()?.IsClosed]).toEqual([
		'Routewise',
		true,
	]);
});
