import { describe, expect, it } from 'vitest';
import { DANA, guest, meeting, SAM, useCalls } from './useCalls';

const { sf, ids, run, find, save, undo, deal, otherDeal, taskOf, takeRoleAway } = await useCalls();
const actions = [{ text: 'Send a quote', owner: 'Sam', isOurs: true }];

describe('without a role above the reps', () => {
	it('saves a call, and brings its approval and its Undo in further Tasks', async () => {
		takeRoleAway();
		const review = [{ field: 'NextStep', value: 'Sign', reason: 'In doubt.' }];
		const { held, task } = await save(
			meeting('a'),
			{ Amount: 48_000 },
			{ extraction: { actions, review } },
		);
		await run('applyApproved', held[0]);
		const { left } = await undo({}, { callId: 'a' });
		await undo({}, { callId: 'a' });
		expect([deal().Amount, deal().NextStep, taskOf('a').Description]).toEqual([
			40_000,
			'Review the pilot',
			task.text,
		]);
		expect(left).toEqual([
			{ id: taskOf('a action 1').Id, reason: expect.stringContaining('insufficient access') },
		]);
		const further = {
			WhatId: ids.opportunityId,
			OwnerId: ids.samId,
			IsClosed: true,
			Subject: expect.stringMatching(/^Update: Call with Dana Whitfield on /),
		};
		expect(sf.records('Task').slice(2)).toMatchObject([
			{
				...further,
				Description: expect.stringMatching(
					/^Update of .*\n\nChanged on .*\n- Next Step: Review the pilot → Sign$/,
				),
			},
			{
				...further,
				Description: expect.stringMatching(
					/This call was undone.\n\nPut back\n- Amount[^]*Its Task was left/,
				),
			},
		]);
		expect(sf.records('Task').filter(({ TaskSubtype }) => TaskSubtype === 'Call')).toHaveLength(1);
	});

	it('gives a deal that the call reaches only in a repeat a Task with the whole text', async () => {
		takeRoleAway();
		const other = otherDeal();
		await save(meeting('a'), { Amount: 48_000 });
		sf.remove('Opportunity', other);
		for (let n = 0; n < 2; n++) await save(meeting('a'), { Amount: 48_000 });
		expect(sf.records('Task')).toMatchObject([
			{ WhatId: ids.accountId },
			{ WhatId: ids.opportunityId, Description: expect.stringMatching(/^Summary[^]*→ \$48,000/) },
		]);
	});

	it('says so in a dry run, and not when it has the role', async () => {
		expect((await save(meeting('a'), {}, { dryRun: true })).warnings).toBeUndefined();
		const OwnerId = sf.insert('User', { LastName: 'Roleless', Email: 'kim@routewise.example' });
		sf.update('Opportunity', ids.opportunityId, { OwnerId });
		expect(
			(await save(meeting('a', { participants: [DANA] }), {}, { dryRun: true })).warnings,
		).toEqual([expect.stringContaining("a role above the reps' roles")]);
	});
});

it('says in a dry run that sharing would refuse the update, and what to grant', async () => {
	takeRoleAway();
	sf.access.modifiesAllOf.delete('Opportunity');
	const record = { Id: ids.opportunityId, Amount: 1 };
	const [[upserted]] = await run(
		'upsert',
		{},
		{ object: 'Opportunity', matchFields: ['Id'], record, dryRun: true },
	);
	const results = [upserted, await save(meeting('a'), { Amount: 48_000 }, { dryRun: true })];
	expect(sf.writes).toEqual([]);
	results.push(await save(meeting('a'), { Amount: 48_000 }));
	for (const { error } of results) expect(error).toContain('Modify All Records');
	expect(taskOf('a').Description).not.toContain('Changed on');
});

it('knows its reps in a sandbox', async () => {
	sf.update('User', ids.samId, { Email: `${SAM.email}.invalid` });
	otherDeal({ OwnerId: sf.userId });
	expect((await find(meeting('a'))).salesforce.opportunity.Id).toBe(ids.opportunityId);
	const { review } = await save(
		meeting('a'),
		{},
		{ extraction: { review: [{ field: 'Amount', value: 1 }] } },
	);
	await save(meeting('b', { participants: [SAM, guest('lee@northwind.example')] }));
	const record = {
		LastName: 'Okoro',
		Company: 'Acme',
		Email: 'ada@acme.example',
		'Owner.Email': SAM.email,
	};
	await run('upsert', {}, { object: 'Lead', matchFields: ['Email'], record });
	expect([review.ownerEmail, ...sf.records('Lead').map(({ OwnerId }) => OwnerId)]).toEqual([
		SAM.email,
		ids.samId,
		ids.samId,
	]);
});
