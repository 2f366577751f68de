import { afterAll, expect, it, vi } from 'vitest';
import { callCredentials } from '../demo/callWorkflow';
import { sampleTime, seedCustomer, STARTED_AT } from '../demo/sampleCall';
import { startModel } from '../support/model';
import { outputOf, startN8n } from '../support/n8n';
import { publishExample } from '../support/n8n/publishExample';
import { waitForWebhook } from '../support/n8n/workflows';
import { postJson } from '../support/postJson';
import { startSalesforce } from '../support/salesforce';
import { AIRCALL, startAircall } from '../support/startAircall';

const aircall = await startAircall();
const [sf, model, n8n] = await Promise.all([
	startSalesforce(),
	startModel(),
	startN8n({ env: aircall.env }),
]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), model.close(), aircall.close()]));

const { opportunityId, contactId } = seedCustomer(sf);
const BUDGET = 'We have $48,000 approved.';
model.script({ Amount: { value: 48_000, quotes: [BUDGET] } });
const { workflowId, url } = await publishExample(n8n, 'aircall', {
	...(await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url })),
	callWebhookApi: await n8n.addCredential('callWebhookApi', { secret: AIRCALL.token }),
	httpBasicAuth: await n8n.addCredential('httpBasicAuth', {
		user: AIRCALL.user,
		password: AIRCALL.password,
	}),
});
const announce = (startedAt = STARTED_AT) =>
	aircall.add({
		number: '+1 415-555-0142',
		startedAt,
		turns: [
			{ isOurs: true, text: 'What is the budget, and which card do we charge?' },
			{ isOurs: false, text: `${BUDGET} It is 4111 1111` },
			{ isOurs: true, text: 'Go on.' },
			{ isOurs: false, text: 'one one one one, eleven eleven, and the CVV is 737.' },
		],
	});

it('saves a call once, and shows its card and the secrets to nobody', async () => {
	const notice = announce();
	const others = [{ token: 'wrong' }, { event: 'call.ended' }, { data: {} }, {}, {}];
	const statuses = [];
	for (const other of others) statuses.push((await postJson(url, { ...notice, ...other })).status);
	expect(statuses).toEqual([401, 200, 400, 200, 200]);
	const [execution, ...more] = await n8n.waitForExecutions(workflowId, 1);
	expect([execution.error, more]).toEqual([undefined, []]);
	expect(outputOf(execution, 'Call Ended')).toMatchObject([
		{
			call: {
				id: notice.data.call_id,
				provider: 'aircall',
				startedAt: STARTED_AT,
				host: { email: 'sam@routewise.example' },
				transcript: [{}, { text: `${BUDGET} It is [redacted card number]` }, {}, {}],
			},
		},
	]);
	expect(sf.get('Opportunity', opportunityId).Amount).toBe(48_000);
	expect(sf.records('Task')).toMatchObject([{ WhoId: contactId, WhatId: opportunityId }]);
	const everywhere = JSON.stringify([execution, model.requests, sf.records('Task'), n8n.log]);
	for (const secret of ['4111 1111', 'eleven eleven', 'is 737', AIRCALL.token, AIRCALL.password])
		expect(everywhere).not.toContain(secret);
});

it('fetches a call again by itself when Aircall was down', async () => {
	aircall.settings.status = 503;
	await postJson(url, announce(sampleTime(1).toISO()));
	expect((await n8n.waitForExecutions(workflowId, 2))[1].error?.message).toContain(
		'aircall is failing',
	);
	aircall.settings.status = 200;
	await vi.waitFor(() => expect(sf.records('Task')).toHaveLength(2), {
		timeout: 90_000,
		interval: 500,
	});
});

it('fetches the call for a test in the editor too', async () => {
	await n8n.waitForExecutions(workflowId, 3);
	await n8n.unpublish(workflowId);
	await n8n.runManually(workflowId, 'Call Ended');
	const testUrl = url.replace('/webhook/', '/webhook-test/');
	await waitForWebhook(testUrl);
	await postJson(testUrl, announce(sampleTime(2).toISO()));
	const execution = (await n8n.waitForExecutions(workflowId, 4))[3];
	expect(outputOf(execution, 'Call Ended')).toMatchObject([
		{ call: { transcript: { length: 4 } } },
	]);
});
