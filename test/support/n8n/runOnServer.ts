import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { INode, IRun } from 'n8n-workflow';
import { afterAll, vi } from 'vitest';
import { memoryStore } from '../../../nodes/shared/store/MemoryStore';
import { startN8n, type CredentialRef, type N8n } from '.';
import { preferRunner } from '../engine';
import { fullType, webhookNode } from './chain';
import { ROOT } from './packPackage';

// A set-up file: it sends the workflows of the nodes' tests to a real n8n.

let started: Promise<N8n> | undefined;
afterAll(async () => await (await started)?.stop());
const stored = new WeakMap<object, Promise<CredentialRef>>();

function onServer(node: INode): INode | undefined {
	const builtIn = (type: string, typeVersion: number, parameters = {}) => ({
		...node,
		type: `n8n-nodes-base.${type}`,
		typeVersion,
		parameters,
	});
	if (node.name === 'Input') return builtIn('splitOut', 1, { fieldToSplitOut: 'body.items' });
	if (node.type === 'pass') return builtIn('noOp', 1);
	if (node.type === 'evaluate') {
		const jsonOutput = `={{ { value: ${String(node.parameters.value).slice(3, -2)} } }}`;
		return builtIn('set', 3.4, { mode: 'raw', jsonOutput });
	}
	const folder = node.type[0].toUpperCase() + node.type.slice(1);
	return existsSync(join(ROOT, 'nodes', folder))
		? { ...node, type: fullType(node.type) }
		: undefined;
}

preferRunner(async (spec, graph) => {
	const nodes = graph.nodes.flatMap((node) => onServer(node) ?? []);
	const needsThisProcess =
		nodes.length < graph.nodes.length ||
		vi.isFakeTimers() ||
		vi.isMockFunction(memoryStore.take) ||
		spec.signal ||
		spec.items.some(({ binary }) => binary);
	if (needsThisProcess) return undefined;

	const n8n = await (started ??= startN8n());
	for (const node of nodes) {
		const given = spec.nodes.find(({ name }) => name === node.name)?.credentials ?? {};
		for (const [type, data] of Object.entries(given)) {
			if (!stored.has(data)) stored.set(data, n8n.addCredential(type, data));
			node.credentials = { ...node.credentials, [type]: (await stored.get(data)) as CredentialRef };
		}
	}
	const workflow = {
		name: randomUUID(),
		nodes: [webhookNode(), ...nodes],
		connections: {
			...graph.connections,
			Webhook: { main: [[{ node: 'Input', type: 'main', index: 0 }]] },
		},
		settings: graph.settings,
	};
	const chain = await n8n.deploy(workflow);
	return (await chain.deliver(spec.items.map(({ json }) => json))) as unknown as IRun;
});
