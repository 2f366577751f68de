import type { Page } from 'playwright-core';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { linkIn } from '../CallReviewTrigger/openPage';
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

const [sf, model, n8n, browser] = await Promise.all([
	startSalesforce(),
	startModel(),
	startN8n(),
	launchChromium(),
]);
afterAll(async () => await Promise.all([browser.close(), n8n.stop(), sf.close(), model.close()]));

const page = await browser.newPage({ viewport: { width: 375, height: 740 }, deviceScaleFactor: 2 });
const requested = new Set<string>();
const complaints: string[] = [];
page.on('request', (request) => requested.add(request.url().split('?')[0]));
page.on(
	'console',
	(message) => /Content.Security/.test(message.text()) && complaints.push(message.text()),
);

const ids = { accountId: '', contactId: '', opportunityId: '', samId: '' };
let count = 0;
beforeEach(() => {
	sf.reset();
	const samId = sf.insert('User', { LastName: 'Rivera', UserRoleId: sf.useDefaultSharing() });
	Object.assign(ids, seedCustomer(sf), { samId });
	sf.update('Opportunity', ids.opportunityId, { OwnerId: samId });
	model.script(ANSWERS);
	requested.clear();
});
const deal = () => sf.get('Opportunity', ids.opportunityId);
const reviewTask = () =>
	sf.records('Task').find(({ Subject }) => String(Subject).startsWith('Review'));
const button = (name: string | RegExp) => page.getByRole('button', { name });
const card = (name: string) => page.getByRole('group', { name: new RegExp(`^${name}`) });

/** This delivers the sample call to the first example, and opens the link in its Task. */
async function deliver(saveMode = 'write', call = {}) {
	const credentials = await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url });
	const { url, workflowId } = await publishExample(
		n8n,
		'call-to-salesforce',
		credentials,
		({ nodes }) => {
			nodes[0].parameters.path = `call${++count}`;
			nodes[4].parameters.saveMode = saveMode;
		},
	);
	await sendSigned(url, 'retell', { event: 'call_ended', call: { ...RETELL_CALL, ...call } });
	expect((await n8n.waitForExecutions(workflowId, 1))[0].error).toBeUndefined();
	const link = linkIn((reviewTask() ?? sf.records('Task')[0]).Description);
	await page.goto(link);
	return { link, workflowId, credentials };
}

/** Each state must also load nothing else. */
async function check(name: string, text: string | RegExp, shown: Page = page) {
	await shown.getByText(text).first().waitFor();
	await checkPage(shown, `review ${name}`);
	expect([
		[...requested].filter((url) => !url.startsWith(`${n8n.url}/webhook/`)),
		complaints,
	]).toEqual([[], []]);
}

it('takes a call from its Task to a decided record in two clicks, also after a restart', async () => {
	const { link, workflowId } = await deliver();
	expect([reviewTask(), await n8n.summaries(workflowId, ['waiting'])]).toMatchObject([
		{ OwnerId: ids.samId, IsClosed: false },
		[],
	]);
	await check('held', 'to decide');
	await n8n.restart();
	await waitFor('the page', async () => (await fetch(link)).ok);
	await button(/^Accept/).click();
	await check('decided', 'Nothing is left to decide.');
	expect([deal().Competition__c, reviewTask()?.IsClosed]).toEqual(['Routewise', true]);
	const [, decided] = await n8n.waitForExecutions(workflowId, 2);
	expect(outputOf(decided, 'Review Page')).toMatchObject([
		{ review: { decisions: [{ kind: 'accepted' }] } },
	]);

	await page.getByRole('checkbox', { name: 'Take back Amount' }).check();
	await button(/^Take back/).click();
	await check('taken back', 'Taken back.');
	expect(deal().Amount).toBe(40_000);
});

it('is used by keyboard alone in Suggest, through an edit, a refusal and an outage', async () => {
	await deliver('suggest');
	sf.update('Opportunity', ids.opportunityId, {
		NextStep: 'Call Miguel',
		LastModifiedById: ids.samId,
	});
	sf.rowRule('Opportunity', ({ Amount }) =>
		Number(Amount) > 50_000
			? {
					statusCode: 'FIELD_CUSTOM_VALIDATION_EXCEPTION',
					message: 'Amounts over 50,000 need the deal desk',
				}
			: undefined,
	);
	await page.reload();
	const tabTo = async (target: ReturnType<typeof button>) => {
		for (let presses = 0; presses < 60; presses++) {
			if (await target.evaluate((element) => element.matches(':focus'))) return;
			await page.keyboard.press('Tab');
		}
		throw new Error('The keyboard does not reach it.');
	};
	await tabTo(card('Amount').getByRole('radio', { name: 'Accept' }));
	for (const key of ['ArrowRight', 'Tab']) await page.keyboard.press(key);
	await page.keyboard.type('60,000');
	await check('suggest', 'It cannot be saved here.');
	await page.keyboard.press('Enter');
	await check('refused', 'need the deal desk');
	expect([deal().Amount, deal().Champion__c]).toEqual([40_000, null]);

	await tabTo(card('Amount').getByRole('textbox'));
	await page.keyboard.type('49500');
	await tabTo(button(/^Accept all/));
	sf.fault({
		kind: { status: 403, body: [{ errorCode: 'REQUEST_LIMIT_EXCEEDED' }] },
		times: Infinity,
	});
	await page.keyboard.press('Enter');
	await check('outage', 'cannot be used just now');
	sf.clearFaults();
	await tabTo(button('Try again'));
	await page.keyboard.press('Enter');
	await check('all accepted', 'Nothing is left to decide.');
	expect([deal(), reviewTask()?.IsClosed]).toMatchObject([
		{ Amount: 49_500, NextStep: 'Call Miguel', Economic_Buyer__c: ANSWERS.Economic_Buyer__c.value },
		true,
	]);
});

it('asks which deal it was, and then moves, undoes and revokes', async () => {
	const renewal = sf.insert('Opportunity', {
		Name: 'Harbor Freightways: renewal',
		AccountId: ids.accountId,
		OwnerId: ids.samId,
		StageName: 'Prospecting',
		CloseDate: '2099-01-31',
	});
	const { link, credentials } = await deliver();
	const amounts = () => [deal().Amount, sf.get('Opportunity', renewal).Amount];
	expect(reviewTask()?.OwnerId).toBe(ids.samId);
	await check('tie', 'Which deal was this call about?');
	await button(/renewal/).click();
	await page.getByText('Move it to another deal').click();
	await check('placed', 'The call is now on Harbor Freightways: renewal.');
	expect(amounts()).toEqual([40_000, 48_000]);
	await button(/route planning/).click();
	await check('moved', 'The call is now on Harbor Freightways: route planning.');
	expect(amounts()).toEqual([48_000, null]);
	await page.getByText('Undo it').click();
	await button('Undo the call').click();
	await check('undone', 'The call was undone.');
	expect(amounts()).toEqual([40_000, null]);

	const operate = async (parameters: object) => {
		const node = { name: 'Node', type: 'salesforceSafeUpsert', typeVersion: 3, credentials };
		const items = [{ call: { id: RETELL_CALL.call_id } }];
		return outputOf(
			await n8n.run({
				nodes: [{ ...node, parameters: { resource: 'call', ...parameters } }],
				items,
			}),
			'Node',
		)[0];
	};
	await operate({ operation: 'move', opportunityId: renewal });
	expect(amounts()).toEqual([40_000, 48_000]);
	await operate({ operation: 'revokeLink' });
	await page.goto(link);
	await check('revoked', 'This link was revoked');
	await page.goto(link.slice(0, -1));
	await check('wrong', 'does not open a call');
	expect(await operate({ operation: 'backUpJournal' })).toMatchObject({
		salesforce: { entries: 1 },
	});
	expect(await operate({ operation: 'erase', callId: RETELL_CALL.call_id })).toMatchObject({
		salesforce: { erased: [{ kind: 'real' }] },
	});
	expect((await fetch(link)).status).toBe(404);
	expect(n8n.log).not.toContain(link.split('=')[1]);
});

it('asks who the caller was, and says when there is nothing to decide', async () => {
	const intro = 'this is Dana Whitfield, operations director at Harbor Freightways';
	const said = {
		FirstName: 'Dana',
		LastName: 'Whitfield',
		Company: 'Harbor Freightways',
		Title: 'operations director',
	};
	model.script(
		Object.fromEntries(
			Object.entries(said).map(([name, value]) => [name, { value, quotes: [intro] }]),
		),
	);
	await deliver('write', { to_number: '+12125550177', from_number: '+12125550178' });
	await check('caller', 'Was the caller Dana Whitfield?');
	await button(/^Yes, it was Dana/).click();
	await page.getByText('Nothing is left to decide.').waitFor();
	expect(sf.get('Contact', ids.contactId).Title).toBe('operations director');

	sf.reset();
	seedCustomer(sf);
	model.script({});
	await deliver();
	await check('empty', 'There is nothing to decide in this call.');
});
