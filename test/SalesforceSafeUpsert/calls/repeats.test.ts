import { describe, expect, it } from 'vitest';
import { DANA, guest, hoursAgo, meeting, SAM, useCalls } from './useCalls';

const calls = await useCalls();
const {
	sf,
	ids,
	run,
	find,
	save,
	undo,
	deal,
	otherDeal,
	taskOf,
	edit,
	editTask,
	entryOf,
	loseStore,
} = calls;
const actions = [{ text: 'Send a quote', owner: 'Sam', isOurs: true }];
const refuseOnce = (object: string) => {
	let count = 0;
	sf.rowRule(object, () =>
		count++ === 0 ? { statusCode: 'UNKNOWN_EXCEPTION', message: 'Not now' } : undefined,
	);
};
const saveUnread = async (call: object) =>
	await run('saveCall', {
		...(await find(call)),
		error: 'The model is down.',
		details: { category: 'model' },
	});

describe('a call that the model could not read', () => {
	it('goes to the deal that the rep has opened since, with its Task', async () => {
		edit({ StageName: 'Closed Lost' });
		await saveUnread(meeting('a'));
		const WhatId = otherDeal();
		await save(meeting('a'), { Amount: 48_000 });
		expect([sf.get('Opportunity', WhatId).Amount, sf.records('Task')]).toMatchObject([
			48_000,
			[{ WhatId, Description: expect.stringMatching(/^Summary/) }],
		]);
	});

	it('goes to the person if the rep has closed the only deal, and stays on its timeline', async () => {
		await saveUnread(meeting('a'));
		edit({ StageName: 'Closed Won' });
		expect(await save(meeting('a'), { Title: 'COO' })).toMatchObject({
			action: 'updated',
			id: ids.contactId,
		});
		expect(taskOf('a').WhatId).toBe(ids.opportunityId);
	});

	it('does not fail again once it has been saved', async () => {
		await save(meeting('a'), { Amount: 48_000 });
		sf.clearRequests();
		const [[{ salesforce }]] = await saveUnread(meeting('a'));
		expect([salesforce.action, sf.writes]).toEqual(['unchanged', []]);
	});
});

it('adds the text of a failed call after another call has filled the field', async () => {
	refuseOnce('Opportunity');
	const first = meeting('a', { startedAt: hoursAgo(9) });
	await save(first, { Competition__c: 'Mapwise' });
	expect(taskOf('a').Description).toMatch(/Not saved yet\n- Competition: add Mapwise/);
	await save(meeting('b'), { Competition__c: 'Fleetly' });
	await save(first, { Competition__c: 'Mapwise' });
	expect(deal().Competition__c).toBe('Fleetly\nMapwise');
	expect(taskOf('a').Description).toMatch(
		/^Summary: A good call.\n\nChanged on .*\n- Competition: added Mapwise/,
	);
});

it('finishes a failed call on its own deal, although Find now gives a tie', async () => {
	refuseOnce('Opportunity');
	await save(meeting('a'), { Amount: 48_000 });
	otherDeal();
	await save(meeting('a'), { Amount: 50_000, NextStep: 'Sign' });
	expect(deal()).toMatchObject({ Amount: 48_000, NextStep: 'Review the pilot' });
	expect((await save(meeting('a'), { Amount: 1 })).reason).toBe('savedElsewhere');
});

it('follows a Lead that was converted before its failed call ran again', async () => {
	const Email = 'lee@northwind.example';
	const leadId = sf.insert('Lead', { LastName: 'Park', Company: 'Northwind', Email });
	const call = meeting('a', { participants: [SAM, guest(Email)] });
	refuseOnce('Lead');
	await save(call, { Title: 'CTO' });
	const { contactId } = sf.convertLead(leadId);
	await save(call, { Title: 'CTO' });
	expect([sf.get('Contact', contactId).Title, sf.records('Task').length]).toEqual(['CTO', 1]);
});

it('neither writes the first deal again nor moves the Task back, once the rep has moved it', async () => {
	const item = { ...(await find(meeting('a'))), extraction: { fields: { Amount: 48_000 } } };
	await run('saveCall', item);
	const WhatId = otherDeal();
	sf.update('Task', taskOf('a').Id, { WhatId });
	edit({ Amount: 40_000 });
	await run('saveCall', { ...item, extraction: { fields: { Amount: 48_000, NextStep: 'Sign' } } });
	await undo(item);
	await run('saveCall', item);
	expect(deal()).toMatchObject({ Amount: 40_000, NextStep: 'Review the pilot' });
	expect(sf.records('Task')).toMatchObject([{ WhatId }]);
});

it.each([
	['at the end', (text: string) => `${text} and my note`],
	['in the middle', (text: string) => text.replace('Changed on', 'my note\nChanged on')],
	[
		'with the line breaks of a browser',
		(text: string) => `my note\n${text}`.replaceAll('\n', '\r\n'),
	],
])("keeps what was typed %s under the credential's own login", async (_, change) => {
	await save(meeting('a'), { Amount: 48_000 });
	editTask('a', change, { LastModifiedById: sf.userId });
	await save(meeting('a'), { Amount: 48_000, NextStep: 'Sign' });
	const { Description } = taskOf('a');
	expect(
		['my note', '→ $48,000', '→ Sign'].map((part) => Description.split(part).length - 1),
	).toEqual([1, 1, 1]);
	await undo({}, { callId: 'a' });
	expect([deal().Amount, taskOf('a').Description]).toEqual([
		40_000,
		expect.stringContaining('my note'),
	]);
});

it('brings the news in a further Task if the first one is full or deleted', async () => {
	await save(meeting('a'));
	editTask('a', () => 'x'.repeat(31_990));
	await save(meeting('a'), { Amount: 48_000 });
	expect(taskOf('a').Description).toHaveLength(31_990);
	sf.remove('Task', taskOf('a').Id);
	for (let n = 0; n < 2; n++) await save(meeting('a'), { NextStep: 'Sign' });
	expect(
		sf.records('Task').map(({ Description }) => String(Description).match(/^- [^:]+/gm)),
	).toEqual([['- Amount'], ['- Next Step']]);
});

it("tells a call's Task from its clone, as Log Call does", async () => {
	await save(meeting('a'));
	const { CallObject, WhoId, WhatId, Description, Id } = taskOf('a');
	const cloneId = sf.insert('Task', { CallObject, WhoId, WhatId, Description });
	expect((await save(meeting('a'), { Amount: 48_000 })).task).toMatchObject({
		action: 'updated',
		id: Id,
	});
	expect(sf.get('Task', cloneId).Description).toBe(Description);
	expect(
		(await run('logCall', { ...(await find(meeting('a'))), extraction: {} }))[0][0].salesforce.id,
	).toBe(Id);
});

it('keeps calls apart whose IDs differ only in case or in their provider', async () => {
	const all = [
		meeting('ab', { provider: 'gong' }),
		meeting('aB', { provider: 'gong' }),
		meeting('ab', { provider: 'zoom', startedAt: hoursAgo(1) }),
	];
	for (const call of [...all, ...all])
		await save(call, { Competition__c: `Rival${all.indexOf(call)}` });
	expect(sf.records('Task').map(({ CallObject }) => CallObject)).toEqual(['ab', 'aB', 'ab (zoom)']);
	expect((await undo({}, { callId: 'ab' })).error).toMatch(
		/Several providers.*ab \(gong\).*ab \(zoom\)/,
	);
	await undo({}, { callId: 'ab (zoom)' });
	await undo({ call: all[0] });
	expect(deal().Competition__c).toBe('Rival1');
});

it('lets no call that is dated in the future outrank the calls after it', async () => {
	await save(meeting('a', { startedAt: '2099-01-01T00:00:00Z' }), { Amount: 90_000 });
	await save(meeting('b'), { Amount: 48_000 });
	await undo({}, { callId: 'b' });
	await save(meeting('old', { startedAt: hoursAgo(50) }), { Amount: 1 });
	expect(deal().Amount).toBe(90_000);
	await save(meeting('c'), { Amount: 48_000 });
	expect(deal().Amount).toBe(48_000);
});

it('holds an addition to a full field, and adds it once there is room', async () => {
	const { length } = sf
		.describe('Opportunity')
		.fields.find(({ name }) => name === 'Competition__c')!;
	edit({ Competition__c: 'x'.repeat(length - 3) });
	const { held } = await save(meeting('a'), { Competition__c: 'Mapwise', Champion__c: 'Priya' });
	expect(held[0].salesforce.review.text).toMatch(
		/Competition: add Mapwise\n.*\n +The field is full/,
	);
	edit({ Competition__c: 'Fleetly' });
	await save(meeting('a'));
	expect(deal()).toMatchObject({ Competition__c: 'Fleetly\nMapwise', Champion__c: 'Priya' });
});

it('writes a state by its code in an org with state picklists, and puts it back', async () => {
	sf.enableStateCountryPicklists();
	const Email = 'lee@northwind.example';
	const id = sf.insert('Lead', {
		LastName: 'Park',
		Company: 'Northwind',
		Email,
		CountryCode: 'US',
	});
	for (let n = 0; n < 2; n++)
		await save(meeting('a', { participants: [SAM, guest(Email)] }), { State: 'California' });
	expect((await entryOf('a')).proposals).toMatchObject([
		{ field: 'StateCode', to: 'CA', quotes: [{}] },
	]);
	await undo({}, { callId: 'a' });
	expect(sf.get('Lead', id).StateCode).toBeNull();
});

describe('when the journal is lost', () => {
	it('finds its Task, doubles nothing, and holds what may be newer', async () => {
		const values = { Amount: 48_000, Identified_Pain__c: 'Late deliveries' };
		await save(meeting('a'), values, { extraction: { actions } });
		edit({ Amount: 45_000 });
		sf.remove('Task', sf.records('Task')[1].Id);
		loseStore();
		sf.clearRequests();
		const reworded = { ...values, Identified_Pain__c: 'Parcels arrive too slowly' };
		const { held } = await save(meeting('a'), reworded, {
			extraction: { actions, summary: 'Other words.' },
		});
		expect([sf.writes, Object.keys(held[0].salesforce.approval.changes)]).toEqual([
			[],
			Object.keys(values),
		]);
	});

	it('holds the value of an older call that arrives after a forgotten one', async () => {
		await save(meeting('newer'), { Amount: 48_000 });
		loseStore();
		await save(meeting('older', { startedAt: hoursAgo(50) }), {
			Amount: 30_000,
			Champion__c: 'Priya',
		});
		expect(deal()).toMatchObject({ Amount: 48_000, Champion__c: 'Priya' });
		expect(taskOf('older').Description).toContain(
			'Another call may have given this field a newer value.',
		);
	});

	it('makes no second Lead of a caller without a number', async () => {
		for (const Company of ['Northwind', 'Northwind Traders']) {
			await save(meeting('a', { participants: [SAM] }), { LastName: 'Park', Company });
			loseStore();
		}
		expect([sf.records('Lead').length, sf.records('Task').length]).toEqual([1, 1]);
	});

	it('says why Undo cannot act, also after a repeat', async () => {
		await save(meeting('a'), { Amount: 48_000 });
		loseStore();
		for (let n = 0; n < 2; n++) {
			expect((await undo({}, { callId: 'a' })).error).toMatch(
				/does not know what it changed.*Restore/,
			);
			await save(meeting('a', { participants: [SAM, DANA] }), { Amount: 48_000 });
		}
		expect(deal().Amount).toBe(48_000);
	});
});
