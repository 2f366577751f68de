import { randomUUID } from 'node:crypto';
import { json } from 'node:stream/consumers';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { afterAll, expect, it, vi } from 'vitest';
import { CALLER, seedCustomer } from '../demo/sampleCall';
import { outputOf, startN8n, type NodeSpec } from '../support/n8n';
import { webhookNode, workflowOf } from '../support/n8n/chain';
import { addSignIn } from '../support/n8n/signIns';
import { startSalesforce } from '../support/salesforce';
import { startService } from '../support/startService';

const [sf, n8n] = await Promise.all([startSalesforce(), startN8n()]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close()]));
const { credentials } = await addSignIn(n8n, sf, 'oAuth2');
const { opportunityId } = seedCustomer(sf);

const object = { __rl: true, mode: 'id', value: 'Opportunity' };
const TOOLS: NodeSpec[] = [
	{
		name: 'describe',
		type: 'salesforceFieldDescriberTool',
		parameters: { object, fields: ['StageName', 'NextStep'] },
	},
	{
		name: 'find',
		type: 'salesforceSafeUpsertTool',
		parameters: { operation: 'find', phone: "={{ $fromAI('phone') }}" },
	},
	{
		name: 'update',
		type: 'salesforceSafeUpsertTool',
		parameters: {
			object,
			mode: 'updateOnly',
			matchFields: ['Id'],
			record: "={{ $fromAI('record', 'Fields and values', 'json') }}",
			fieldRules: {
				entries: [
					{ field: 'StageName', rule: 'locked' },
					{ field: 'Amount', rule: 'requireApproval' },
				],
			},
		},
	},
	{
		name: 'score',
		type: 'salesforceSafeUpsertTool',
		typeVersion: 3,
		parameters: {
			resource: 'call',
			operation: 'scoreDeal',
			opportunityId: "={{ $fromAI('dealId') }}",
		},
	},
	{
		name: 'caller',
		type: 'salesforceSafeUpsertTool',
		parameters: {
			operation: 'find',
			phone: '={{ $json.phone }}',
			email: "={{ $fromAI('phone').length > 99 ? 'long@example.com' : '' }}",
		},
	},
].map((tool) => ({ ...tool, credentials }));

/** The nodes in a row, with the tools and other sub-nodes attached to the last. */
function withTools(nodes: NodeSpec[], subNodes: Array<[NodeSpec, string]> = []) {
	const workflow = workflowOf(nodes);
	for (const [spec, type] of [...TOOLS.map((tool) => [tool, 'ai_tool'] as const), ...subNodes]) {
		workflow.nodes.push(...workflowOf([spec]).nodes);
		workflow.connections[spec.name] = {
			[type]: [[{ node: nodes[nodes.length - 1].name, type: type as 'main', index: 0 }]],
		};
	}
	return workflow;
}

const change = (NextStep: string) => ({
	record: { Id: opportunityId, NextStep, 'stage name': 'Closed Won', amount: 1 },
});
const expectRulesHeld = (NextStep: string) =>
	expect(sf.get('Opportunity', opportunityId)).toMatchObject({
		NextStep,
		StageName: 'Needs Analysis',
		Amount: 40_000,
	});

it('serves an MCP client', async () => {
	const path = randomUUID();
	await n8n.publish(
		await n8n.importWorkflow(
			withTools([
				{
					name: 'Server',
					type: '@n8n/n8n-nodes-langchain.mcpTrigger',
					typeVersion: 2,
					parameters: { path },
				},
			]),
		),
	);
	const client = new Client({ name: 'test', version: '1' });
	await vi.waitFor(
		async () =>
			expect((await fetch(`${n8n.url}/mcp/${path}`, { method: 'POST' })).status).not.toBe(404),
		20_000,
	);
	await client.connect(new StreamableHTTPClientTransport(new URL(`${n8n.url}/mcp/${path}`)));
	const call = async (name: string, args = {}) =>
		((await client.callTool({ name, arguments: args })).content as Array<{ text: string }>)[0].text;

	expect((await client.listTools()).tools.map(({ name }) => name).sort()).toEqual([
		'caller',
		'describe',
		'find',
		'score',
		'update',
	]);
	const described = await call('describe');
	expect(described).toContain('Closed Won');
	expect(described).not.toContain('jsonSchema');
	expect(JSON.parse(await call('find', { phone: CALLER }))).toEqual([
		{ salesforce: expect.objectContaining({ found: true }) },
	]);
	expect(JSON.parse(await call('score', { dealId: opportunityId }))).toMatchObject([
		{
			salesforce: {
				id: opportunityId,
				warnings: expect.arrayContaining([expect.objectContaining({ code: 'oneContact' })]),
			},
		},
	]);
	expect(await call('update', { record: { Id: opportunityId, NextStpe: 'x' } })).toContain(
		'NextStep',
	);
	expect(JSON.parse(await call('update', change('Call back')))).toMatchObject([
		{
			salesforce: {
				action: 'updated',
				skipped: expect.arrayContaining([expect.objectContaining({ field: 'StageName' })]),
				approval: { changes: { Amount: { to: 1 } } },
			},
		},
	]);
	expectRulesHeld('Call back');
	await client.close();
});

it.each([2.2, 3.1])(
	'serves the AI Agent in version %d, and gives each call its own result',
	async (typeVersion) => {
		const steps: Array<[string, object]> = [
			['update', { record: { Id: opportunityId, CloseDate: '03/04/2027' } }],
			['update', change('First')],
			['update', change(`Last ${typeVersion}`)],
			['caller', { phone: CALLER }],
			['caller', { phone: '+14155550199' }],
		];
		let results: string[] = [];
		const model = await startService(async (request, response) => {
			const { messages } = (await json(request)) as {
				messages: Array<{ role: string; content: string }>;
			};
			results = messages.filter(({ role }) => role === 'tool').map(({ content }) => content);
			const [name, args] = steps[results.length] ?? [];
			const message = name
				? {
						content: null,
						tool_calls: [
							{
								id: randomUUID(),
								type: 'function',
								function: { name, arguments: JSON.stringify(args) },
							},
						],
					}
				: { content: 'Done' };
			response
				.setHeader('content-type', 'application/json')
				.end(
					JSON.stringify({ choices: [{ index: 0, message: { role: 'assistant', ...message } }] }),
				);
		});
		const openAiApi = await n8n.addCredential('openAiApi', { apiKey: 'stand-in', url: model.url });
		const agent = await n8n.deploy(
			withTools(
				[
					{ ...webhookNode(), credentials: undefined },
					{
						name: 'Split Out',
						type: 'n8n-nodes-base.splitOut',
						parameters: { fieldToSplitOut: 'body.items' },
					},
					{
						name: 'Agent',
						type: '@n8n/n8n-nodes-langchain.agent',
						typeVersion,
						parameters: { promptType: 'define', text: 'Update the deal.' },
					},
				],
				[
					[
						{
							name: 'Model',
							type: '@n8n/n8n-nodes-langchain.lmChatOpenAi',
							typeVersion: 1.2,
							credentials: { openAiApi },
						},
						'ai_languageModel',
					],
				],
			),
		);
		const execution = await agent.deliver([{ phone: CALLER }]).finally(model.close);
		expect(outputOf(execution, 'Agent')).toEqual([{ output: 'Done' }]);
		expect(results).toEqual([
			expect.stringContaining('03/04/2027'),
			expect.stringContaining('First'),
			expect.stringContaining('Last'),
			expect.stringContaining(opportunityId),
			// `$json` is as n8n has it: the workflow's item, over which version 3 lays the model's values.
			expect.stringContaining(typeVersion < 3 ? opportunityId : '"found":false'),
		]);
		expect(results[2].length).toBeLessThan(700);
		expectRulesHeld(`Last ${typeVersion}`);
	},
);
