import example from '../../examples/call-to-salesforce.json';
import type { N8n } from '../support/n8n';
import { addSignIn } from '../support/n8n/signIns';
import type { SalesforceStandIn } from '../support/salesforce';
import { CALLER, STARTED_AT, TRANSCRIPT } from './sampleCall';

/** Does what the example's notes say: chooses credentials, turns Dry Run off and publishes. */
export async function publishCallWorkflow(n8n: N8n, sf: SalesforceStandIn, openAi: object) {
	const { credentials } = await addSignIn(n8n, sf, 'oAuth2');
	const workflowId = await n8n.importWorkflow(example, {
		credentials: { ...credentials, openAiApi: await n8n.addCredential('openAiApi', openAi) },
		patch: ({ nodes }) => nodes.forEach(({ parameters }) => delete parameters.dryRun),
	});
	const [url] = await n8n.publish(workflowId);
	const call = {
		id: 'call_demo_1',
		startedAt: STARTED_AT,
		durationSeconds: 412,
		direction: 'outbound',
		customerPhone: CALLER,
		transcript: TRANSCRIPT,
	};
	let deliveries = 0;
	const deliver = async () => {
		await fetch(url, {
			method: 'POST',
			headers: { 'content-type': 'application/json' },
			body: JSON.stringify(call),
		});
		return (await n8n.waitForExecutions(workflowId, ++deliveries))[deliveries - 1];
	};
	return { workflowId, deliver };
}
