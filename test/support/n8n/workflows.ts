import { randomUUID } from 'node:crypto';
import type { IConnections, INode } from 'n8n-workflow';
import type { Credentials } from './credentials';
import type { RestClient } from './RestClient';
import { waitFor } from './waitFor';

export interface WorkflowJson {
	name: string;
	nodes: INode[];
	connections: IConnections;
	settings?: object;
}

export interface ImportOptions {
	/** Each goes to the nodes that name a credential of its type. */
	credentials?: Credentials;
	/** Changes a copy of the workflow, after the credentials are in. */
	patch?: (workflow: WorkflowJson) => void;
}

/** Returns the new workflow's id. */
export async function importWorkflow(
	client: RestClient,
	json: object,
	{ credentials = {}, patch }: ImportOptions = {},
): Promise<string> {
	const workflow = structuredClone(json) as WorkflowJson;
	for (const node of workflow.nodes) {
		node.id ??= randomUUID();
		for (const type of Object.keys(node.credentials ?? {})) {
			if (credentials[type]) node.credentials = { ...node.credentials, [type]: credentials[type] };
		}
	}
	patch?.(workflow);
	const { name, nodes, connections, settings = { executionOrder: 'v1' } } = workflow;
	const body = { name, nodes, connections, settings };
	return (await client.rest<{ id: string }>('POST', '/workflows', body)).id;
}

/** Publishes a workflow and returns the URLs of its webhooks, once they answer. */
export async function publish(client: RestClient, id: string): Promise<string[]> {
	const { versionId, nodes } = await client.rest<WorkflowJson & { versionId: string }>(
		'GET',
		`/workflows/${id}`,
	);
	await client.rest('POST', `/workflows/${id}/activate`, { versionId });
	const hooks = nodes.filter(
		({ type, disabled, parameters }) => /webhook/i.test(type) && parameters.path && !disabled,
	);
	const urls = hooks.map(({ parameters }) => `${client.url}/webhook/${String(parameters.path)}`);
	for (const url of urls) {
		// A preflight finds the webhook without starting an execution.
		await waitFor(`the webhook ${url}`, async () => {
			const headers = { origin: client.url, 'access-control-request-method': 'POST' };
			const response = await fetch(url, { method: 'OPTIONS', headers });
			return response.headers.get('access-control-allow-methods')?.includes('POST');
		});
	}
	return urls;
}
