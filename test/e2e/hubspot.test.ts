import { afterAll, beforeEach, expect, it } from 'vitest';
import { SECRET, sendSigned } from '../CallWebhookTrigger/senders';
import { ANSWERS, CLOSE_DATE, RETELL_CALL } from '../demo/sampleCall';
import { startHubSpot } from '../support/hubspot';
import { startModel } from '../support/model';
import { outputOf, startN8n, type WorkflowJson } from '../support/n8n';
import { setUpExample } from '../support/n8n/publishExample';

const [hubSpot, model] = await Promise.all([startHubSpot(), startModel()]);
const n8n = await startN8n({ env: hubSpot.env });
afterAll(async () => await Promise.all([n8n.stop(), hubSpot.close(), model.close()]));
const credentials = {
	hubspotAppToken: await n8n.addCredential('hubspotAppToken', { appToken: hubSpot.token }),
	openAiApi: await n8n.addCredential('openAiApi', { apiKey: model.apiKey, url: model.url }),
	callWebhookApi: await n8n.addCredential('callWebhookApi', { secret: SECRET }),
};
beforeEach(() => {
	hubSpot.reset();
	model.script({
		amount: ANSWERS.Amount,
		closedate: ANSWERS.CloseDate,
		hs_next_step: ANSWERS.Paper_Process__c,
		jobtitle: ANSWERS.Title,
		company: ANSWERS.Competition__c,
		_summary: { quotes: [], value: 'Five depots <b>& more</b>' },
	});
});

/** A workflow of its own, whose trigger has seen no call. */
async function example(keepsDryRun = false) {
	const patch = ({ nodes }: WorkflowJson) => {
		nodes[0].parameters.path = crypto.randomUUID();
		for (const node of nodes) if (node.type.endsWith('.wait')) node.parameters.amount = 3;
	};
	const workflow = setUpExample('call-to-hubspot', credentials, keepsDryRun);
	const id = await n8n.importWorkflow(workflow, { patch });
	const [url] = await n8n.publish(id);
	let count = 0;
	return async (call: object = {}) => {
		await sendSigned(url, 'retell', { event: 'call_ended', call: { ...RETELL_CALL, ...call } });
		return (await n8n.waitForExecutions(id, ++count))[count - 1];
	};
}
const deal = (contactId: string, dealstage = 'qualifiedtobuy') =>
	hubSpot.insert('deals', { dealstage, amount: '40000' }, { contacts: [contactId] });
const dana = () => hubSpot.insert('contacts', { mobilephone: '(415) 555-0142' });

it('updates the open deal, and logs the call once however often it comes', async () => {
	const contactId = dana();
	// The same digits, in France.
	deal(hubSpot.insert('contacts', { phone: '+33 1 55 55 01 42' }));
	const [wonId, dealId] = [deal(contactId, 'closedwon'), deal(contactId)];
	expect((await (await example())()).error).toBeUndefined();
	expect((await (await example())()).error).toBeUndefined();

	expect(hubSpot.get('deals', dealId)).toMatchObject({
		amount: '48000',
		closedate: expect.stringMatching(`^${CLOSE_DATE.said}T`),
	});
	expect(hubSpot.get('deals', dealId).hs_next_step).toBeUndefined();
	expect(hubSpot.get('deals', wonId).amount).toBe('40000');
	expect(hubSpot.records('calls')).toMatchObject([
		{
			associations: { contacts: [contactId], deals: [dealId] },
			properties: {
				hs_call_duration: '412000',
				hs_call_direction: 'OUTBOUND',
				hs_call_body: expect.stringMatching(/^Five depots &#60;b&#62;&#38; more.*amount: 48000/),
			},
		},
	]);
});

it('prefers the email, and changes no deal when there are several', async () => {
	dana();
	const contactId = hubSpot.insert('contacts', { hs_additional_emails: 'dana@harbor.example' });
	const deals = [deal(contactId), deal(contactId)];
	await (
		await example()
	)({ metadata: { email: 'Dana@harbor.example' } });
	expect(deals.map((id) => hubSpot.get('deals', id).amount)).toEqual(['40000', '40000']);
	expect(hubSpot.get('contacts', contactId).jobtitle).toBe('Operations Director');
	expect(hubSpot.get('contacts', contactId).company).toBeUndefined();
	expect(hubSpot.records('calls')).toMatchObject([
		{
			associations: { contacts: [contactId], deals: [] },
			properties: { hs_call_body: expect.stringMatching(/several open deals.*Not saved, company/) },
		},
	]);
});

it('logs an ambiguous, an unknown and a hidden caller without a contact', async () => {
	[dana(), dana()].forEach((id) => deal(id));
	const deliver = await example();
	for (const to_number of ['+14155550142', '+4930555012', 'anonymous'])
		expect((await deliver({ to_number, call_id: `"${to_number}` })).error).toBeUndefined();
	expect(hubSpot.records('calls')).toMatchObject(
		Array(3).fill({ associations: { contacts: [], deals: [] } }),
	);
	expect(hubSpot.requests.filter(({ method }) => method === 'PATCH')).toEqual([]);
});

it('logs nothing twice after a lost reply, though the search lags', async () => {
	dana();
	hubSpot.settings.searchLagMs = 2500;
	hubSpot.failNext({ method: 'POST', path: /calls$/, status: 'dropAfterWork' });
	const deliver = await example();
	expect((await deliver()).error?.message).toContain('Run it again');
	expect((await deliver()).error).toBeUndefined();
	expect(hubSpot.records('calls')).toHaveLength(1);
});

it('writes nothing as it is imported', async () => {
	const dealId = deal(dana());
	const execution = await (await example(true))();
	expect(execution.error).toBeUndefined();
	expect(outputOf(execution, 'The Log')).toMatchObject([{ changes: { amount: '48000' } }]);
	expect([hubSpot.records('calls'), hubSpot.get('deals', dealId).amount]).toEqual([[], '40000']);
});
