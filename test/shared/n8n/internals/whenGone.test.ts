import { ExecuteContext } from 'n8n-core';
import { afterEach, expect, it, vi } from 'vitest';
import { readResponse } from '../../../../nodes/RateLimitGuard/operations/report/readResponse';
import { deliveryIdentity } from '../../../../nodes/shared/inbox/identity';
import { execute, openInbox, receiverOf } from '../../../../nodes/shared/n8n/inboxTrigger';
import { hashOfWorkflow } from '../../../../nodes/shared/n8n/internals/hashOfWorkflow';
import { interceptReply } from '../../../../nodes/shared/n8n/internals/interceptReply';
import { LostReply } from '../../../../nodes/shared/salesforce/errors';
import { failureOfError } from '../../../../nodes/shared/n8n/salesforce/failureOfError';
import { blanks, guard } from '../../../RateLimitGuard/guard';
import { itemsOf, runNode, runWorkflow } from '../../../support/engine';
import { startService } from '../../../support/startService';
import { useSalesforce } from '../../../support/useSalesforce';

// Each test takes from n8n one thing that it does not document. test/e2e/internals.test.ts has them in place.

const { sf, node } = await useSalesforce();
const context = ExecuteContext.prototype as unknown as Record<string, unknown>;
afterEach(() => {
	delete context.getConnections;
	delete context.getExecuteData;
});

it.each([
	[200, true],
	[500, false],
])('learns of a reply with status %i that passes by `send`', async (status, succeeded) => {
	const handle = vi.fn(async () => undefined);
	const service = await startService((_request, response) => {
		interceptReply(response as never, handle);
		response.writeHead(status).end('7');
	});
	expect(await (await fetch(service.url)).text()).toBe('7');
	await vi.waitFor(() => expect(handle.mock.calls).toEqual([[succeeded, undefined]]));
	service.close();
});

it('paces each item once without the connections', async () => {
	context.getConnections = undefined;
	const run = await runWorkflow({
		nodes: [
			{ name: 'Pace', ...guard({ operation: 'pace', limit: 3, windowSeconds: 0.02 }).node },
			{ name: 'Call', type: 'pass' },
			{ name: 'After', type: 'pass' },
		],
		links: [
			['Input', 'Pace'],
			['Pace', 'Call', 1],
			['Call', 'Pace'],
			['Pace', 'After'],
		],
		items: blanks(7).map((json) => ({ json })),
	});
	for (const name of ['Call', 'After'])
		expect(itemsOf(run, name).map(({ json }) => json.n)).toEqual([0, 1, 2, 3, 4, 5, 6]);
});

it('repeats a whole batch, and doubles nothing, when tries cannot be told from runs', async () => {
	const { getExecuteData } = ExecuteContext.prototype;
	context.getExecuteData = function (this: ExecuteContext) {
		return { ...getExecuteData.call(this) };
	};
	const lead = (LastName: string) => ({
		LastName,
		Company: 'Acme',
		Email: `${LastName}@acme.example`,
	});
	const { json } = await runNode({
		...node('salesforceSafeUpsert', {
			object: 'Lead',
			record: '={{ $json }}',
			matchFields: ['Email'],
		}),
		items: [{ LastName: 'No Email' }, lead('ann')],
		settings: { onError: 'continueRegularOutput', retryOnFail: true },
	});
	expect(json[0]).toMatchObject([
		{ details: { code: 'BLANK_MATCH_KEY' } },
		{ salesforce: { action: 'unchanged' } },
	]);
	expect(sf.records('Lead')).toHaveLength(1);
});

it('takes an error in other words for one of unknown cause', () => {
	const message = 'Die Anmeldung muss erneuert werden';
	expect(failureOfError(new Error(message))).toBeInstanceOf(LostReply);
	expect(readResponse({ error: message }).health).toBe('failed');
});

it('runs a call once, and keeps nothing, when the end of an execution cannot be seen', async () => {
	const node = { id: 'node', name: 'Trigger', typeVersion: 2, parameters: { store: 'memory' } };
	const inputs: object[] = [];
	const [warn, addExecutionHints] = [vi.fn(), vi.fn()];
	const trigger = {
		getNode: () => node,
		getWorkflow: () => ({ id: 'workflow' }),
		getInstanceId: () => 'instance',
		getExecutionId: () => '1',
		getMode: () => 'trigger',
		getInputData: () => inputs,
		getChildNodes: () => [],
		addExecutionHints,
		logger: { warn },
	} as never;
	const [inbox, receiver] = [await openInbox(trigger), receiverOf(trigger)];
	const label = { provider: 'github', callId: null, event: null };
	inputs.push({
		json: {},
		inboxId: await inbox.add(deliveryIdentity(receiver, ['a']), receiver, label, [{}]),
	});
	expect([await execute(trigger), await execute(trigger)]).toEqual([[[{ json: {} }]], [[]]]);
	expect([(await inbox.all()).entries.size, warn.mock.calls.length]).toEqual([0, 1]);
	expect(addExecutionHints.mock.calls[0][0].message).toContain('will not run again');
});

it('sees no change, and so repeats no call, when a node is not shown its workflow', () => {
	const [one, other] = ['one', 'other'].map((name) => ({ nodes: { [name]: {} } }));
	const hashes = (key: string) =>
		new Set([one, other].map((workflow) => hashOfWorkflow({ [key]: workflow } as never)));
	expect([hashes('workflow').size, hashes('renamed').size]).toEqual([2, 1]);
});
