import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parse } from 'node:querystring';
import { text } from 'node:stream/consumers';
import { HookContext, WebhookContext } from 'n8n-core';
import { Workflow, type IDataObject, type WorkflowExecuteMode } from 'n8n-workflow';
import { credentialsHelper } from './credentialsHelper';
import { loadNodeType, nodeTypes } from './nodeTypes';
import { nodeOf, type NodeSpec } from './runWorkflow';

/** Serves a trigger's webhooks over HTTP in n8n's own contexts, in this process. */
export async function serveWebhooks(spec: NodeSpec) {
	const type = await loadNodeType(spec.type);
	const nodes = [{ ...nodeOf(spec), webhookId: 'hook' }];
	const workflow = new Workflow({ id: 'served', nodes, connections: {}, active: true, nodeTypes });
	const node = workflow.nodes[spec.name];
	const items: IDataObject[] = [];
	const server = createServer(async (request, httpResponse) => {
		const query = parse(request.url?.split('?')[1] ?? '');
		const httpRequest = Object.assign(request, { query, body: parse(await text(request)) });
		const data = { ...additionalData, httpRequest, httpResponse } as never;
		const context = new WebhookContext(workflow, node, data, 'webhook', {} as never, [], null);
		const result = await type.webhook?.call(context);
		items.push(...(result?.workflowData?.[0].map(({ json }) => json) ?? []));
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	const additionalData = {
		credentialsHelper: credentialsHelper(spec.credentials ?? {}),
		webhookBaseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
		variables: {},
	};
	const hook = async (name: 'create' | 'delete', mode: WorkflowExecuteMode) =>
		await type.webhookMethods?.default?.[name].call(
			new HookContext(workflow, node, additionalData as never, mode, 'activate'),
		);
	return {
		/** The trigger has started an execution with each of these. */
		items,
		publish: async (mode: WorkflowExecuteMode = 'trigger') => await hook('create', mode),
		unpublish: async () => await hook('delete', 'internal'),
		close() {
			server.close();
			server.closeAllConnections();
		},
	};
}
