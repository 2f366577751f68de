import type { N8n, WorkflowJson } from '.';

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
}
