import { afterAll, expect, it } from 'vitest';
import { fathomBody } from '../CallWebhookTrigger/bodies';
import { sendSigned } from '../CallWebhookTrigger/senders';
import { callCredentials, publishCallWorkflow } from '../demo/callWorkflow';
import {
	ANSWERS,
	CLOSE_DATE,
	OLD_DEAL,
	RETELL_CALL,
	sampleTime,
	seedCustomer,
} from '../demo/sampleCall';
import { startModel, wrong } from '../support/model';
import { outputOf, startN8n } from '../support/n8n';
import { publishExample } from '../support/n8n/publishExample';
import { addSignIn } from '../support/n8n/signIns';
import { DATA_OBJECTS, startSalesforce } from '../support/salesforce';
import { SALES_CALLS } from '../TranscriptFieldExtractor/salesCalls';

const [sf, model, n8n] = await Promise.all([startSalesforce(), startModel(), startN8n()]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), model.close()]));

it('updates the deal and logs the call, once', async () => {
	const { opportunityId, contactId } = seedCustomer(sf);
	sf.settings.largeObjects = DATA_OBJECTS;
	model.script(ANSWERS);
	const { deliver } = await publishCallWorkflow(n8n, sf, { apiKey: model.apiKey, url: model.url });
	const [first] = await deliver('call_ended');
	expect(first.error).toBeUndefined();
	expect(sf.get('Opportunity', opportunityId)).toMatchObject({
		Amount: 48_000,
		CloseDate: CLOSE_DATE.said,
		Champion__c: 'Priya Raman',
		Paper_Process__c: null,
		Competition__c: null,
	});
	expect(outputOf(first, 'Save the Call')).toMatchObject([
		{ extraction: { rejected: [{ field: 'Paper_Process__c' }] } },
	]);
	const waiting = outputOf(first, 'Save the Call', 1);
	expect(waiting).toMatchObject([
		{ salesforce: { approval: { changes: { Competition__c: { from: null, to: 'Routewise' } } } } },
	]);
	expect(model.requests.map(({ isSecondReading }) => isSecondReading)).toEqual([
		false,
		false,
		true,
	]);
	sf.clearRequests();
	expect(await deliver('call_analyzed')).toHaveLength(1);
	expect(sf.writes).toEqual([]);
	expect(sf.records('Task')).toMatchObject([
		{
			WhoId: contactId,
			WhatId: opportunityId,
			Status: 'Completed',
			Description: expect.stringMatching(
				/^Summary: Harbor[^]*Held for you to decide\n- Competition/,
			),
			CallType: 'Outbound',
		},
		{
			Subject: expect.stringMatching(/^Send the security/),
			ActivityDate: sampleTime(3).toISODate(),
			IsClosed: false,
		},
		{ Subject: 'Review: Call with Dana Whitfield', IsClosed: false },
	]);

	const { credentials } = await addSignIn(n8n, sf, 'oAuth2');
	const parameters = { operation: 'applyApproved' };
	await n8n.run({
		nodes: [
			{ name: 'Apply', type: 'salesforceSafeUpsert', typeVersion: 2, credentials, parameters },
		],
		items: waiting,
	});
	expect(sf.get('Opportunity', opportunityId).Competition__c).toBe('Routewise');

	const undo = {
		name: 'Undo',
		type: 'salesforceSafeUpsert',
		typeVersion: 2,
		credentials,
		parameters: { operation: 'undo' },
	};
	await n8n.run({ nodes: [undo], items: [{ call: { id: RETELL_CALL.call_id } }] });
	expect([sf.get('Opportunity', opportunityId), sf.records('Task').length]).toMatchObject([
		{ Amount: 40_000, Champion__c: null },
		2,
	]);
});

it('leaves the negotiated price on the deal', async () => {
	const [{ turns, ourSide, answer, verdicts }] = SALES_CALLS;
	sf.reset();
	model.reset();
	const { opportunityId } = seedCustomer(sf, OLD_DEAL);
	// The recorded stage is one of another org's.
	const { StageName: _stage, ...values } = answer;
	model.script(values);
	model.settings.verdictOn = ({ name }) => verdicts?.[name] ?? wrong();
	const credentials = await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url });
	const { url, workflowId } = await publishExample(
		n8n,
		'call-to-salesforce',
		credentials,
		({ nodes }) => Object.assign(nodes[0].parameters, { provider: 'fathom', path: 'negotiation' }),
	);
	await sendSigned(url, 'fathom', {
		recording_id: 'fleet',
		recording_start_time: '2027-02-03T16:00:00Z',
		recording_end_time: '2027-02-03T16:15:00Z',
		calendar_invitees: [
			...ourSide
				.split(', ')
				.map((name, at) => ({ name, email: `rep${at}@routewise.example`, is_external: false })),
			{ name: 'Colleen Marsh', email: 'dana@harbor-freightways.example', is_external: true },
		],
		transcript: turns.map(({ speaker, text }) => ({ speaker: { display_name: speaker }, text })),
	});
	const [execution] = await n8n.waitForExecutions(workflowId, 1);
	expect(sf.get('Opportunity', opportunityId)).toMatchObject({
		Amount: 38_304,
		CloseDate: '2027-02-19',
		NextStep: answer.NextStep.value,
		Economic_Buyer__c: 'Walt Brenneman',
	});
	expect(outputOf(execution, 'Save the Call')).toMatchObject([
		{ extraction: { review: [], rejected: [], usage: { requests: 2 } } },
	]);
	expect(sf.records('Task')[0].Description).toContain('- Amount: $40,000 → $38,304');
});

it('logs the call when the model refuses it, and takes a meeting of colleagues no further', async () => {
	sf.reset();
	const { opportunityId } = seedCustomer(sf);
	const credentials = await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url });
	model.fault({
		reply: { status: 400, body: { error: { message: 'Not this call.' } } },
		times: Infinity,
	});
	const { url, workflowId } = await publishExample(
		n8n,
		'call-to-salesforce',
		credentials,
		({ nodes }) => {
			Object.assign(nodes[0].parameters, { provider: 'fathom', path: 'meetings' });
			for (const node of nodes) node.retryOnFail = false;
		},
	);
	const sam = { name: 'Sam', email: 'sam@routewise.example', is_external: false };
	const others = [
		{ ...sam, email: 'kim@routewise.example' },
		{ email: 'lee@harbor-freightways.example', is_external: true },
	];
	for (const [at, other] of others.entries()) {
		await sendSigned(url, 'fathom', {
			...fathomBody(`meeting ${at}`),
			calendar_invitees: [sam, other],
		});
		await n8n.waitForExecutions(workflowId, at + 1);
	}
	const [internal, failed] = await n8n.executions(workflowId);
	expect([Object.keys(internal.runData), failed.error?.message]).toEqual([
		['Call Ended', 'Find the Caller'],
		expect.stringContaining('The call is logged'),
	]);
	expect(sf.records('Task')).toMatchObject([
		{ WhatId: opportunityId, Description: expect.stringContaining('Not this call') },
	]);
});

it("routes, retries and limits through n8n's own settings", async () => {
	sf.reset();
	const { credentials } = await addSignIn(n8n, sf, 'oAuth2');
	let refusals = 3;
	sf.rowRule('Lead', ({ LastName }) =>
		LastName === 'Locked' && refusals-- > 0
			? { statusCode: 'UNABLE_TO_LOCK_ROW', message: 'locked' }
			: undefined,
	);
	const execution = await n8n.run({
		nodes: [
			{ name: 'Guard', type: 'rateLimitGuard', parameters: { key: 'leads', limit: 3 } },
			{
				name: 'Upsert',
				type: 'salesforceSafeUpsert',
				credentials,
				parameters: {
					object: { __rl: true, mode: 'id', value: 'Lead' },
					record: '={{ $json }}',
					matchFields: ['LastName'],
					options: { summary: true },
				},
				settings: { onError: 'continueErrorOutput', retryOnFail: true, waitBetweenTries: 10 },
			},
		],
		items: [
			{ LastName: 'Good', Company: 'Acme' },
			{ LastName: 'Bad' },
			{ LastName: 'Locked', Company: 'Acme' },
			{ LastName: 'Late' },
		],
	});
	expect(outputOf(execution, 'Guard', 1)).toMatchObject([{ LastName: 'Late' }]);
	expect(outputOf(execution, 'Upsert')).toMatchObject(
		['Good', 'Locked'].map((LastName) => ({ LastName, salesforce: { action: 'created' } })),
	);
	expect(outputOf(execution, 'Upsert', 1)).toMatchObject([
		{ salesforce: { summary: { created: 2, failed: 1 } } },
	]);
	expect(outputOf(execution, 'Upsert', 2)).toMatchObject([
		{ LastName: 'Bad', details: { code: 'REQUIRED_FIELD_MISSING' } },
	]);
});

it("fills the editor's lists", async () => {
	const { credentials } = await addSignIn(n8n, sf, 'oAuth2');
	const parameters = {
		authentication: 'oAuth2',
		operation: 'upsert',
		object: { __rl: true, mode: 'list', value: 'Lead' },
	};
	const describer = { type: 'salesforceFieldDescriber', credentials, parameters };
	const objects = await n8n.loadOptions('list', {
		...describer,
		method: 'searchObjects',
		filter: 'oppo',
	});
	expect(objects.results.map(({ value }) => value)).toContain('Opportunity');
	expect(objects.results.map(({ value }) => value)).not.toContain('Lead');
	expect(
		await n8n.loadOptions('options', { ...describer, method: 'getWritableFields' }),
	).toContainEqual(expect.objectContaining({ name: 'Last Name', value: 'LastName' }));
	const { fields } = await n8n.loadOptions('resourceMapper', {
		...describer,
		type: 'salesforceSafeUpsert',
		method: 'getMappedFields',
	});
	expect(fields.find(({ id }) => id === 'Rating')?.options).toContainEqual({
		name: 'Hot',
		value: 'Hot',
	});
});
