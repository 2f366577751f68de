import { readdirSync } from 'node:fs';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { retellBody, vapiBody } from '../CallWebhookTrigger/bodies';
import { SECRET, sendSigned } from '../CallWebhookTrigger/senders';
import { seedCustomer } from '../demo/sampleCall';
import { outputOf, startN8n, type Credentials, type WorkflowJson } from '../support/n8n';
import { workflowOf } from '../support/n8n/chain';
import { waitFor } from '../support/n8n/waitFor';
import { EXAMPLES, publishExample, readExample } from '../support/n8n/publishExample';
import { addSignIn } from '../support/n8n/signIns';
import { postJson } from '../support/postJson';
import { DATA_OBJECTS, startSalesforce } from '../support/salesforce';
import { startMailbox } from '../support/startMailbox';

const [sf, mailbox, n8n] = await Promise.all([startSalesforce(), startMailbox(), startN8n()]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), mailbox.close()]));
const credentials: Credentials = {
	callWebhookApi: await n8n.addCredential('callWebhookApi', { secret: SECRET }),
	smtp: await n8n.addCredential('smtp', mailbox.form),
};
beforeEach(async () => {
	sf.reset();
	sf.settings.largeObjects = DATA_OBJECTS;
	mailbox.messages.length = 0;
	Object.assign(credentials, (await addSignIn(n8n, sf, 'oAuth2')).credentials);
});

async function example(name: string, change?: (workflow: WorkflowJson) => void) {
	const { workflowId, url } = await publishExample(n8n, name, credentials, change);
	let count = 0;
	const ended = async () => (await n8n.waitForExecutions(workflowId, ++count))[count - 1];
	const succeeded = async () => {
		const execution = await ended();
		expect(execution.error).toBeUndefined();
		return execution;
	};
	const fire = async (trigger: string) => {
		await n8n.runManually(workflowId, trigger);
		return await succeeded();
	};
	return {
		url,
		workflowId,
		ended,
		succeeded,
		fire,
		post: async (body: unknown) => await postJson(url, body, { authorization: SECRET }),
	};
}
const mail = async (count: number) => await waitFor('an email', () => mailbox.messages[count - 1]);

it.each(readdirSync(EXAMPLES).filter((file) => file.endsWith('.json')))(
	'%s has notes, no Code node, no long expression, and dry run on',
	(file) => {
		const { nodes } = readExample(file.replace('.json', ''));
		const types = nodes.map(({ type }) => type.split('.').at(-1));
		expect([types.includes('stickyNote'), types.includes('code')]).toEqual([true, false]);
		const textsIn = (value: unknown): string[] =>
			typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(textsIn);
		const expressions = textsIn(nodes).flatMap((text) => text.match(/\{\{.*?\}\}/gs) ?? []);
		expect(expressions.filter(({ length }) => length > 120)).toEqual([]);
		// The form itself asks whether an upload is a trial.
		if (types.includes('leadListFormTrigger')) return;
		const writers = nodes.filter(
			({ type, parameters }) =>
				type.endsWith('SafeUpsert') &&
				!['find', 'report', 'scoreDeal'].includes(String(parameters.operation)),
		);
		expect(
			writers.filter(
				({ parameters }) => parameters.dryRun !== true && parameters.saveMode !== 'dryRun',
			),
		).toEqual([]);
	},
);

// Only n8n 2 lists what its next major version will break.
it.skipIf(process.env.SCRIBE_N8N?.startsWith('1.'))(
	'has no example that n8n 3.0 would break, by the rules of this n8n',
	async () => {
		const files = readdirSync(EXAMPLES).filter((file) => file.endsWith('.json'));
		const workflows = [
			...files.map((file) => readExample(file.replace('.json', ''))),
			// This one shows that the rules are run.
			workflowOf([{ name: 'Old', type: 'n8n-nodes-base.cron' }]),
		];
		for (const workflow of workflows) await n8n.importWorkflow(workflow);
		const { report } = await n8n.rest<{ report: { workflowResults: Array<{ ruleId: string }> } }>(
			'POST',
			'/breaking-changes/report/refresh?version=v3',
		);
		const broken = [];
		for (const { ruleId } of report.workflowResults) {
			const { affectedWorkflows } = await n8n.rest<{ affectedWorkflows: Array<{ name: string }> }>(
				'GET',
				`/breaking-changes/report/${ruleId}`,
			);
			broken.push(...affectedWorkflows.map(({ name }) => `${name}: ${ruleId}`));
		}
		expect(broken).toEqual([expect.stringMatching(/^Chain /)]);
	},
);

it('answers a web form, with 429 past the limit of its sender', async () => {
	const { post } = await example('web-form');
	const replies = [];
	for (const message of ['One', 'Two', 'Two', 'Three'])
		replies.push(await post({ email: 'Ann@acme.com', name: 'Ann Lee', message }));
	replies.push(
		await post({ email: 'nonsense', name: 'Bo' }),
		await post({ email: 'cy@gmail.com', message: 'Hi' }),
	);
	expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 429, 422, 200]);
	expect(Number(replies[3].headers.get('retry-after'))).toBeGreaterThan(500);
	expect(sf.records('Lead')).toMatchObject([
		{ LastName: 'Lee', Company: 'acme.com', Description: 'One\nTwo' },
		{ Company: '[not provided]', Description: 'Hi' },
	]);
});

it('does not say that a form is saved in a dry run', async () => {
	const { post } = await example('web-form', ({ nodes }) => {
		nodes[0].parameters.path = 'dry-form';
		nodes[3].parameters.dryRun = true;
	});
	expect(await (await post({ email: 'di@acme.example', name: 'Di Park' })).json()).toEqual({
		saved: false,
		dryRun: true,
	});
});

it("follows GetResponse's subscribes and unsubscribes", async () => {
	const { url, succeeded } = await example('getresponse');
	const ContactId = sf.insert('Contact', { LastName: 'Known', Email: 'known@acme.example' });
	for (const [type, email, name = null] of [
		['contact_added', 'new'],
		['contact_added', 'known'],
		['contact_removed_link', 'new'],
		['contact_added', 'new', 'Greta Real'],
	]) {
		await postJson(`${url}?secret=${SECRET}`, {
			type,
			contact: { email: `${email}@acme.example`, name, campaign: { name: 'news' } },
		});
		await succeeded();
	}
	expect(sf.records('Lead')).toMatchObject([
		{ Email: 'new@acme.example', FirstName: 'Greta', LastName: 'Real', HasOptedOutOfEmail: true },
	]);
	expect(sf.records('Campaign')).toMatchObject([{ Name: 'GetResponse: news' }]);
	expect(sf.records('CampaignMember')).toMatchObject([
		{ LeadId: sf.records('Lead')[0].Id },
		{ ContactId },
	]);
});

it("answers Retell's agent during a call", async () => {
	const { contactId } = seedCustomer(sf);
	const { url } = await example('voice-agent');
	const ask = async (name: string, args: object) =>
		await (await sendSigned(url, 'retell', { name, args, call: retellBody('a').call })).json();
	expect(await ask('look_up_caller', {})).toMatchObject({
		result: { found: true, name: 'Dana Whitfield' },
	});
	expect(await ask('update_caller', { title: 'COO', Email: 'thief@example.com' })).toMatchObject({
		result: { action: 'updated' },
	});
	expect(await ask('update_caller', { title: 'x'.repeat(200) })).toEqual({
		error: expect.stringContaining('Title'),
	});
	expect(sf.get('Contact', contactId)).toMatchObject({
		Title: 'COO',
		Email: 'dana@harbor-freightways.example',
	});
});

it("answers two requests of Vapi's agent at once", async () => {
	seedCustomer(sf);
	const { url } = await example('voice-agent', ({ nodes }) =>
		Object.assign(nodes[0].parameters, { provider: 'vapi', path: 'vapi' }),
	);
	const toolCallList = [
		{ id: '1', name: 'look_up_caller' },
		{ id: '2', name: 'update_caller', arguments: { note: 'Hi' } },
	];
	const { results } = await (
		await sendSigned(url, 'vapi', vapiBody('a', 'tool-calls', { toolCallList }))
	).json();
	expect(results).toMatchObject([
		{ result: expect.stringContaining('Dana') },
		{ result: expect.stringContaining('updated') },
	]);
});

it('writes an Amount only after a posted approval, and says if it is too late', async () => {
	const { opportunityId } = seedCustomer(sf);
	sf.update('Opportunity', opportunityId, { Name: 'Harbor <img src=x>' });
	const { post, succeeded, workflowId } = await example('amount-approval');
	const amount = () => sf.get('Opportunity', opportunityId).Amount;
	for (const [at, [decision, meanwhile, after]] of (
		[
			['Decline', 40_000, 40_000],
			['Approve', 40_000, 55_000],
			['Approve', 1, 1],
		] as const
	).entries()) {
		sf.update('Opportunity', opportunityId, { Amount: 40_000 });
		await post({ opportunityId, amount: '$55,000.00', nextStep: 'Sign' });
		const message = await mail(at + 1);
		expect(message).toContain('of Harbor img src=x> would go from 40000 to 55000');
		const link = /http[^"]*approved=[^"]*/.exec(message)?.[0].replaceAll('&amp;', '&') ?? '';
		const { waitTill } = await waitFor(
			'the execution to wait',
			async () => (await n8n.summaries(workflowId, ['waiting']))[0],
		);
		expect(Date.parse(String(waitTill)) - Date.now()).toBeLessThan(3 * 86_400_000);
		const headers = { 'user-agent': 'Mozilla/5.0 (X11; Linux x86_64) Firefox/140.0' };
		const form = await (await fetch(link, { headers })).text();
		expect([form.includes('Harbor'), form.includes('<img src=x'), amount()]).toEqual([
			true,
			false,
			40_000,
		]);
		sf.update('Opportunity', opportunityId, { Amount: meanwhile });
		const body = new FormData();
		body.set('field-0', JSON.stringify([decision]));
		await fetch(link, { method: 'POST', headers, body });
		await succeeded();
		expect(sf.get('Opportunity', opportunityId)).toMatchObject({ Amount: after, NextStep: 'Sign' });
	}
	expect(await mail(4)).toContain('was not saved');
});

// There, n8n's Data Table node cannot create a table.
it.skipIf(process.env.SCRIBE_N8N?.startsWith('1.'))(
	'keeps and replays dead letters, warns of the quota, and alerts on failure',
	async () => {
		// The test starts these itself, and the full hour must not add an execution.
		const yearly = { interval: [{ field: 'cronExpression', expression: '0 0 29 2 *' }] };
		const { post, succeeded, fire } = await example('dead-letters', ({ nodes }) =>
			nodes.forEach(({ parameters }) => parameters.rule && (parameters.rule = yearly)),
		);
		let refusal = 'Closed for the audit';
		sf.rowRule('Lead', () =>
			refusal ? { statusCode: 'FIELD_CUSTOM_VALIDATION_EXCEPTION', message: refusal } : undefined,
		);
		await post({ LastName: 'Lee', Company: 'Acme', Email: 'lee@acme.example' });
		await succeeded();
		expect(outputOf(await fire('Replay Every Hour'), 'Get the Dead Letters')).toMatchObject([
			{ reason: expect.stringContaining('audit') },
		]);
		refusal = 'Needs a region';
		await fire('Replay Every Hour');
		expect(outputOf(await fire('Replay Every Hour'), 'Get the Dead Letters')).toMatchObject([
			{ reason: expect.stringContaining('region') },
		]);
		expect(mailbox.messages.splice(0)).toEqual([expect.stringContaining('fails for a new reason')]);
		refusal = '';
		sf.insert('Contact', { LastName: 'Known', Email: 'known@acme.example' });
		await post({ LastName: 'Known', Company: 'Acme', Email: 'known@acme.example' });
		await succeeded();
		await fire('Replay Every Hour');
		expect(sf.records('Lead')).toMatchObject([{ LastName: 'Lee' }]);
		expect(outputOf(await fire('Replay Every Hour'), 'Get the Dead Letters')).toEqual([]);

		await fire('Check Every Hour');
		expect(mailbox.messages).toEqual([]);
		sf.settings.dailyUsed = 85_000;
		await post({ Email: 'lee@acme.example' });
		await succeeded();
		await fire('Check Every Hour');
		expect(await mail(1)).toMatch(/used [\d.]+ % of its daily/);

		await post([1]);
		expect(await mail(2)).toContain('Subject: Failed: Dead letters');
	},
);

it('lists an unfinished call, and runs it again', async () => {
	credentials.openAiApi = await n8n.addCredential('openAiApi', { apiKey: 'unused', url: sf.url });
	const calls = await example('call-to-salesforce', ({ nodes }) =>
		nodes.forEach((node) => (node.retryOnFail = false)),
	);
	sf.settings.dailyUsed = sf.settings.dailyLimit;
	await sendSigned(calls.url, 'retell', retellBody('stuck'));
	expect((await calls.ended()).status).toBe('error');

	const workflow = readExample('unfinished-calls');
	for (const node of workflow.nodes) delete node.disabled;
	const workflowId = await n8n.importWorkflow(workflow);
	await n8n.runManually(workflowId, 'Start');
	const [execution] = await n8n.waitForExecutions(workflowId, 1);
	expect(outputOf(execution, 'List the Calls')).toContainEqual({
		inbox: expect.objectContaining({ callId: 'stuck', state: 'waiting' }),
	});
	expect(outputOf(await calls.ended(), 'Call Ended')).toMatchObject([{ call: { id: 'stuck' } }]);
});
