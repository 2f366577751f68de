import { afterAll, expect, it } from 'vitest';
import { linkIn, openPage } from '../CallReviewTrigger/openPage';
import { sendSigned } from '../CallWebhookTrigger/senders';
import { callCredentials } from '../demo/callWorkflow';
import { ANSWERS, RETELL_CALL, seedCustomer } from '../demo/sampleCall';
import { startModel } from '../support/model';
import { startN8n } from '../support/n8n';
import { publishExample } from '../support/n8n/publishExample';
import { startSalesforce } from '../support/salesforce';
import { startSlack } from '../support/startSlack';

const slack = await startSlack({ 'sam@routewise.example': 'U0SAM' });
const [sf, model, n8n] = await Promise.all([
	startSalesforce(),
	startModel(),
	startN8n({ env: slack.env }),
]);
afterAll(slack.close);
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), model.close()]));

// In n8n 1, the Slack node cannot look a user up by email.
it.skipIf(process.env.SCRIBE_N8N?.startsWith('1.'))(
	"sends the deal's owner the link of their Task, and fails nothing if they are not in Slack",
	async () => {
		const { opportunityId } = seedCustomer(sf);
		const owners = ['kim', 'sam'].map((name) =>
			sf.insert('User', { LastName: name, Email: `${name}@routewise.example` }),
		);
		model.script(ANSWERS);
		const { url, workflowId } = await publishExample(n8n, 'review-in-slack', {
			...(await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url })),
			slackApi: await n8n.addCredential('slackApi', { accessToken: 'stand-in' }),
		});
		for (const [at, OwnerId] of owners.entries()) {
			sf.update('Opportunity', opportunityId, { OwnerId });
			await sendSigned(url, 'retell', {
				event: 'call_ended',
				call: { ...RETELL_CALL, call_id: OwnerId },
			});
			const execution = (await n8n.waitForExecutions(workflowId, at + 1))[at];
			expect([execution.status, slack.messages.length]).toEqual(['success', at]);
		}
		const links = sf
			.records('Task')
			.flatMap(({ IsClosed, Description }) => (!IsClosed && linkIn(Description)) || []);
		expect([links.length, slack.messages[0]]).toMatchObject([
			2,
			{
				channel: 'U0SAM',
				unfurl_links: false,
				blocks: [
					{
						text: {
							type: 'plain_text',
							text: expect.stringMatching(/Competition: add Routewise\n.*Sam from Routewise/),
						},
					},
					{ text: { text: `<${links[1]}|Review this call>` } },
				],
			},
		]);
		await (await openPage(links[1])).press('Accept');
		expect(sf.get('Opportunity', opportunityId).Competition__c).toBe('Routewise');
	},
);
