import { afterAll, expect, it } from 'vitest';
import type { DealScore } from '../../nodes/shared/contracts/dealScore';
import { sendSigned } from '../CallWebhookTrigger/senders';
import { callCredentials } from '../demo/callWorkflow';
import {
	answerAsRecorded,
	expectCarefulRecords,
	expectManagersMarks,
	ORDERS,
	playDeal,
	SAM,
	type Order,
} from '../SalesforceSafeUpsert/calls/sixCalls/sixCalls';
import { startModel } from '../support/model';
import { outputOf, startN8n } from '../support/n8n';
import { publishExample } from '../support/n8n/publishExample';
import { startSalesforce } from '../support/salesforce';

const [sf, model, n8n] = await Promise.all([startSalesforce(), startModel(), startN8n()]);
afterAll(async () => await Promise.all([n8n.stop(), sf.close(), model.close()]));

it.each(Object.keys(ORDERS) as Order[])(
	'leaves what a careful rep would have, %s',
	async (order) => {
		sf.reset();
		const samId = sf.insert('User', {
			LastName: 'Rivera',
			Email: SAM.email,
			UserRoleId: sf.useDefaultSharing(),
		});
		const credentials = await callCredentials(n8n, sf, { apiKey: model.apiKey, url: model.url });
		const { url, workflowId } = await publishExample(
			n8n,
			'call-to-salesforce',
			credentials,
			({ nodes }) => {
				Object.assign(nodes[0].parameters, { provider: 'fathom', path: order });
				Object.assign(nodes[2].parameters, { method: 'meddpicc' });
				Object.assign(nodes[4].parameters, { options: { createContacts: true } });
			},
		);
		const approving = await n8n.chain([
			{
				name: 'Node',
				type: 'salesforceSafeUpsert',
				typeVersion: 3,
				credentials,
				parameters: { operation: 'applyApproved' },
				settings: { onError: 'continueRegularOutput' },
			},
		]);
		const scoring = await n8n.chain([
			{
				name: 'Node',
				type: 'salesforceSafeUpsert',
				typeVersion: 3,
				credentials,
				parameters: { resource: 'call', operation: 'scoreDeal', deals: 'allOpen' },
			},
		]);
		const levelsAfter = new Map<number, number[]>();
		let count = 0;
		await playDeal(sf, samId, order, {
			async save(n, { startedAt, title, turns }, attendees) {
				answerAsRecorded(model, order, n);
				model.requests.length = 0;
				await sendSigned(url, 'fathom', {
					recording_id: `${order} ${n}`,
					title,
					recording_start_time: startedAt,
					recording_end_time: new Date(Date.parse(startedAt) + 900_000).toISOString(),
					calendar_invitees: [
						{ ...SAM, is_external: false },
						...attendees.map((each) => ({ ...each, is_external: true })),
					],
					transcript: turns.map(({ speaker, text }) => ({
						speaker: { display_name: speaker },
						text,
					})),
				});
				const execution = (await n8n.waitForExecutions(workflowId, ++count))[count - 1];
				expect([execution.error, model.requests.length]).toEqual([undefined, 2]);
				// The first call has no deal yet, and calls out of order compare only once all are in.
				if (count > 1 && (order === 'inOrder' || count === 6)) {
					const [{ salesforce }] = outputOf<{ salesforce: DealScore }>(
						await scoring.deliver(),
						'Node',
					);
					levelsAfter.set(
						count,
						salesforce.elements.map(({ level }) => level),
					);
					const hasLeft = salesforce.warnings.some(({ code }) => code === 'championLeft');
					expect(hasLeft).toBe(count === 4);
				}
				return outputOf(execution, 'Save the Call', 1);
			},
			approve: async (item) => await approving.deliver([item]),
		});
		expectCarefulRecords(sf);
		expectManagersMarks(levelsAfter);
	},
);
