import { expect, it } from 'vitest';
import { DANA, guest, hoursAgo, meeting, SAM, useCalls } from './useCalls';

const { sf, ids, run, save, undo, deal, taskOf, edit, otherDeal } = await useCalls();
const action = (text: string) => ({ text, owner: 'Sam', isOurs: true, dueDate: null });

it('puts back what a call changed, says what it left, and stays undone', async () => {
	sf.update('Opportunity', ids.opportunityId, { Competition__c: 'Fleetly' });
	const values = {
		Amount: 48_000,
		NextStep: 'Sign',
		Champion__c: 'Priya',
		Competition__c: 'Mapwise',
	};
	const call = meeting('a', {
		participants: [SAM, DANA, guest('lee@harbor-freightways.example', 'Lee Park')],
	});
	const more = {
		extraction: { actions: [action('Send a quote'), action('Book a demo')] },
		options: { createContacts: true },
	};
	const { salesforce, actionItems } = await save(call, values, more);
	edit({ NextStep: 'Call the CFO' });
	sf.update('Task', actionItems[1].id, { Status: 'Completed' });

	sf.clearRequests();
	const planned = await undo({ salesforce }, { dryRun: true });
	expect(sf.writes).toEqual([]);
	const undone = await undo({ salesforce });
	expect(undone).toEqual({ ...planned, dryRun: false });
	expect(deal()).toMatchObject({
		Amount: 40_000,
		NextStep: 'Call the CFO',
		Champion__c: null,
		Competition__c: 'Fleetly',
	});
	expect(undone.left).toMatchObject([
		{ field: 'NextStep' },
		{ id: actionItems[1].id },
		{ id: sf.records('Contact')[1].Id },
	]);
	expect([sf.records('Task').length, sf.records('OpportunityContactRole')]).toEqual([2, []]);
	expect(taskOf('a').Description.split('\n')).toEqual([
		'Summary: A good call.',
		'',
		'This call was undone.',
		'',
		'Put back',
		'- Amount: $48,000 → $40,000',
		'- Champion: Priya → (empty)',
		'- Competition: removed Mapwise',
		'',
		'Still changed on Harbor Freightways: route planning',
		'- Next Step: Review the pilot → Sign',
		'   Somebody has changed it since.',
		'',
		'Action items',
		'- Sam: Send a quote',
		'   Its Task was deleted.',
		'- Sam: Book a demo',
		'   Its Task was left. Somebody has worked on it since.',
	]);

	sf.clearRequests();
	expect([(await undo({ salesforce })).action, (await save(call, values, more)).reason]).toEqual([
		'unchanged',
		'undone',
	]);
	expect(sf.writes).toEqual([]);
});

it("takes an old call's ID, and leaves what a later call wrote", async () => {
	await save(meeting('a', { startedAt: hoursAgo(9) }), { Amount: 41_000, NextStep: 'Demo' });
	await save(meeting('b'), { Amount: 48_000 });
	sf.age('Task', taskOf('a').Id, 400);
	expect(await undo({}, { callId: 'a' })).toMatchObject({ left: [{ field: 'Amount' }] });
	expect(deal()).toMatchObject({ Amount: 48_000, NextStep: 'Review the pilot' });
});

it('leaves a Lead that the call created', async () => {
	const { salesforce, id } = await save(
		meeting('a', { participants: [guest('lee@northwind.example')] }),
		{ LastName: 'Park' },
	);
	expect([await undo({ salesforce }), sf.records('Lead')]).toMatchObject([
		{ left: [{ id }] },
		[{ LastName: 'Park' }],
	]);
});

it('undoes a result of Create or Update', async () => {
	const [[item]] = await run(
		'upsert',
		{},
		{ object: 'Opportunity', matchFields: ['Id'], record: { Id: ids.opportunityId, Amount: 1 } },
	);
	await undo(item);
	expect(deal().Amount).toBe(40_000);
});

it('refuses an unknown call', async () => {
	await save(meeting('a'), { Amount: 48_000 });
	for (const callId of ['A', "b' OR CallObject != '"])
		expect(await undo({}, { callId })).toMatchObject({ details: { code: 'NOT_FOUND' } });
	expect(await undo({})).toMatchObject({ details: { code: 'NOTHING_TO_UNDO' } });
});

it.each([
	['a', 'b'],
	['b', 'a'],
])('comes back to the first value when %s is undone before %s', async (...order) => {
	await save(meeting('a', { startedAt: hoursAgo(9) }), { Amount: 41_000 });
	await save(meeting('b'), { Amount: 48_000 });
	for (const callId of order) await undo({}, { callId });
	expect(deal().Amount).toBe(40_000);
	expect((await save(meeting('c'), { Amount: 50_000 })).action).toBe('updated');
});

it('puts back a held value that was approved, and says nothing of one that was not', async () => {
	const review = (field: string, value: unknown) => ({
		extraction: { review: [{ field, value, reason: 'In doubt.' }] },
	});
	await run('applyApproved', (await save(meeting('a'), {}, review('Amount', 48_000))).held[0]);
	await save(meeting('b'), {}, review('NextStep', 'Sign'));
	edit({ NextStep: 'Mine' });
	expect([await undo({}, { callId: 'a' }), await undo({}, { callId: 'b' })]).toMatchObject([
		{ changes: { Amount: { to: 40_000 } } },
		{ action: 'unchanged', left: [] },
	]);
});

it('leaves the value of a later call that a held one happens to share', async () => {
	const review = [{ field: 'Amount', value: 48_000, reason: 'In doubt.' }];
	await save(meeting('a', { startedAt: hoursAgo(9) }), {}, { extraction: { review } });
	await save(meeting('b'), { Amount: 48_000 });
	await undo({}, { callId: 'a' });
	expect(deal().Amount).toBe(48_000);
});

it('leaves what a later call has confirmed, until that call is undone too', async () => {
	const values = { Amount: 48_000, Competition__c: 'Mapwise' };
	await save(meeting('a', { startedAt: hoursAgo(9) }), values);
	await save(meeting('b'), values);
	expect((await undo({}, { callId: 'a' })).left).toHaveLength(2);
	expect(deal()).toMatchObject(values);
	await undo({}, { callId: 'b' });
	expect(deal()).toMatchObject({ Amount: 40_000, Competition__c: null });
});

it('takes only its own part out of a field that has grown since', async () => {
	await save(meeting('a', { startedAt: hoursAgo(9) }), { Competition__c: 'Mapwise' });
	await save(meeting('b'), { Competition__c: 'Fleetly' });
	edit({ Competition__c: `Mine\r\n${deal().Competition__c}` });
	await undo({}, { callId: 'a' });
	expect(deal().Competition__c).toBe('Mine\nFleetly');
});

it('puts back a text of 31,900 characters', async () => {
	const Description = 'Old notes. '.repeat(2900).trim();
	sf.update('Opportunity', ids.opportunityId, { Description });
	const fieldRules = { entries: [{ field: 'Description', rule: 'overwrite' }] };
	await save(meeting('a'), { Description: 'New' }, { fieldRules });
	expect([deal().Description, taskOf('a').Description.length < 1000]).toEqual(['New', true]);
	await undo({}, { callId: 'a' });
	expect(deal().Description).toBe(Description);
});

it('takes turns with a repeat and an approval that race it', async () => {
	sf.settings.latencyMs = 10;
	for (const id of ['a', 'b', 'c', 'd']) {
		const review = [{ field: 'NextStep', value: 'Sign', reason: 'In doubt.' }];
		const { held } = await save(meeting(id), {}, { extraction: { review } });
		await Promise.all([
			save(meeting(id), { Amount: 48_000 }),
			run('applyApproved', held[0]),
			new Promise((resolve) => setTimeout(resolve, 15 * 'abcd'.indexOf(id))).then(() =>
				undo({}, { callId: id }),
			),
		]);
		expect(deal()).toMatchObject({ Amount: 40_000, NextStep: 'Review the pilot' });
	}
});

it('undoes a call whose Task the rep has rewritten and moved', async () => {
	await save(meeting('a'), { Amount: 48_000 });
	const WhatId = otherDeal();
	sf.update('Task', taskOf('a').Id, { Description: 'Only mine', WhatId });
	await undo({}, { callId: 'a' });
	expect([deal().Amount, taskOf('a')]).toMatchObject([
		40_000,
		{
			WhatId,
			Description: expect.stringMatching(/^Only mine\n\nUpdate of .*\n\nThis call was undone/),
		},
	]);
});

it('comes back to the first value when the Undo of the later call fails at first', async () => {
	await save(meeting('a', { startedAt: hoursAgo(9) }), { Amount: 41_000 });
	await save(meeting('b'), { Amount: 48_000 });
	let count = 0;
	sf.rowRule('Opportunity', () =>
		count++ ? undefined : { statusCode: 'UNKNOWN_EXCEPTION', message: 'Not now' },
	);
	expect((await undo({}, { callId: 'b' })).error).toContain('Not now');
	for (const callId of ['a', 'b']) await undo({}, { callId });
	expect(deal().Amount).toBe(40_000);
});
