import { afterAll, beforeEach, expect, it } from 'vitest';
import { startModel } from '../support/model';
import { outputOf, startN8n, type NodeSpec } from '../support/n8n';
import { webhookNode } from '../support/n8n/chain';

const [model, n8n] = await Promise.all([startModel(), startN8n()]);
afterAll(async () => await Promise.all([n8n.stop(), model.close()]));
const credentials = {
	openAiApi: await n8n.addCredential('openAiApi', { apiKey: model.apiKey, url: model.url }),
};
beforeEach(() => {
	model.reset();
	model.script({ budget: { quotes: ['We have forty thousand'], value: 40_000 } });
});

const FIELDS = {
	fieldSource: 'list',
	fieldList: { entries: [{ name: 'budget', type: 'currency' }] },
};

it('reads a subtitle file that an earlier node made', async () => {
	const vtt =
		'WEBVTT\r\n\r\n1\r\n00:01:05.000 --> 00:01:08.000\r\n<v Zoë>We have forty thousand</v>';
	const nodes: NodeSpec[] = [
		{
			name: 'File',
			type: 'n8n-nodes-base.convertToFile',
			typeVersion: 1.1,
			parameters: { operation: 'toBinary', sourceProperty: 'file' },
		},
		{
			name: 'Extract',
			type: 'transcriptFieldExtractor',
			credentials,
			parameters: { source: 'binary', ...FIELDS },
		},
	];
	const items = [{ file: Buffer.from(vtt, 'latin1').toString('base64') }];
	const [{ extraction }] = outputOf(await n8n.run({ nodes, items }), 'Extract');
	expect(extraction).toMatchObject({
		fields: { budget: 40_000 },
		evidence: { budget: { check: 'confirmed', quotes: [{ speaker: 'Zoë', seconds: 65 }] } },
	});
});

const withSubNode = await n8n.deploy({
	name: 'Connected model',
	nodes: [
		webhookNode(),
		{
			name: 'Extract',
			type: 'n8n-nodes-salesforce-scribe.transcriptFieldExtractor',
			typeVersion: 1,
			position: [200, 0],
			onError: 'continueRegularOutput',
			parameters: {
				modelSource: 'connected',
				transcript: '={{ $json.body.items }}',
				options: { timeoutSeconds: 5 },
				...FIELDS,
			},
		},
		{
			name: 'Model',
			type: '@n8n/n8n-nodes-langchain.lmChatOpenAi',
			typeVersion: 1.2,
			position: [200, 200],
			credentials,
			parameters: {
				model: { __rl: true, mode: 'id', value: 'gpt-4o' },
				options: { maxRetries: 0 },
			},
		},
	],
	connections: {
		Webhook: { main: [[{ node: 'Extract', type: 'main', index: 0 }]] },
		Model: { ai_languageModel: [[{ node: 'Extract', type: 'ai_languageModel', index: 0 }]] },
	},
});
const askSubNode = async () => {
	const turns = [
		{ speaker: 'Sam', text: 'And the {budget}?' },
		{ speaker: 'Dana', text: 'We have forty thousand' },
	];
	return outputOf(await withSubNode.deliver(turns), 'Extract')[0];
};

it("asks n8n's own chat model sub-node", async () => {
	model.fault({ kind: 'fences' });
	const { extraction } = await askSubNode();
	expect(extraction).toMatchObject({ fields: { budget: 40_000 }, usage: { requests: 1 } });
	expect(extraction).not.toHaveProperty('usage.estimated');
	expect(model.requests).toMatchObject([{ body: { model: 'gpt-4o' } }]);
});

it.each(['overflow', 'cutOff'] as const)("splits after the sub-node's %s", async (kind) => {
	model.fault({ kind });
	expect(await askSubNode()).toMatchObject({
		extraction: { fields: { budget: 40_000 }, usage: { requests: 3 } },
	});
});

it.each([
	['quota', 'INSUFFICIENT_QUOTA'],
	['rateLimit', 'RATE_LIMITED'],
	['overloaded', 'SERVER_ERROR'],
	['contentFilter', 'MODEL_REFUSED'],
	['echoKey', 'REQUEST_REFUSED'],
	['stall', 'TIMEOUT'],
] as const)("sorts the sub-node's %s", async (kind, code) => {
	model.fault({ kind, times: Infinity });
	const item = await askSubNode();
	expect(item).toMatchObject({ details: { code } });
	expect(JSON.stringify(item)).not.toContain(model.apiKey);
});
