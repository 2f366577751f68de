import { randomUUID } from 'node:crypto';
import { afterAll, expect, it } from 'vitest';
import { statusInMessage } from '../../nodes/shared/n8n/internals/errorMessages';
import { simpleExpression } from '../../nodes/shared/n8n/internals/simpleExpression';
import { retellBody } from '../CallWebhookTrigger/bodies';
import { SECRET, sendSigned } from '../CallWebhookTrigger/senders';
import { outputOf, startN8n, type Credentials } from '../support/n8n';
import { addSignIn, formOf } from '../support/n8n/signIns';
import { triggered } from '../support/n8n/triggered';
import { startSalesforce } from '../support/salesforce';
import { startService } from '../support/startService';
import { useRedis } from '../support/useRedis';

// One test for each file of nodes/shared/n8n/internals, which fails if n8n changes what it leans
// on. `isTool` has tools.test.ts, `executions` and `offerResult` have inbox.test.ts, `installation`
// has queueMode.test.ts, and `errorOutput` is for the versions that `npm run test:versions` runs.

const [sf, n8n] = await Promise.all([startSalesforce(), startN8n()]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close()]));
const redis = await n8n.addCredential('redis', (await useRedis()).form);
const CONTINUES = { onError: 'continueRegularOutput' } as const;

const lead = (LastName: string) => ({
	LastName,
	Company: 'Acme',
	Email: `${LastName}@acme.example`,
});
const upsert = (credentials: Credentials, settings: object = CONTINUES) => ({
	name: 'Upsert',
	type: 'salesforceSafeUpsert',
	credentials,
	settings,
	parameters: {
		object: { __rl: true, mode: 'id', value: 'Lead' },
		record: '={{ $json }}',
		matchFields: ['Email'],
	},
});

it("interceptReply gets the saved execution's ID, and answers in its place", async () => {
	const callWebhookApi = await n8n.addCredential('callWebhookApi', { secret: SECRET });
	const { url, executions } = await triggered(n8n, { callWebhookApi, redis }, { store: 'redis' });
	expect(await (await sendSigned(url, 'retell', retellBody('a'))).json()).toEqual({
		received: true,
	});
	const recovery = await n8n.run({
		nodes: [
			{
				name: 'Recover',
				type: 'recoverCall',
				credentials: { redis },
				parameters: { store: 'redis' },
			},
		],
		items: [{ execution: { id: (await executions())[0].id } }],
	});
	expect(outputOf(recovery, 'Recover')).toMatchObject([{ call: { id: 'a' } }]);
});

it('connections tells two outputs of one node apart', async () => {
	const chain = await n8n.chain(
		[
			{
				name: 'Pace',
				type: 'rateLimitGuard',
				parameters: { operation: 'pace', key: randomUUID() },
				settings: CONTINUES,
			},
			{ name: 'If', type: 'n8n-nodes-base.if', typeVersion: 2.2 },
		],
		{ Pace: [[], ['If']], If: [['Pace'], ['Pace']] },
	);
	expect(outputOf(await chain.deliver(), 'Pace')).toMatchObject([
		{ details: { code: 'SEVERAL_RETURNS' } },
	]);
});

it('withFastShift keeps the order of a long output, and of its failed items', async () => {
	const rows = Array.from({ length: 12_000 }, (_, row) => row);
	const isBroken = (row: number) => row % 5000 === 1;
	const execution = await n8n.run({
		nodes: [
			{
				name: 'Limit',
				type: 'rateLimitGuard',
				typeVersion: 2,
				parameters: { operation: 'limit', key: '={{ $json.key }}' },
				settings: { onError: 'continueErrorOutput' },
			},
		],
		items: rows.map((row) => ({ row, key: isBroken(row) ? '' : `row ${row}` })),
	});
	const [allowed, , failed] = execution.runData.Limit[0].data?.main ?? [];
	expect(allowed?.map(({ json }) => json.row)).toEqual(rows.filter((row) => !isBroken(row)));
	expect(failed?.map(({ json }) => json.row)).toEqual(rows.filter(isBroken));
});

it('retryOnFail has a later item retried, and keeps the result of the first', async () => {
	const { credentials } = await addSignIn(n8n, sf, 'oAuth2');
	sf.insert('Lead', { ...lead('bob'), Company: 'Old' });
	sf.fault({ on: ({ method }) => method === 'PATCH', kind: 'concurrentLimit', times: 3 });
	const execution = await n8n.run({
		nodes: [upsert(credentials, { ...CONTINUES, retryOnFail: true, waitBetweenTries: 1 })],
		items: [lead('ann'), lead('bob')],
	});
	expect(outputOf(execution, 'Upsert')).toMatchObject([
		{ salesforce: { action: 'created' } },
		{ salesforce: { action: 'updated' } },
	]);
});

it.each(['={{ $json.a }}', '={{ $json.a.b }}', '=key: {{$json.a.b}}', '={{ $json.a.b }} '])(
	"simpleExpression agrees with n8n's evaluator on %s",
	async (value) => {
		const items = ['Zoë', '', 0, 1.5e21, false, '={{ 1 }}'].map((b) => ({ a: { b } }));
		const assignments = { assignments: [{ id: '1', name: 'value', type: 'object', value }] };
		const execution = await n8n.run({
			nodes: [
				{
					name: 'Set',
					type: 'n8n-nodes-base.set',
					typeVersion: 3.4,
					parameters: { assignments, options: { ignoreConversionErrors: true } },
				},
			],
			items,
		});
		expect(outputOf(execution, 'Set')).toEqual(
			items.map((item) => ({ value: simpleExpression(value)?.(item) })),
		);
	},
);

it.each([
	[429, 429],
	[400, 400],
	[401, 400],
	[403, 400],
	[404, 400],
	[503, undefined],
])("errorMessages reads n8n's words for HTTP %i as %s", async (status, read) => {
	const service = await startService((_request, response) => response.writeHead(status).end());
	const execution = await n8n.run({
		nodes: [
			{
				name: 'Call',
				type: 'n8n-nodes-base.httpRequest',
				typeVersion: 4.2,
				parameters: { url: service.url },
			},
		],
	});
	service.close();
	expect(execution.error?.message).toBeTruthy();
	expect(statusInMessage(String(execution.error?.message))).toBe(read);
});

it('errorMessages knows a credential that was never connected', async () => {
	const type = 'salesforceScribeOAuth2Api';
	const credentials = { [type]: await n8n.addCredential(type, formOf('oAuth2', sf)) };
	const execution = await n8n.run({ nodes: [upsert(credentials)], items: [lead('cy')] });
	expect(outputOf(execution, 'Upsert')).toMatchObject([{ details: { code: 'RECONNECT' } }]);
});
