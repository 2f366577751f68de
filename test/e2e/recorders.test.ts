import { createHash, createSign, generateKeyPairSync } from 'node:crypto';
import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest';
import type { Call } from '../../nodes/shared/contracts/call';
import {
	callOf,
	DEAL,
	GUEST,
	HOST,
	HOUR,
	SAID,
	SIGN_INS,
	type Provider,
	type SignIn,
} from '../CallRecorder/signIns';
import { hex, SECRET, sendSigned } from '../CallWebhookTrigger/senders';
import { callCredentials } from '../demo/callWorkflow';
import { startModel } from '../support/model';
import {
	outputOf,
	startN8n,
	type Execution,
	type NodeSpec,
	type WorkflowJson,
} from '../support/n8n';
import { workflowOf } from '../support/n8n/chain';
import { publishExample } from '../support/n8n/publishExample';
import { republish } from '../support/n8n/republish';
import { waitFor } from '../support/n8n/waitFor';
import { postJson } from '../support/postJson';
import { startRecorders } from '../support/recorders';
import { startSalesforce } from '../support/salesforce';

const recorders = await startRecorders();
const [n8n, sf, model] = await Promise.all([
	startN8n({ env: recorders.env }),
	startSalesforce(),
	startModel(),
]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), model.close(), recorders.close()]));
beforeEach(() => SIGN_INS.forEach(({ provider }) => recorders[provider].reset()));

const VOICE = ['retell', 'vapi', 'elevenLabs'];
const signInOf = (provider: Provider, as = 'app') =>
	SIGN_INS.find((each) => each.provider === provider && (each.signIn ?? as) === as)!;
const until = async (check: () => unknown) =>
	await vi.waitFor(check, { timeout: 60_000, interval: 200 });
const callsOf = (execution: Execution, node = 'Node') =>
	outputOf<{ call: Call }>(execution, node).map(({ call }) => call);
const warningsOf = ({ runData }: Execution) =>
	(runData.Node[0].hints ?? []).map(({ message }) => message).join('\n');

async function nodeOf(
	{ provider, signIn, type, fill }: SignIn,
	parameters: object,
	name = 'Node',
): Promise<NodeSpec> {
	const credentials = { [type]: await n8n.addCredential(type, fill(recorders[provider].secrets)) };
	return {
		name,
		type: 'callRecorder',
		credentials,
		parameters: { provider, signIn, ...parameters },
	};
}

const MANY = {
	operation: 'getAll',
	returnAll: true,
	from: '={{ $json.from }}',
	to: '={{ $json.to }}',
	options: { includePrivate: '={{ $json.all === true }}' },
};
const run = async (signIn: SignIn, parameters: object, item = {}, settings = {}) =>
	await n8n.run({ nodes: [{ ...(await nodeOf(signIn, parameters)), settings }], items: [item] });

async function polling(signIn: SignIn, options: object, others: NodeSpec[] = [], wiring = {}) {
	const trigger = { ...(await nodeOf(signIn, { options })), type: 'callRecorderTrigger' };
	const workflowId = await n8n.importWorkflow(workflowOf([trigger, ...others], wiring));
	const [url] = await n8n.publish(workflowId);
	return {
		url,
		workflowId,
		/** Publishing polls at once. */
		pollAgain: async () =>
			await n8n.unpublish(workflowId).then(async () => await n8n.publish(workflowId)),
		ended: async (count: number) => await n8n.waitForExecutions(workflowId, count, 60_000),
	};
}

describe.each(SIGN_INS)('$provider with $type', (signIn) => {
	const { provider } = signIn;
	const recorder = recorders[provider];
	const isVoice = VOICE.includes(provider);

	it('gives the calls of a period: none, over pages, throttled, and without the unready and private', async () => {
		const { deliver } = await n8n.chain([await nodeOf(signIn, MANY)]);
		expect(callsOf(await deliver())).toEqual([]);

		recorder.settings.pageSize = 2;
		const canBePrivate = !isVoice && provider !== 'zoom';
		const [later, first, second] = [3, 130, 50].map((hours) =>
			callOf(hours, { opportunityId: DEAL }),
		);
		for (const call of [later, first, second, callOf(200), callOf(2, { isReady: false })])
			recorder.add(call);
		if (canBePrivate) recorder.add(callOf(20, { isPrivate: true }));
		if (isVoice) recorder.add(callOf(21, { neverConnected: true, turns: [] }));
		recorder.throttle(1, 1);
		const execution = await deliver();
		const calls = callsOf(execution);
		expect(calls.map(({ startedAt }) => startedAt)).toEqual(
			[first, second, later].map(({ startedAt }) => startedAt.toISOString()),
		);
		const [ours, theirs] = isVoice ? ['Agent', 'User'] : [HOST.name, GUEST.name];
		expect(calls[0]).toMatchObject({
			provider,
			durationSeconds: 120,
			transcript: [
				{ speaker: ours, text: SAID[0], seconds: 0 },
				{ speaker: theirs, text: SAID[1], seconds: 2 },
			],
			participants: [{ name: ours, isCustomer: false }, { isCustomer: true }],
			...(isVoice
				? { customerPhone: GUEST.phone, host: null }
				: {
						host: HOST,
						customerEmail: provider === 'zoom' ? null : GUEST.email,
						metadata: { title: 'Renewal' },
						recordingUrl: expect.stringMatching(/^https:/),
					}),
		});
		if (isVoice || ['gong', 'fathom'].includes(provider))
			expect(JSON.stringify(calls[0].metadata)).toContain(DEAL);
		expect(JSON.stringify(execution.runData.Node)).not.toMatch(
			/passcode|access.token|download.token/i,
		);
		if (canBePrivate) expect(callsOf(await deliver([{ all: true }]))).toHaveLength(4);
	});

	it("gets a call by its ID or its webhook's notice, and says when it is not ready or unknown", async () => {
		const id = recorder.add(callOf(3));
		const [listed] = callsOf(await run(signIn, MANY));
		const unready = recorder.add(callOf(2, { isReady: false }));
		const items = [
			{ id: listed.id },
			{ body: recorder.notice(id) },
			{ call: { ...listed, transcript: [] } },
			{ body: recorder.notice(unready) },
			{ id: '../404' },
			{},
		];
		const node = {
			...(await nodeOf(signIn, { callId: '={{ $json.id }}' })),
			settings: { onError: 'continueErrorOutput' as const },
		};
		const execution = await n8n.run({ nodes: [node], items });
		expect(callsOf(execution)).toEqual([listed, listed, listed]);
		expect(outputOf(execution, 'Node', 1)).toMatchObject([
			{ ...items[3], details: { code: 'NOT_READY', retryable: true } },
			{ details: { code: provider === 'vapi' ? 'RECORDER_REFUSED' : 'NOT_FOUND' } },
			{ error: expect.stringContaining('Call ID is empty') },
		]);
	});

	it('follows no redirect, waits out no long limit, and renews or names an expired sign-in', async () => {
		recorder.add(callOf(3));
		const { deliver } = await n8n.chain([await nodeOf(signIn, MANY)]);
		recorder.redirectNext('https://elsewhere.example/login');
		expect((await deliver()).error?.message).toContain('answered with a redirect');
		expect(recorders.strangers).toEqual([]);

		recorder.throttle(3, 7200);
		expect((await deliver()).error?.message).toContain('limit of requests is reached');
		recorder.throttle(0, 0);

		recorder.expire();
		const execution = await deliver();
		if (signIn.renews) expect(callsOf(execution)).toHaveLength(1);
		else expect(execution.error?.message).toContain('refused the credential');
		for (const name of ['apiKey', 'accessKeySecret', 'clientSecret', 'accessToken'].filter(
			(each) => recorder.secrets[each],
		))
			expect(JSON.stringify(execution.data) + n8n.log).not.toContain(recorder.secrets[name]);
	});

	it('polls: runs each call once, also one that is listed late or was not ready', async () => {
		recorder.add(callOf(5));
		recorder.add(callOf(30));
		const unready = recorder.add(callOf(2, { isReady: false }));
		recorder.add(callOf(1));
		const { ended, pollAgain, workflowId } = await polling(signIn, { pastDays: 1 });
		await ended(2);
		recorder.add(callOf(2.5));
		recorder.makeReady(unready);
		await pollAgain();
		const hours = (await ended(4)).map(
			(each) => (Date.now() - Date.parse(callsOf(each)[0].startedAt!)) / HOUR,
		);
		const ran = hours.map((each) => each.toFixed(1));
		// n8n may number two executions that start together in either order.
		expect([ran.slice(0, 2).sort(), ran.slice(2).sort()]).toEqual([
			['1.0', '5.0'],
			['2.0', '2.5'],
		]);
		await n8n.unpublish(workflowId);
	});

	if (signIn.type.startsWith('scribe'))
		it('has a test that tells a good credential from a bad one', async () => {
			const good = signIn.fill(recorder.secrets);
			const results = [];
			for (const data of [good, { ...good, apiKey: 'wrong', clientSecret: 'wrong' }])
				results.push(await n8n.testCredential(await n8n.addCredential(signIn.type, data)));
			expect(results).toMatchObject([
				{ status: 'OK' },
				{ status: 'Error', message: expect.stringMatching(/refused/) },
			]);
		});
});

describe('what only some vendors do', () => {
	it('Zoom: sends no token to the host of a download, and takes no web page for a transcript', async () => {
		recorders.zoom.add(callOf(3));
		await run(signInOf('zoom'), MANY);
		expect(recorders.strangers.map(({ headers }) => headers.authorization)).toEqual([undefined]);
		recorders.zoom.settings.downloadRefusedAsHtml = true;
		const execution = await run(signInOf('zoom'), MANY, {}, { onError: 'continueErrorOutput' });
		expect(outputOf(execution, 'Node', 1)).toMatchObject([
			{ details: { code: 'DOWNLOAD_REFUSED', callId: expect.any(String) } },
		]);
	});

	it("Zoom: reads months, every host or the named ones, and a user's own", async () => {
		const other = { name: 'Ines Varga', email: 'ines@seller.example' };
		for (let day = 1; day < 90; day += 11) recorders.zoom.add(callOf(day * 24));
		recorders.zoom.add(callOf(3, { host: other }));
		const from = new Date(Date.now() - 91 * 24 * HOUR).toISOString().slice(0, 10);
		expect(callsOf(await run(signInOf('zoom'), MANY, { from }))).toHaveLength(10);
		const named = await run(signInOf('zoom'), { ...MANY, options: { hosts: other.email } });
		expect(callsOf(named)).toMatchObject([{ host: other }]);
		recorders.zoom.settings.isAccountWide = false;
		expect(callsOf(await run(signInOf('zoom', 'user'), MANY))).toMatchObject([{ host: HOST }]);
		expect((await run(signInOf('zoom'), MANY)).error?.message).toContain('user:read:list_users');
	});

	it("Teams: tells a series' calls apart, and names the tenant's two switches", async () => {
		const { teams } = recorders;
		Object.assign(teams.settings, { seriesByTitle: true, speakerNames: false });
		teams.add(callOf(27));
		teams.add(callOf(9, { title: 'All hands', isLiveEvent: true, isReady: false }));
		teams.add(callOf(3, { guests: [{ name: 'Ines Varga', email: 'ines@other.example' }] }));
		const execution = await run(signInOf('teams', 'user'), MANY);
		expect(callsOf(execution)).toMatchObject([
			{ customerEmail: GUEST.email, transcript: [{ speaker: '', text: SAID.join(' ') }] },
			{ customerEmail: 'ines@other.example' },
		]);
		expect(warningsOf(execution)).toContain('speaker attribution');
		teams.settings.transcriptAccess = false;
		expect((await run(signInOf('teams'), MANY)).error?.message).toContain('transcript API access');
	});

	it('Meet: gives no call without the calendar, which alone says what is private', async () => {
		recorders.meet.add(callOf(3));
		recorders.meet.settings.calendarScope = false;
		expect((await run(signInOf('meet'), MANY)).error?.message).toContain(
			'calendar.events.readonly',
		);
	});

	it('Fireflies: gets 120 calls in a few requests', async () => {
		for (let call = 1; call <= 120; call++) recorders.fireflies.add(callOf(call / 2));
		expect(callsOf(await run(signInOf('fireflies'), MANY))).toHaveLength(120);
		expect(recorders.fireflies.requests.length).toBeLessThanOrEqual(4);
	});

	it('Vapi: pages by time, and gives what the plan still keeps', async () => {
		const { vapi } = recorders;
		vapi.settings.retentionDays = 14;
		const oldest = vapi.add(callOf(13 * 24));
		for (let call = 0; call < 150; call++)
			vapi.add(callOf(13 * 24 - 1 - Math.floor(call / 3) / 10));
		const execution = await run(
			signInOf('vapi'),
			{ ...MANY, returnAll: false, limit: 1 },
			{ from: Date.now() - 40 * 24 * HOUR },
		);
		expect(callsOf(execution)).toMatchObject([{ id: oldest }]);
		expect(warningsOf(execution)).toContain('14 days');
	});
});

it.each([
	[{ from: '03/04/2026' }, 'not one clear date'],
	[{ from: '2026-03-05', to: '2026-03-01' }, 'Give a time before'],
])('refuses the period %j', async (item, message) => {
	expect((await run(signInOf('retell'), MANY, item)).error?.message).toContain(message);
});

it.each([
	[1, '4111 1111 1111 1111'],
	[2, '[redacted card number]'],
])('version %i gives a card number as %s', async (typeVersion, given) => {
	const [turn] = callOf(3).turns;
	recorders.gong.add(callOf(3, { turns: [{ ...turn, text: 'Use 4111 1111 1111 1111.' }] }));
	const node = { ...(await nodeOf(signInOf('gong'), MANY)), typeVersion };
	expect(callsOf(await n8n.run({ nodes: [node] }))[0].transcript).toMatchObject([
		{ text: `Use ${given}.` },
	]);
});

it('gives the latest call in the editor', async () => {
	recorders.gong.add(callOf(90));
	const latest = recorders.gong.add(callOf(70));
	const trigger = { ...(await nodeOf(signInOf('gong'), {})), type: 'callRecorderTrigger' };
	const workflowId = await n8n.importWorkflow(workflowOf([trigger]));
	await n8n.runManually(workflowId, 'Node');
	expect(callsOf((await n8n.waitForExecutions(workflowId, 1))[0])).toMatchObject([{ id: latest }]);
});

it('shows a poll that fails as a failed execution', async () => {
	recorders.retell.expire();
	const { ended, workflowId } = await polling(signInOf('retell'), { pastDays: 1 });
	expect((await ended(1))[0].error?.message).toContain('Retell refused the credential');
	await n8n.unpublish(workflowId);
});

describe('beside a webhook', () => {
	const gongKeys = generateKeyPairSync('rsa', { modulusLength: 2048 });
	const gongKey = gongKeys.publicKey.export({ type: 'spki', format: 'der' }).toString('base64');
	const SIGNERS: Partial<Record<Provider, (body: string) => Record<string, string>>> = {
		fireflies: (body) => ({ 'x-hub-signature': `sha256=${hex(SECRET, body)}` }),
		zoom(body) {
			const time = String(Math.floor(Date.now() / 1000));
			return {
				'x-zm-request-timestamp': time,
				'x-zm-signature': `v0=${hex(SECRET, `v0:${time}:${body}`)}`,
			};
		},
		gong(body) {
			const signed = [
				{ alg: 'RS256' },
				{ body_sha256: createHash('sha256').update(body).digest('hex') },
			]
				.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
				.join('.');
			return {
				authorization: `${signed}.${createSign('RSA-SHA256').update(signed).sign(gongKeys.privateKey, 'base64url')}`,
			};
		},
	};

	it.each(['gong', 'zoom', 'fireflies', 'vapi'] as const)(
		'%s: runs each call once, and the same, whichever way it comes',
		async (provider) => {
			const [recorder, sign] = [recorders[provider], SIGNERS[provider]];
			const callWebhookApi = await n8n.addCredential('callWebhookApi', {
				secret: provider === 'gong' ? gongKey : SECRET,
			});
			const hook = {
				name: 'Hook',
				type: 'callWebhookTrigger',
				typeVersion: 2,
				credentials: { callWebhookApi },
				parameters: { provider, path: provider },
			};
			const steps = [
				hook,
				await nodeOf(signInOf(provider), {}, 'Get'),
				{ name: 'End', type: 'n8n-nodes-base.noOp' },
			];
			const { url, ended, pollAgain, workflowId } = await polling(
				signInOf(provider),
				{ pastDays: 1 },
				steps,
				{ Node: [['End']] },
			);
			await until(() =>
				expect(recorder.requests.some(({ path }) => !/token|users\?/.test(path))).toBe(true),
			);
			const send = async (json: object, signed = json) =>
				await (sign
					? postJson(url, JSON.stringify(json), sign(JSON.stringify(signed)))
					: sendSigned(url, 'vapi', json));
			const [delivered, missed] = [recorder.add(callOf(2)), recorder.add(callOf(1))];
			if (sign) expect((await send(recorder.notice(delivered), {})).status).toBe(401);
			expect((await send(recorder.notice(delivered))).status).toBe(200);
			await ended(1);
			await pollAgain();
			await ended(2);
			await send(recorder.notice(missed));
			await pollAgain();
			const [first, second, ...more] = (await ended(2)).flatMap((each) => callsOf(each, 'End'));
			expect([first.id, second.id, ...more]).toEqual([delivered, missed]);
			expect(second).toMatchObject({
				event: first.event,
				participants: first.participants,
				transcript: first.transcript,
			});
			if (provider === 'zoom') {
				const reply = await send({
					event: 'endpoint.url_validation',
					payload: { plainToken: 'abc' },
				});
				expect(await reply.json()).toEqual({
					plainToken: 'abc',
					encryptedToken: hex(SECRET, 'abc'),
				});
			}
			await n8n.unpublish(workflowId);
		},
	);
});

it('backfills as a dry run, oldest first, through a stop and a crash, and then for real', async () => {
	const dealId = sf.insert('Opportunity', {
		Name: 'Renewal',
		StageName: 'Prospecting',
		CloseDate: '2030-01-01',
	});
	const ids = Array.from({ length: 14 }, (_, at) =>
		recorders.gong.add(callOf((89 - at * 6) * 24, { opportunityId: dealId })),
	);
	recorders.gong.add(callOf(100 * 24));
	model.script({ Amount: { value: 40_000, quotes: [SAID[1]] } });
	const credentials = {
		...(await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url })),
		gongApi: await n8n.addCredential('gongApi', recorders.gong.secrets),
	};
	const inMode =
		(saveMode: string) =>
		({ nodes }: WorkflowJson) => {
			for (const { name, parameters } of nodes) {
				if (name === 'Save the Call') parameters.saveMode = saveMode;
				if (name === 'Past Calls') parameters.options = { pastDays: 90, pollMinutes: 1 };
				if (name === 'Keep the Pace') parameters.windowSeconds = 1;
			}
		};
	// Slow enough for calls to be left when the workflow stops.
	model.settings.latencyMs = 3000;
	const { workflowId } = await publishExample(n8n, 'backfill', credentials, inMode('dryRun'));
	await n8n.waitForExecutions(workflowId, 3);
	await n8n.unpublish(workflowId);
	await until(async () => expect(await n8n.summaries(workflowId, ['running', 'new'])).toEqual([]));
	expect((await n8n.summaries(workflowId)).length).toBeLessThan(ids.length);
	model.settings.latencyMs = 0;
	await n8n.publish(workflowId);
	// Before each poll, an execution without a call finds out whether it is still a dry run.
	const executionsOf = async (node: string, count: number) =>
		await waitFor(`${count} runs of ${node}`, async () => {
			const ended = await n8n.summaries(workflowId, ['success', 'error']);
			const all = await Promise.all(ended.map(async ({ id }) => await n8n.readExecution(id)));
			const ran = all.filter(({ runData }) => runData[node]);
			return ran.length >= count && ran;
		});
	const executions = await executionsOf('Save the Call', ids.length);
	const ran = executions.map((each) => each.error?.message ?? callsOf(each, 'Past Calls')[0].id);
	expect(ran.toSorted()).toEqual(ids.toSorted());
	// Five run at a time.
	expect(ran.filter((id, at) => Math.abs(ids.indexOf(id) - at) >= 5)).toEqual([]);
	expect(sf.writes).toEqual([]);

	await n8n.runManually(workflowId, 'Show the Report');
	const [reporting] = await executionsOf('Report', 1);
	const [{ salesforce: report }] = outputOf<{ salesforce: { html: string } }>(reporting, 'Report');
	expect(report.html.match(/Renewal.*?\(empty\) → \$40,000/g)).toHaveLength(ids.length);
	expect(outputOf(reporting, 'Report', 1)[0]).toMatchObject({
		salesforce: { outcome: 'dryRun', record: { id: dealId, name: 'Renewal' } },
	});
	const tokens = executions.map(
		(each) =>
			outputOf<{ extraction: { usage: { inputTokens: number } } }>(each, 'Read the Call')[0]
				.extraction.usage.inputTokens,
	);
	expect(report).toMatchObject({
		dryRuns: { calls: 14, inputTokens: tokens.reduce((sum, each) => sum + each) },
	});

	await republish(n8n, workflowId, inMode('write'));
	await waitFor('the next poll', () => sf.records('Task').length > 2, 120_000);
	await n8n.restart();
	await vi.waitFor(
		() =>
			expect(
				sf
					.records('Task')
					.map(({ CallObject }) => CallObject)
					.sort(),
			).toEqual(ids.toSorted()),
		{ timeout: 90_000, interval: 500 },
	);
	expect(sf.get('Opportunity', dealId)).toMatchObject({ Amount: 40_000 });
});
