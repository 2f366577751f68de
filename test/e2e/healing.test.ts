import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { afterAll, beforeEach, expect, it, vi } from 'vitest';
import { sendSigned } from '../CallWebhookTrigger/senders';
import { callCredentials } from '../demo/callWorkflow';
import { ANSWERS, RETELL_CALL, seedCustomer, TRANSCRIPT } from '../demo/sampleCall';
import { startModel } from '../support/model';
import { outputOf, startN8n, type WorkflowJson } from '../support/n8n';
import { inboxOf } from '../support/n8n/inboxOf';
import { publishExample } from '../support/n8n/publishExample';
import { republish } from '../support/n8n/republish';
import { startSalesforce } from '../support/salesforce';

const [sf, model, n8n] = await Promise.all([startSalesforce(), startModel(), startN8n()]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), model.close()]));
const inbox = await inboxOf(n8n);
const until = async (check: () => unknown) =>
	await vi.waitFor(check, { timeout: 120_000, interval: 500 });
const logs = () => sf.records('Task').filter(({ TaskSubtype }) => TaskSubtype === 'Call');
let dealId = '';
beforeEach(() => {
	sf.reset();
	model.reset();
	model.script(ANSWERS);
	dealId = seedCustomer(sf).opportunityId;
});

const setMode = (saveMode: string) => (workflow: WorkflowJson) =>
	Object.assign(workflow.nodes.find(({ name }) => name === 'Save the Call')!.parameters, {
		saveMode,
	});

async function published(path: string, apiKey = model.apiKey, mode = 'write') {
	const credentials = await callCredentials(n8n, sf, { apiKey, url: model.url });
	const { workflowId, url } = await publishExample(
		n8n,
		'call-to-salesforce',
		credentials,
		(workflow) => {
			workflow.nodes[0].parameters.path = path;
			for (const node of workflow.nodes) node.retryOnFail = false;
			setMode(mode)(workflow);
		},
	);
	const send = async (id: string, more = {}) =>
		await sendSigned(url, 'retell', {
			event: 'call_analyzed',
			call: { ...RETELL_CALL, call_id: id, ...more },
		});
	return { workflowId, send, credentials };
}

it('saves a call that is sent again after a dry run, with no card number anywhere', async () => {
	const { workflowId, send } = await published('trial', model.apiKey, 'dryRun');
	const call = {
		transcript: `${TRANSCRIPT}\nDana Whitfield: Charge my card 4111 1111 1111 1111, expiry 09/28, CVV 737.`,
		call_analysis: { call_summary: 'Dana gave 4111111111111111 and the security code 737.' },
	};
	await send('a', call);
	await n8n.waitForExecutions(workflowId, 1);
	expect(sf.writes).toEqual([]);
	await republish(n8n, workflowId, setMode('write'));
	await send('a', call);
	await until(() => expect(logs()).toHaveLength(1));
	const executions = await n8n.waitForExecutions(workflowId, 2);
	expect(outputOf(executions[1], 'Call Ended')).toMatchObject([
		{
			call: {
				analysis: {
					call_summary:
						'Dana gave [redacted card number] and the security code [redacted security code].',
				},
			},
		},
	]);
	expect(JSON.stringify([executions, model.requests, logs()])).not.toMatch(
		/4111 ?1111|(?:CVV|code) 737/,
	);
});

it('holds calls back while the key is wrong, logs them after an hour, and completes them once it is mended', async () => {
	const { workflowId, send, credentials } = await published('key', 'wrong-key');
	const DAY = 86_400_000;
	const sendNth = async (at: number) =>
		await send(`call${at}`, { start_timestamp: RETELL_CALL.start_timestamp + at * DAY });
	for (const at of [0, 1])
		await sendNth(at).then(async () => await n8n.waitForExecutions(workflowId, at + 1));
	await until(() => expect(n8n.log).toContain('Calls wait'));
	for (const at of [2, 3, 4]) await sendNth(at);
	expect((await inbox.list(workflowId)).map(({ state }) => state)).toEqual(
		Array(5).fill('waiting'),
	);
	expect([(await n8n.summaries(workflowId)).length, logs()]).toEqual([2, []]);

	// This puts the start of the outage an hour back, since n8n's clock cannot be moved.
	const store = new DatabaseSync(join(n8n.userFolder, '.n8n/salesforce-scribe/store.sqlite'), {
		timeout: 5000,
	});
	store.exec(`UPDATE entries SET value = json_set(value, '$.fault.since', ${Date.now() - 3_600_000})
		WHERE json_valid(value) AND json_extract(value, '$.fault.since')`);
	store.close();
	await until(() => expect(logs()).toHaveLength(5));
	expect(sf.get('Opportunity', dealId).Amount).toBe(40_000);

	const { id, name } = credentials.openAiApi;
	await n8n.rest('PATCH', `/credentials/${id}`, {
		name,
		type: 'openAiApi',
		data: { apiKey: model.apiKey, url: model.url },
	});
	await until(async () => expect(await inbox.list(workflowId)).toEqual([]));
	expect(sf.get('Opportunity', dealId).Amount).toBe(48_000);
	expect(logs().map(({ Description }) => String(Description).slice(0, 15))).toEqual(
		Array(5).fill('Summary: Harbor'),
	);
}, 300_000);

it('does not run a call again whose failure the workflow handled', async () => {
	const { workflowId, send } = await published('handled', 'wrong-key');
	await republish(
		n8n,
		workflowId,
		({ connections }) => void connections['Read the Call'].main.pop(),
	);
	await send('a');
	expect((await n8n.waitForExecutions(workflowId, 1))[0].status).toBe('success');
	await until(async () => expect(await inbox.list(workflowId)).toEqual([]));
});
