import { randomUUID } from 'node:crypto';
import { sendSigned } from '../CallWebhookTrigger/senders';
import { callCredentials } from '../demo/callWorkflow';
import { ANSWERS, RETELL_CALL, seedCustomer } from '../demo/sampleCall';
import { startModel } from '../support/model';
import type { N8n, WorkflowJson } from '../support/n8n';
import { webhookNode, workflowOf } from '../support/n8n/chain';
import { hasEnded } from '../support/n8n/executions';
import { setUpExample } from '../support/n8n/publishExample';
import { waitFor } from '../support/n8n/waitFor';
import type { SalesforceStandIn } from '../support/salesforce';
import { figure, type Row } from './measure';

const { Paper_Process__c: _invented, ...TRUE_ANSWERS } = ANSWERS;
const [WARM_UPS, ROUNDS] = [20, 41];

export async function oneCall(n8n: N8n, sf: SalesforceStandIn): Promise<Row[]> {
	sf.reset();
	const { opportunityId } = seedCustomer(sf);
	const model = await startModel();
	model.script(TRUE_ANSWERS);
	const credentials = await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url });

	/** Publishes the workflow. Its function times one call, from sending to the end of the last node. */
	async function timer(workflow: WorkflowJson, writes: boolean) {
		const workflowId = await n8n.importWorkflow(workflow);
		const [url] = await n8n.publish(workflowId);
		let count = 0;
		return async () => {
			sf.update('Opportunity', opportunityId, { Amount: 1 });
			const sentAt = Date.now();
			await sendSigned(url, 'retell', {
				event: 'call_ended',
				call: { ...RETELL_CALL, call_id: randomUUID() },
			});
			// Asking n8n while it works would slow it down.
			if (writes)
				await waitFor('the write', () => sf.get('Opportunity', opportunityId).Amount === 48_000);
			await new Promise((resolve) => setTimeout(resolve, 200));
			const { id } = await waitFor(
				'the execution',
				async () => (await n8n.summaries(workflowId)).filter(hasEnded)[count],
			);
			const { runData } = await n8n.readExecution(id);
			count++;
			return (
				Math.max(
					...Object.values(runData).map(
						([{ startTime, executionTime }]) => startTime + executionTime,
					),
				) - sentAt
			);
		};
	}
	const noOperations = (length: number) =>
		workflowOf([
			{ ...webhookNode(), credentials: undefined },
			...Array.from({ length }, (_, n) => ({ name: `${n}`, type: 'n8n-nodes-base.noOp' })),
		]);

	const timers = [
		await timer(noOperations(4), false),
		await timer(setUpExample('call-to-salesforce', credentials), true),
	];
	// In turns, so that a busy moment of the machine slows all of them alike.
	const times = timers.map((): number[] => []);
	for (let round = 0; round < WARM_UPS + ROUNDS; round++)
		for (const [at, once] of timers.entries()) times[at].push(await once());
	const [bare, example] = times.map(
		(all) => all.slice(WARM_UPS).sort((a, b) => a - b)[ROUNDS >> 1],
	);
	await model.close();
	return [
		['One call, Webhook and four No Operations', `${bare} ms`],
		['One call, the first example', `${example} ms`],
		['  times as long', figure(example / bare, 2), 'at most 1.8', example <= 1.8 * bare],
	];
}
