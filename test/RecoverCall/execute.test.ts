import { expect, it } from 'vitest';
import { runNode } from '../support/engine';

const recover = async (item: object) =>
	(
		await runNode({
			type: 'recoverCall',
			items: [item],
			settings: { onError: 'continueRegularOutput' },
		})
	).json[0];

it('gives nothing for a failure that n8n has kept', async () => {
	expect([
		await recover({ execution: { id: '1', lastNodeExecuted: 'Log' } }),
		await recover({ trigger: { mode: 'trigger' } }),
	]).toEqual([[], []]);
});

it('says so when a lost execution was not kept', async () => {
	expect(await recover({ execution: { id: '1' } })).toMatchObject([
		{ details: { code: 'NOT_KEPT' } },
	]);
});

it("looks for a typed id, whatever the Error Trigger's sample says", async () => {
	const { error } = await runNode({
		type: 'recoverCall',
		parameters: { executionId: '7' },
		items: [{ execution: { id: 231, lastNodeExecuted: 'Sample' } }],
	});
	expect(error?.message).toContain('execution "7"');
});
