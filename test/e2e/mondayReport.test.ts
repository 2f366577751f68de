import { afterAll, expect, it } from 'vitest';
import { sendSigned } from '../CallWebhookTrigger/senders';
import { callCredentials } from '../demo/callWorkflow';
import { ANSWERS, RETELL_CALL, seedCustomer } from '../demo/sampleCall';
import { startModel } from '../support/model';
import { outputOf, startN8n } from '../support/n8n';
import { checkPage } from '../support/n8n/checkPage';
import { launchChromium } from '../support/n8n/openEditor';
import { publishExample } from '../support/n8n/publishExample';
import { waitFor } from '../support/n8n/waitFor';
import { startSalesforce } from '../support/salesforce';
import { startMailbox } from '../support/startMailbox';

const [sf, model, mailbox, n8n, browser] = await Promise.all([
	startSalesforce(),
	startModel(),
	startMailbox(),
	startN8n(),
	launchChromium(),
]);
afterAll(
	async () =>
		await Promise.all([n8n.stop(), sf.close(), model.close(), mailbox.close(), browser.close()]),
);
const credentials = {
	...(await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url })),
	smtp: await n8n.addCredential('smtp', mailbox.form),
};
const { workflowId } = await publishExample(n8n, 'monday-report', credentials);

const sampleCall = (call_id: string) => ({
	event: 'call_ended',
	call: { ...RETELL_CALL, call_id, start_timestamp: Date.now() },
});

async function mailNumber(count: number) {
	await n8n.runManually(workflowId, 'Each Monday');
	const execution = (await n8n.waitForExecutions(workflowId, count))[count - 1];
	expect(execution.error).toBeUndefined();
	const [{ salesforce }] = outputOf<{ salesforce: { html: string } }>(execution, 'Report');
	return { ...salesforce, mail: await waitFor('the mail', () => mailbox.messages[count - 1]) };
}

it('mails an org with no deal and no call a plain message', async () => {
	expect((await mailNumber(1)).mail).toMatch(/Subject: Calls from [^]*No call took place/);
});

it('mails the saved and the waiting calls, and the deals that need attention', async () => {
	const { opportunityId } = seedCustomer(sf);
	sf.insert('Task', {
		Subject: 'Send the pilot report',
		WhatId: opportunityId,
		ActivityDate: '2026-01-05',
	});
	const calls = await publishExample(n8n, 'call-to-salesforce', credentials, ({ nodes }) => {
		nodes[2].parameters.method = 'bant';
		for (const node of nodes) node.retryOnFail = false;
	});
	model.script({ ...ANSWERS, _level1: { value: 'level3', quotes: ANSWERS.Amount.quotes } });
	await sendSigned(calls.url, 'retell', sampleCall('first'));
	await n8n.waitForExecutions(calls.workflowId, 1);
	let isDown = true;
	sf.fault({ kind: 'html503', times: Infinity, on: () => isDown });
	await sendSigned(calls.url, 'retell', sampleCall('second'));
	await n8n.waitForExecutions(calls.workflowId, 2);
	await n8n.unpublish(calls.workflowId);
	isDown = false;

	const report = await mailNumber(2);
	expect(report).toMatchObject({ totals: { calls: 2, waiting: 1 } });
	expect(report.mail).toMatch(
		/Deals that need attention[^]*Send the pilot report[^]*BANT: evidence for 3 of 12/,
	);
	const page = await browser.newPage({ viewport: { width: 720, height: 800 } });
	await page.setContent(report.html);
	await checkPage(page, 'report monday');
});
