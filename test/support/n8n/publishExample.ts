import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Credentials, N8n, WorkflowJson } from '.';

export const EXAMPLES = join(__dirname, '../../../examples');

export const readExample = (name: string) =>
	JSON.parse(readFileSync(join(EXAMPLES, `${name}.json`), 'utf8')) as WorkflowJson;

const SALESFORCE = 'salesforceScribeOAuth2Api';
const CREDENTIAL_TYPES: Record<string, string[]> = {
	callWebhookTrigger: ['callWebhookApi', 'httpBasicAuth', 'redis'],
	callRecorderTrigger: ['gongApi', 'scribeRetellApi'],
	callReviewTrigger: [SALESFORCE, 'redis'],
	salesforceFieldDescriber: [SALESFORCE],
	transcriptFieldExtractor: ['openAiApi'],
	rateLimitGuard: [SALESFORCE, 'redis'],
	salesforceSafeUpsert: [SALESFORCE, 'redis'],
	recoverCall: ['redis'],
	slack: ['slackApi'],
	httpRequest: ['hubspotAppToken'],
	emailSend: ['smtp'],
	leadListFormTrigger: ['httpBasicAuth'],
};

/** The example after what its notes say: credentials chosen and, unless asked, Dry Run off. */
export function setUpExample(
	name: string,
	credentials: Credentials,
	keepsDryRun = false,
): WorkflowJson {
	const workflow = readExample(name);
	for (const node of workflow.nodes) {
		const types = CREDENTIAL_TYPES[node.type.split('.')[1]] ?? [];
		node.credentials = Object.fromEntries(
			Object.entries(credentials).filter(([type]) => types.includes(type)),
		);
		if (keepsDryRun) continue;
		delete node.parameters.dryRun;
		delete node.parameters.saveMode;
		Object.assign(node, { disabled: false });
	}
	return workflow;
}

export async function publishExample(
	n8n: N8n,
	name: string,
	credentials: Credentials,
	patch?: (workflow: WorkflowJson) => void,
) {
	const workflowId = await n8n.importWorkflow(setUpExample(name, credentials), { patch });
	const [url] = await n8n.publish(workflowId);
	return { workflowId, url };
}
