import { afterAll, expect, it, vi } from 'vitest';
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
	"asks the deal's owner in Slack, and applies the answer",
	async () => {
		const { opportunityId } = seedCustomer(sf);
		sf.update('Opportunity', opportunityId, {
			OwnerId: sf.insert('User', { LastName: 'Rivera', Email: 'sam@routewise.example' }),
		});
		model.script(ANSWERS);
		const { url, workflowId } = await publishExample(n8n, 'review-in-slack', {
			...(await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url })),
			slackApi: await n8n.addCredential('slackApi', { accessToken: 'stand-in' }),
		});
		for (const [at, answer] of ['Leave as is', 'Save these'].entries()) {
			await sendSigned(url, 'retell', {
				event: 'call_ended',
				call: { ...RETELL_CALL, call_id: answer },
			});
			await vi.waitFor(
				async () => expect(await n8n.summaries(workflowId, ['waiting'])).toHaveLength(1),
				30_000,
			);
			const { channel, blocks } = slack.messages[at];
			expect([channel, blocks[1].text]).toMatchObject([
				'U0SAM',
				{
					type: 'plain_text',
					text: expect.stringMatching(/Competition: add Routewise\n.*Sam from Routewise/),
				},
			]);
			const button = blocks[4].elements.find(
				({ text }: { text: { text: string } }) => text.text === answer,
			);
			await fetch(button.url, {
				headers: { 'user-agent': 'Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/140.0' },
			});
			expect((await n8n.waitForExecutions(workflowId, at + 1))[at].error).toBeUndefined();
			expect(sf.get('Opportunity', opportunityId).Competition__c).toBe(at ? 'Routewise' : null);
		}
	},
);
