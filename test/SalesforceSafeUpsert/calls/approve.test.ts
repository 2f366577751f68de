import { expect, it } from 'vitest';
import { hoursAgo, meeting, useCalls } from './useCalls';

const { sf, run, save, undo, deal, taskOf, edit, entryOf, loseStore } = await useCalls();
const hold = async (values: object) => {
	const review = Object.entries(values).map(([field, value]) => ({
		field,
		value,
		reason: 'In doubt.',
	}));
	return (await save(meeting('a', { startedAt: hoursAgo(9) }), {}, { extraction: { review } }))
		.held[0];
};
const approve = async (item: object, parameters?: object) =>
	(await run('applyApproved', item, parameters))[0][0];

it('writes once, notes the decision, and tells the Task', async () => {
	const item = await hold({ Amount: 48_000 });
	sf.clearRequests();
	expect([(await approve(item, { dryRun: true })).salesforce.action, sf.writes]).toEqual([
		'updated',
		[],
	]);
	expect((await approve(item)).salesforce.changes).toEqual({
		Amount: { from: 40_000, to: 48_000 },
	});
	edit({ Amount: 40_000 });
	expect([(await approve(item)).salesforce.action, deal().Amount]).toEqual(['unchanged', 40_000]);
	expect(taskOf('a').Description).toMatch(
		/^Summary: .*\n\nChanged on .*\n- Amount: \$40,000 → \$48,000$/,
	);
	expect((await entryOf('a')).decisions).toMatchObject([{ kind: 'accepted' }]);
});

it('saves the other values when the rep has edited one, and adds to a field that has grown', async () => {
	const item = await hold({ Amount: 48_000, NextStep: 'Sign', Competition__c: 'Mapwise' });
	edit({ Amount: 45_000, Competition__c: 'Fleetly' });
	expect((await approve(item)).salesforce.skipped).toEqual([
		{ field: 'Amount', reason: 'changedSince' },
	]);
	expect(deal()).toMatchObject({
		Amount: 45_000,
		NextStep: 'Sign',
		Competition__c: 'Fleetly\nMapwise',
	});
	expect(taskOf('a').Description).toMatch(
		/Not saved\n- Amount: \$48,000\n +Somebody has changed it since/,
	);
});

it.each([
	['The deal is closed', () => edit({ StageName: 'Closed Won' })],
	['A newer call', () => save(meeting('b'), { Amount: 40_000 })],
	['The call was undone', () => undo({}, { callId: 'a' })],
])('refuses an approval that is out of date: %s', async (reason, meanwhile) => {
	const item = await hold({ Amount: 48_000 });
	await meanwhile();
	for (let n = 0; n < 2; n++)
		expect(await approve(item)).toMatchObject({
			error: expect.stringContaining(reason),
			details: { code: 'STALE_APPROVAL' },
		});
	expect(deal().Amount).toBe(40_000);
});

it('writes a value that the approver has corrected, and can undo it', async () => {
	const item = await hold({ Amount: 48_000 });
	item.salesforce.approval.changes.Amount.to = '47500';
	await approve(item);
	expect([deal().Amount, (await entryOf('a')).decisions]).toMatchObject([
		47_500,
		[{ kind: 'corrected' }],
	]);
	await undo(item);
	expect(deal().Amount).toBe(40_000);
});

it('keeps a value held when its write fails', async () => {
	const item = await hold({ Amount: 48_000 });
	let isFrozen = true;
	sf.rowRule('Opportunity', () =>
		isFrozen ? { statusCode: 'FIELD_CUSTOM_VALIDATION_EXCEPTION', message: 'Frozen' } : undefined,
	);
	expect((await approve(item)).error).toContain('Frozen');
	expect((await entryOf('a')).proposals).toMatchObject([{ status: 'held', reason: 'doubted' }]);
	isFrozen = false;
	expect((await approve(item)).salesforce.action).toBe('updated');
});

it('still applies an approval when the journal is lost', async () => {
	const item = await hold({ Amount: 48_000 });
	loseStore();
	await approve(item);
	expect(deal().Amount).toBe(48_000);
});
