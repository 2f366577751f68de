import { describe, expect, it } from 'vitest';
import { DANA, hoursAgo, meeting, SAM } from '../SalesforceSafeUpsert/calls/useCalls';
import { openPage } from './openPage';
import { useReview } from './useReview';

const calls = await useReview();
const { sf, ids, model, saved, save, run, hear, undo, deal, taskOf, openTasks } = calls;
const VALUES = { Amount: 48_000, Competition__c: 'Fleetly' };
const ACTIONS = { extraction: { actions: [{ text: 'Send a quote', isOurs: true }] } };
const get = (id: string) => sf.get('Opportunity', id);
const whatIds = () => sf.records('Task').map(({ WhatId }) => WhatId);
const roles = () =>
	sf.records('OpportunityContactRole').map(({ OpportunityId, Role }) => [OpportunityId, Role]);
/** Sam does not own this deal, so Find prefers the first. */
const secondDeal = (more = {}) => calls.otherDeal({ Name: 'Renewal', OwnerId: sf.userId, ...more });
const move = async (opportunityId: string, more = {}) =>
	(await run('move', {}, { callId: 'a', opportunityId, ...more }))[0][0];

const SAID: Parameters<typeof hear>[0] = {
	Amount: [48_000, 'We have 48,000 dollars approved.'],
	'Contact.Title': ['VP', 'I am now VP.'],
	'ContactRole.Role': ['Decision Maker', 'I am the decision maker.'],
};

describe('Move', () => {
	it('undoes the call on one deal and saves it on the other, with its Tasks', async () => {
		const other = secondDeal();
		const { result } = await saved(VALUES, { NextStep: 'Sign' }, ACTIONS);
		const before = JSON.stringify([sf.records('Opportunity'), sf.records('Task')]);
		expect(await move(other, { dryRun: true })).toMatchObject({
			salesforce: { id: other, changes: { Amount: { to: 48_000 } } },
		});
		expect(JSON.stringify([sf.records('Opportunity'), sf.records('Task')])).toBe(before);

		expect((await move(other)).salesforce).toMatchObject({
			action: 'updated',
			id: other,
			movedFrom: { id: ids.opportunityId, changes: { Amount: { to: 40_000 } } },
		});
		expect([deal(), get(other)]).toMatchObject([
			{ Amount: 40_000, Competition__c: null },
			{ ...VALUES, NextStep: null },
		]);
		expect([whatIds(), openTasks().length]).toEqual([[other, other, other], 2]);
		expect(taskOf('a').Description).toMatch(
			/moved to Renewal[^]*Held for you to decide\n- Next Step[^]*Put back[^]*Changed on Renewal/,
		);
		sf.clearRequests();
		await move(other);
		await run('applyApproved', result.held[0]);
		await saved(VALUES, { NextStep: 'Sign' }, ACTIONS);
		expect(sf.writes).toEqual([]);
		await undo({}, { callId: 'a' });
		expect([deal().Amount, get(other).Amount, openTasks()]).toEqual([40_000, null, []]);
	});

	it('takes the role along, leaves what was said of the person, and asks no model', async () => {
		const other = secondDeal();
		await hear(SAID);
		model.requests.length = 0;
		for (const id of [other, ids.opportunityId, other]) {
			await move(id);
			expect([get(id).Amount, roles()]).toEqual([48_000, [[id, 'Decision Maker']]]);
		}
		expect([deal().Amount, sf.get('Contact', ids.contactId).Title, model.requests]).toEqual([
			40_000,
			'VP',
			[],
		]);
	});

	it.each(['the same', 'another'])('saves an undone call on %s deal', async (which) => {
		const other = secondDeal();
		const id = which === 'another' ? other : ids.opportunityId;
		await hear({ ...SAID, _actionItems: ['Sam Rivera: Send a quote', 'Please send a quote.'] });
		await undo({}, { callId: 'a' });
		expect([roles(), openTasks()]).toEqual([[], []]);
		await move(id);
		expect([
			get(id).Amount,
			sf.get('Contact', ids.contactId).Title,
			roles(),
			openTasks(),
		]).toMatchObject([48_000, 'VP', [[id, 'Decision Maker']], [{ WhatId: id }]]);
		expect(taskOf('a').Description).not.toContain('undone');
	});

	it("keeps the rep's decisions and edits", async () => {
		const other = secondDeal();
		const { page } = await saved(
			{ Champion__c: 'Dana', Metrics__c: 'Fewer miles' },
			{ ...VALUES, NextStep: 'Sign' },
		);
		const next = await page.press('Accept all', {
			Amount: { correct: '50000' },
			Competition: 'reject',
		});
		await next.press('Take back', { Metrics: 'takeBack' });
		calls.edit({ Champion__c: 'Miguel' });
		await move(other);
		await save(meeting('a'), { ...VALUES, Metrics__c: 'Fewer miles' });
		expect([deal(), get(other), openTasks()]).toMatchObject([
			{ Amount: 40_000, Champion__c: 'Miguel' },
			{
				Amount: 50_000,
				NextStep: 'Sign',
				Champion__c: 'Dana',
				Competition__c: null,
				Metrics__c: null,
			},
			[],
		]);
	});

	it("holds what was worded with the old deal's entries, and asks for a review again", async () => {
		const other = secondDeal();
		sf.update('Opportunity', ids.opportunityId, { Competition__c: 'Fleetly', NextStep: null });
		const page = await hear({
			_entry1: ['changed: Fleetly, who are cheaper', 'Fleetly are cheaper.'],
			StageName: ['Negotiation/Review', 'We are in negotiation now.'],
		});
		const decided = await page.press('Save choices', { Stage: 'reject' });
		expect([deal().Competition__c, openTasks()]).toEqual(['Fleetly, who are cheaper', []]);
		const moved = await decided.press('Renewal');
		expect([deal().Competition__c, get(other).Competition__c, openTasks().length]).toEqual([
			'Fleetly',
			null,
			1,
		]);
		await moved.press('Save choices', { Competition: { correct: 'Fleetly (cheaper)' } });
		expect([get(other).Competition__c, openTasks()]).toEqual(['Fleetly (cheaper)', []]);
	});

	it('lets a call that was not read yet be completed on the chosen deal', async () => {
		const other = secondDeal();
		await run('saveCall', {
			...(await calls.find(meeting('a'))),
			error: 'The model is down.',
			details: { category: 'model' },
		});
		await move(other);
		await save(meeting('a'), VALUES);
		expect([deal().Amount, get(other).Amount, whatIds()]).toEqual([40_000, 48_000, [other]]);
	});

	it('tells the new deal in a further Task where the first cannot be edited', async () => {
		calls.takeRoleAway();
		const other = secondDeal();
		await saved(VALUES, {}, ACTIONS);
		expect((await move(other)).salesforce.warnings).toContainEqual(
			expect.stringContaining('could not be moved'),
		);
		expect([get(other).Amount, taskOf('a update 1')]).toMatchObject([
			48_000,
			{ WhatId: other, Description: expect.stringContaining('Changed on Renewal') },
		]);
	});

	it('writes its value again when it comes back after a later call was undone', async () => {
		const other = secondDeal();
		await saved({ Amount: 48_000 });
		await saved({ Amount: 52_000 }, {}, {}, meeting('b', { startedAt: hoursAgo(1) }));
		await move(other);
		await undo({}, { callId: 'b' });
		await move(ids.opportunityId);
		expect([deal().Amount, get(other).Amount]).toEqual([48_000, null]);
	});

	it("makes its edits of a deal's list and Tasks again when it comes back", async () => {
		const other = secondDeal();
		sf.update('Opportunity', ids.opportunityId, {
			Competition__c: 'Fleetly\nMapwise',
			NextStep: null,
		});
		const id = sf.insert('Task', {
			Subject: 'Report',
			WhatId: ids.opportunityId,
			OwnerId: ids.samId,
		});
		const page = await hear({
			_entry1: ['changed: Fleetly, who are cheaper', 'Fleetly are cheaper.'],
			_entry2: ['gone', 'Mapwise is out.'],
			Competition__c: ['Trackr', 'We also look at Trackr.'],
			_task1: ['done', 'We got the report.'],
		});
		const state = () => [
			deal().Competition__c,
			sf.get('Task', id).IsClosed,
			get(other).Competition__c,
		];
		const moved = await (await page.press('Accept all')).press('Renewal');
		expect(state()).toEqual(['Fleetly\nMapwise', false, null]);
		await (await moved.press('Harbor')).press('Accept all');
		expect(state()).toEqual(['Fleetly, who are cheaper\nTrackr', true, null]);
	});

	it('lets no second reading bring back what the rep has changed', async () => {
		const other = secondDeal();
		const suggest = { save: { saveMode: 'suggest' } };
		await (
			await hear(SAID, suggest)
		).press('Accept all', { Amount: { correct: '50000' }, Role: 'reject' });
		await move(other);
		await (await hear(SAID, suggest)).press('Accept it');
		expect([get(other).Amount, roles(), openTasks()]).toEqual([50_000, [], []]);
	});

	it('moves a corrected rich text unchanged', async () => {
		sf.addField('Opportunity', {
			name: 'Rich__c',
			label: 'Rich',
			type: 'textarea',
			length: 32_000,
			htmlFormatted: true,
		});
		const other = secondDeal();
		await (
			await saved({}, { Rich__c: 'Old' })
		).page.press('Save choices', { Rich: { correct: '<b>R&D\r\nQ' } });
		await move(other);
		expect(get(other).Rich__c).toBe('&lt;b&gt;R&amp;D<br>Q');
	});

	it('asks in a new Task where the rep had to complete the first', async () => {
		calls.takeRoleAway();
		const other = secondDeal();
		await (await saved({}, { CloseDate: '2020-01-01' })).page.press('Accept it');
		sf.update('Task', taskOf('a review').Id, { Status: 'Completed', LastModifiedById: ids.samId });
		await move(other);
		expect(openTasks()).toMatchObject([{ CallObject: 'a review 2', WhatId: other }]);
	});

	it('names what is wrong with its parameters', async () => {
		await saved(VALUES);
		const gone = secondDeal();
		sf.remove('Opportunity', gone);
		const errors = [
			await move(ids.accountId),
			await move('x'),
			await move(gone),
			await move(ids.opportunityId, { callId: 'b' }),
		];
		expect(errors.map(({ error }) => error)).toEqual(
			[/not the ID of an Opp/, /^Deal ID/, /sees no deal/, /Check the ID/].map((each) =>
				expect.stringMatching(each),
			),
		);
		expect(deal().Amount).toBe(48_000);
	});
});

describe('on the page', () => {
	it("moves a call only to that customer's open deals, and only once", async () => {
		const [other, third] = [secondDeal(), secondDeal({ Name: 'Third' })];
		const barred = [
			secondDeal({ Name: 'Won', StageName: 'Closed Won' }),
			secondDeal({ Name: 'Foreign', AccountId: null }),
		];
		const { page, url } = await saved(VALUES);
		expect(page.text).not.toMatch(/Won|Foreign/);
		for (const record of barred)
			expect((await openPage(url, { ...page.formFor('Renewal'), record })).outcome).toContain(
				'not one of',
			);
		expect((await page.press('Renewal')).outcome).toContain('The call is now on Renewal.');
		sf.clearRequests();
		await page.press('Renewal');
		for (const stale of ['Third', 'Undo'])
			expect((await page.press(stale)).outcome).toContain('since you opened the page');
		expect([sf.writes, [other, third, ...barred].map((id) => get(id).Amount)]).toEqual([
			[],
			[48_000, null, null, null],
		]);
	});

	it('undoes a call, but not on a deal that has been closed', async () => {
		const { page } = await saved(VALUES, { NextStep: 'Sign' }, ACTIONS);
		const undone = await page.press('Undo');
		expect([undone.outcome, deal().Amount, openTasks()]).toEqual([
			expect.stringContaining('was undone'),
			40_000,
			[],
		]);
		const again = await undone.press('Harbor');
		calls.edit({ StageName: 'Closed Won' });
		expect([(await again.press('Undo')).text, deal().Amount]).toEqual([
			expect.stringMatching(/Still in Salesforce Amount .* The deal is closed/),
			48_000,
		]);
	});

	it('asks the owner of two tied deals which one it was', async () => {
		const other = secondDeal({ OwnerId: ids.samId });
		const call = meeting('a', { participants: [DANA] });
		const { page, result } = await saved(VALUES, { NextStep: 'Sign' }, ACTIONS, call);
		expect(sf.records('Task').map(({ OwnerId }) => OwnerId)).toEqual([
			ids.samId,
			ids.samId,
			ids.samId,
		]);
		expect([result.review.ownerEmail, page.text]).toEqual([
			SAM.email,
			expect.stringMatching(/Which deal.*Waiting for your answer.*\$48,000/),
		]);
		await (await page.press('Renewal')).press('Accept it');
		await saved(VALUES, {}, ACTIONS, call);
		expect([get(other), deal().Amount, whatIds(), openTasks().length]).toMatchObject([
			{ ...VALUES, NextStep: 'Sign' },
			40_000,
			[other, other, other],
			1,
		]);
		expect(taskOf('a').Description).not.toMatch(/equally well|Held/);
	});

	it.each([
		['Harbor', 48_000, null, 1],
		['Renewal', 40_000, 48_000, 1],
		['None', 40_000, null, 0],
	])(
		'takes %s for the answer about a deal in question',
		async (button, first, second, roleCount) => {
			const other = secondDeal();
			const said = { ...SAID, _deal: ['none', 'This is about something new.'] } as never;
			const page = await hear(said);
			expect(page.buttons).not.toContainEqual(expect.stringContaining('Accept'));
			await page.press(button);
			await hear(said);
			expect([deal().Amount, get(other).Amount, roles().length, openTasks()]).toEqual([
				first,
				second,
				roleCount,
				[],
			]);
			expect(taskOf('a').Description).not.toMatch(/Was this call about|Held/);
		},
	);

	it.each([
		['Yes, it was Dana', 'COO', undefined],
		['Yes, and it was about Harbor', 'COO', 'deal'],
		['No', null, undefined],
	])('takes "%s" for the answer about a caller', async (button, Title, onDeal) => {
		const intro = 'Dana Whitfield here, the COO of Harbor Freightways.';
		const said = {
			FirstName: ['Dana', intro],
			LastName: ['Whitfield', intro],
			Company: ['Harbor Freightways', intro],
			Title: ['COO', intro],
		} as never;
		const stranger = { participants: [SAM], customerPhone: '+12125550177' };
		await (await hear(said, {}, stranger)).press(button);
		await hear(said, {}, stranger);
		expect([
			sf.get('Contact', ids.contactId).Title,
			taskOf('a').WhatId,
			sf.records('Lead'),
			openTasks(),
		]).toEqual([Title, onDeal ? ids.opportunityId : null, [], []]);
	});

	it('gets every value in Suggest, a role that does not exist yet too', async () => {
		const page = await hear(SAID, { save: { saveMode: 'suggest' } });
		expect([deal().Amount, roles(), page.buttons[1]]).toEqual([40_000, [], 'Accept all 3']);
		const choices = { Role: { correct: 'Influencer' } };
		await page.press('Accept all', choices);
		await page.press('Accept all', choices);
		await hear(SAID, { save: { saveMode: 'suggest' } });
		expect([deal().Amount, sf.get('Contact', ids.contactId).Title, roles(), openTasks()]).toEqual([
			48_000,
			'VP',
			[[ids.opportunityId, 'Influencer']],
			[],
		]);
		await undo({}, { callId: 'a' });
		expect([deal().Amount, roles()]).toEqual([40_000, []]);
	});
});
