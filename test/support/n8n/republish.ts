import type { N8n, WorkflowJson } from '.';
import { waitFor } from './waitFor';

/** This edits a published workflow and publishes the new version, as the editor does. */
export async function republish(
	n8n: N8n,
	workflowId: string,
	edit: (workflow: WorkflowJson) => unknown,
) {
	const workflow = await n8n.rest<WorkflowJson & { versionId: string }>(
		'GET',
		`/workflows/${workflowId}`,
	);
	edit(workflow);
	const { nodes, connections, versionId } = workflow;
	await n8n.rest('PATCH', `/workflows/${workflowId}`, { nodes, connections, versionId });
	await n8n.publish(workflowId);
	const status = async () =>
		await n8n.rest<{ status: string }>('GET', `/workflows/${workflowId}/publication-status`);
	await waitFor('the new version', async () => (await status()).status !== 'in_progress');
}
