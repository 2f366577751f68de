import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Credentials, N8n, WorkflowJson } from '.';

export const EXAMPLES = join(__dirname, '../../../examples');

export const readExample = (name: string) =>
	JSON.parse(readFileSync(join(EXAMPLES, `${name}.json`), 'utf8')) as WorkflowJson;

/** Does what an example's notes say: chooses credentials, turns Dry Run off and publishes. */
export async function publishExample(
	n8n: N8n,
	name: string,
	credentials: Credentials,
	change: (workflow: WorkflowJson) => void = () => undefined,
) {
	const workflowId = await n8n.importWorkflow(readExample(name), {
		credentials,
		patch(workflow) {
			workflow.nodes.forEach(({ parameters }) => delete parameters.dryRun);
			change(workflow);
		},
	});
	const [url] = await n8n.publish(workflowId);
	return { workflowId, url };
}
