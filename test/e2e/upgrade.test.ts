import { rmSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { retellBody } from '../CallWebhookTrigger/bodies';
import { SECRET, sendSigned } from '../CallWebhookTrigger/senders';
import { packRelease } from '../compatibility/packRelease';
import { CALLER, seedCustomer } from '../demo/sampleCall';
import { outputOf, startN8n, type WorkflowJson } from '../support/n8n';
import { installPackage } from '../support/n8n/installPackage';
import { packPackage } from '../support/n8n/packPackage';
import { addSignIn } from '../support/n8n/signIns';
import { triggered } from '../support/n8n/triggered';
import { waitFor } from '../support/n8n/waitFor';
import { waitForWebhook } from '../support/n8n/workflows';
import { startSalesforce } from '../support/salesforce';
import { useRedis } from '../support/useRedis';

const [RELEASE_1_0, RELEASE_2_0] = ['c657b0f', '31b6fa1'];
const { form } = await useRedis();

it('uses what release 1.0 saved and stored', async () => {
	const [sf, n8n] = await Promise.all([
		startSalesforce(),
		startN8n({ tarball: await packRelease(RELEASE_1_0) }),
	]);
	onTestFinished(async () => void (await Promise.all([n8n.stop(), sf.close()])));
	const credentials = {
		...(await addSignIn(n8n, sf, 'oAuth2')).credentials,
		redis: await n8n.addCredential('redis', form),
		callWebhookApi: await n8n.addCredential('callWebhookApi', { secret: SECRET }),
	};
	const node = (type: string, parameters: object, typeVersion = 1, settings = {}) => ({
		name: 'Node',
		type,
		typeVersion,
		credentials,
		settings,
		parameters: { store: 'redis', ...parameters },
	});
	const LIMIT = { key: 'Ann@acme.example', limit: 3, windowSeconds: 3600 };
	const guard = await n8n.chain([node('rateLimitGuard', LIMIT)]);
	const upsert = await n8n.chain([
		node(
			'salesforceSafeUpsert',
			{
				object: { __rl: true, mode: 'id', value: 'Lead' },
				record: '={{ $json.lead }}',
				matchFields: ['Email'],
				fieldRules: { entries: [{ field: 'Title', rule: 'requireApproval' }] },
			},
			1,
			{ onError: 'continueErrorOutput' },
		),
	]);
	const trigger = await triggered(n8n, credentials, { store: 'redis' });
	const lead = (LastName: string) => ({
		LastName,
		Company: 'Acme',
		Email: `${LastName}@acme.example`,
	});

	await guard.deliver([{}]);
	await n8n.run({
		nodes: [node('rateLimitGuard', { operation: 'report', key: 'paused' })],
		items: [{ statusCode: 429, headers: { 'retry-after': '3000' } }],
	});
	await sendSigned(trigger.url, 'retell', retellBody('before'));
	const annId = sf.insert('Lead', { ...lead('ann'), Title: 'CTO' });
	let isRefused = true;
	sf.rowRule('Lead', ({ LastName }) =>
		isRefused && LastName === 'bob'
			? { statusCode: 'FIELD_CUSTOM_VALIDATION_EXCEPTION', message: 'No' }
			: undefined,
	);
	const saved = await upsert.deliver([
		{ lead: { ...lead('ann'), Title: 'CEO' } },
		{ lead: lead('bob') },
	]);
	const [approvals, deadLetters] = [outputOf(saved, 'Node', 1), outputOf(saved, 'Node', 2)];
	expect([approvals.length, deadLetters.length]).toEqual([1, 1]);
	const [{ id: keptId }] = await trigger.executions();

	await n8n.kill();
	rmSync(n8n.packageFolder, { recursive: true });
	await installPackage(await packPackage(), n8n.userFolder);
	await n8n.start();
	// Webhooks answer 404 for a moment after a start.
	for (const { url } of [guard, upsert, trigger]) await waitForWebhook(url);

	const once = async (spec: ReturnType<typeof node>, items: object[], output = 0) =>
		outputOf(await n8n.run({ nodes: [spec], items }), 'Node', output);
	expect(outputOf(await guard.deliver([{}]), 'Node')).toMatchObject([
		{ rateLimit: { remaining: 1 } },
	]);
	expect(await once(node('rateLimitGuard', LIMIT, 2), [{}, {}])).toHaveLength(1);
	expect(await once(node('rateLimitGuard', { key: 'paused' }, 2), [{}], 1)).toMatchObject([
		{ rateLimit: { reason: 'paused' } },
	]);
	expect(await once(node('recoverCall', {}), [{ execution: { id: keptId } }])).toMatchObject([
		{ call: { id: 'before' } },
	]);
	isRefused = false;
	expect(outputOf(await upsert.deliver(deadLetters), 'Node')).toMatchObject([
		{ salesforce: { action: 'created' } },
	]);
	await once(node('salesforceSafeUpsert', { operation: 'applyApproved' }, 2), approvals);
	expect(sf.get('Lead', annId).Title).toBe('CEO');

	const send = async (...ids: string[]) => {
		// n8n answers 404 for a moment while it publishes a workflow anew.
		for (const id of ids)
			await waitFor(
				'an acknowledgement',
				async () => (await sendSigned(trigger.url, 'retell', retellBody(id))).ok,
			);
	};
	await send('before', 'after');
	const path = `/workflows/${trigger.workflowId}`;
	const { nodes, connections, versionId } = await n8n.rest<WorkflowJson & { versionId: string }>(
		'GET',
		path,
	);
	await n8n.rest('PATCH', path, {
		nodes: [{ ...nodes[0], typeVersion: 2 }],
		connections,
		versionId,
	});
	await n8n.publish(trigger.workflowId);
	await send('before', 'after', 'in version 2');
	const executions = await n8n.waitForExecutions(trigger.workflowId, 3);
	expect(executions.flatMap((each) => outputOf(each, 'Trigger'))).toMatchObject(
		['before', 'after', 'in version 2'].map((id) => ({ call: { id } })),
	);
}, 400_000);

it('goes on with the calls that release 2.0 saved', async () => {
	const [sf, n8n] = await Promise.all([
		startSalesforce(),
		startN8n({ tarball: await packRelease(RELEASE_2_0) }),
	]);
	onTestFinished(async () => void (await Promise.all([n8n.stop(), sf.close()])));
	const { opportunityId } = seedCustomer(sf);
	const OwnerId = sf.insert('User', { LastName: 'Rivera', UserRoleId: sf.useDefaultSharing() });
	sf.update('Opportunity', opportunityId, { OwnerId, Competition__c: 'Fleetly' });
	const { credentials } = await addSignIn(n8n, sf, 'oAuth2');
	const node = (name: string, operation: string) => ({
		name,
		type: 'salesforceSafeUpsert',
		typeVersion: 2,
		credentials,
		parameters: { operation },
	});
	const saving = await n8n.chain([node('Find', 'find'), node('Node', 'saveCall')]);
	const [approving, undoing] = [
		await n8n.chain([node('Node', 'applyApproved')]),
		await n8n.chain([node('Node', 'undo')]),
	];
	const item = (id: string, hours: number, fields: object, more = {}) => ({
		call: {
			id,
			provider: 'retell',
			customerPhone: CALLER,
			startedAt: new Date(Date.now() - hours * 3_600_000).toISOString(),
		},
		extraction: { fields, summary: 'A good call.', ...more },
	});
	const saved = item(
		'saved',
		2,
		{ Amount: 48_000, Competition__c: 'Mapwise' },
		{
			review: [{ field: 'NextStep', value: 'Sign', reason: 'In doubt.' }],
			actions: [{ text: 'Send a quote', isOurs: true }],
		},
	);
	const before = await saving.deliver([saved]);
	expect(sf.records('Task')[0].Description).toContain('For Undo and later calls');

	await n8n.kill();
	rmSync(n8n.packageFolder, { recursive: true });
	await installPackage(await packPackage(), n8n.userFolder);
	await n8n.start();
	for (const { url } of [saving, approving, undoing]) await waitForWebhook(url);

	const [older] = outputOf(await saving.deliver([item('older', 50, { Amount: 30_000 })]), 'Node');
	expect(older).toMatchObject({
		salesforce: { skipped: [{ field: 'Amount', reason: 'newerCall' }] },
	});
	sf.clearRequests();
	const [repeat] = outputOf(await saving.deliver([saved]), 'Node');
	expect([Object.keys(repeat.salesforce).sort(), sf.writes]).toEqual([
		Object.keys(outputOf(before, 'Node')[0].salesforce).sort(),
		[],
	]);
	await approving.deliver(outputOf(before, 'Node', 1));
	expect(sf.get('Opportunity', opportunityId).NextStep).toBe('Sign');
	await undoing.deliver([saved]);
	expect([sf.get('Opportunity', opportunityId), sf.records('Task')]).toMatchObject([
		{ Amount: 40_000, Competition__c: 'Fleetly', NextStep: 'Review the pilot' },
		[
			{
				CallObject: 'saved',
				Description: expect.stringMatching(/^A good call[^]*This call was undone/),
			},
			{ CallObject: 'older' },
		],
	]);
}, 400_000);
