import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { entryOfRelease2 } from '../../../nodes/shared/callSync/journal/release2';
import { hoursAgo, meeting, useCalls } from './useCalls';

const { sf, ids, run, save, undo, deal, otherDeal, taskOf, editTask } = await useCalls();
const MARK = 'For Undo and later calls, please keep: ';

/** This leaves a Task and a deal as release 2.0 did. */
function savedByRelease2(
	CallObject: string,
	line: object,
	values: object = {},
	text = 'A good call.',
) {
	const json = JSON.stringify({
		version: 1,
		at: hoursAgo(2),
		id: ids.opportunityId,
		changes: {},
		...line,
	});
	const links = { WhoId: ids.contactId, WhatId: ids.opportunityId, OwnerId: ids.samId };
	sf.insert('Task', {
		...links,
		CallObject,
		Status: 'Completed',
		Description: `${text}\n\n${MARK}${json}`,
	});
	sf.update('Opportunity', ids.opportunityId, values);
	return links;
}
const RAISED = { changes: { Amount: [40_000, 48_000] } };

it('keeps its place in the order of calls', async () => {
	savedByRelease2('old', { ...RAISED, confirmed: ['NextStep'] }, { Amount: 48_000 });
	const { skipped } = await save(meeting('older', { startedAt: hoursAgo(50) }), {
		Amount: 1,
		NextStep: 'Demo',
	});
	await save(meeting('newer', { startedAt: hoursAgo(1) }), { Amount: 50_000 });
	expect([skipped.map(({ reason }) => reason), deal().Amount]).toEqual([
		['newerCall', 'newerCall'],
		50_000,
	]);
});

it('writes nothing for a repeat, and can still be undone with its action item', async () => {
	const text =
		'A good call.\n\nChanged on X\n- Amount: 40,000 → 48,000\n- Competition: added Mapwise\n\nAction items\n- Sam: Send a quote';
	const changes = { ...RAISED.changes, Competition__c: { added: '\nMapwise', result: 'x' } };
	const links = savedByRelease2(
		'old',
		{ changes, actions: 1 },
		{ Amount: 48_000, Competition__c: 'Fleetly\nMapwise' },
		text,
	);
	sf.insert('Task', { ...links, CallObject: 'old action 1', Subject: 'Send a quote' });
	const actions = [{ text: 'Mail the offer', owner: 'Sam', isOurs: true }];
	await save(
		meeting('old', { provider: 'gong' }),
		{ Amount: 48_000, Competition__c: 'Map Wise' },
		{ extraction: { actions } },
	);
	expect(sf.writes).toEqual([]);
	editTask('old', (each) => `${each} {my note}`);
	await undo({}, { callId: 'old' });
	expect(deal()).toMatchObject({ Amount: 40_000, Competition__c: 'Fleetly' });
	expect(sf.records('Task')).toMatchObject([
		{ Description: expect.stringMatching(/^A good call[^]*\{my note\}\n\nUpdate of/) },
	]);
	expect(taskOf('old').Description).not.toContain(MARK);
});

it('is completed if it was cut off between its Task and its update', async () => {
	savedByRelease2('old', RAISED);
	await save(meeting('old'), { Amount: 48_000 });
	expect([deal().Amount, sf.records('Task').length]).toEqual([48_000, 1]);
});

it('stays undone, and stays on its record', async () => {
	savedByRelease2('undone', { ...RAISED, undone: true });
	savedByRelease2('elsewhere', {});
	expect((await save(meeting('undone'), { Amount: 48_000 })).reason).toBe('undone');
	sf.insert('OpportunityContactRole', { OpportunityId: otherDeal(), ContactId: ids.contactId });
	expect([(await save(meeting('elsewhere'), { Amount: 1 })).reason, sf.writes]).toEqual([
		'savedElsewhere',
		[],
	]);
});

it('goes back past a call that release 2.0 has undone', async () => {
	savedByRelease2('first', { changes: { Amount: [40_000, 41_000] }, undone: true });
	savedByRelease2('second', { changes: { Amount: [41_000, 48_000] } }, { Amount: 48_000 });
	await undo({}, { callId: 'second' });
	expect(deal().Amount).toBe(40_000);
});

it('keeps a held value held in a repeat, applies its pending approval, and undoes that', async () => {
	savedByRelease2('old', { held: RAISED.changes });
	await save(meeting('old'));
	expect(deal().Amount).toBe(40_000);
	const changes = { Amount: { from: 40_000, to: 48_000 } };
	await run('applyApproved', {
		salesforce: { approval: { version: 1, object: 'Opportunity', id: ids.opportunityId, changes } },
	});
	expect(deal().Amount).toBe(48_000);
	await undo({}, { callId: 'old' });
	expect(deal().Amount).toBe(40_000);
});

it('undoes nothing by a line that names another record', async () => {
	const id = otherDeal({ Amount: 48_000 });
	savedByRelease2('old', { ...RAISED, id });
	expect((await undo({}, { callId: 'old' })).details.code).toBe('NOT_FOUND');
});

it('reads or passes over any last line', async () => {
	const keys = ['version', 'at', 'id', 'changes', 'held', 'confirmed', 'created', 'undone'];
	const whole = { version: 1, at: '2027-01-01', id: '0065g000000000BAAQ', ...RAISED };
	await fc.assert(
		fc.property(
			fc.dictionary(fc.constantFrom(...keys), fc.jsonValue(), { maxKeys: 2 }),
			fc.string(),
			(spoiled, typed) => {
				const Description = MARK + JSON.stringify({ ...whole, ...spoiled }) + typed;
				const entry = entryOfRelease2({ Id: 't', WhatId: whole.id, Description }, 'org', 'UTC');
				if (Object.keys(spoiled).length === 0) expect(entry?.proposals).toHaveLength(1);
				for (const { recordId } of entry?.proposals ?? []) expect(recordId).toBe(whole.id);
			},
		),
		{ seed: 23, numRuns: 3000 },
	);
});
