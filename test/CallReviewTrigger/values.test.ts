import { describe, expect, it } from 'vitest';
import { keyOf } from '../../nodes/shared/callSync/review/ValueChoice';
import { DANA, guest, hoursAgo, meeting, SAM } from '../SalesforceSafeUpsert/calls/useCalls';
import { openPage } from './openPage';
import { useReview } from './useReview';

const calls = await useReview();
const { sf, ids, saved, save, run, undo, deal, edit, taskOf, openTasks, entryOf, served } = calls;
const HELD = { Amount: 90_000, NextStep: 'Sign', Competition__c: 'Fleetly' };
const SAVE = 'Save choices';
const TAKE_BACK = 'Take back';

it('shows each held value, and lets the rep accept, correct or reject each', async () => {
	const { page, url } = await saved({ CloseDate: '2099-03-31' }, HELD);
	expect(page.text).toContain(
		'Amount Opportunity: Harbor Freightways: route planning Today $40,000 Proposed $90,000 “Maybe 90000” Dana Whitfield at 1:35 Why it was held: It may be a guess.',
	);
	expect(openTasks()).toMatchObject([
		{ OwnerId: ids.samId, WhatId: ids.opportunityId, Description: expect.stringContaining(url) },
	]);
	const half = await page.press(SAVE, { Amount: { correct: '48,000' }, Competition: 'reject' });
	expect([half.outcome, openTasks().length]).toEqual([
		'Amount $40,000 → $48,000 Saved. Competition Fleetly Rejected.',
		1,
	]);
	const done = await half.press('Accept it');
	expect(deal()).toMatchObject({ Amount: 48_000, NextStep: 'Sign', Competition__c: null });
	expect([done.text, openTasks()]).toEqual([expect.stringContaining('Nothing is left'), []]);
	expect(taskOf('a').Description).not.toContain('Held for you');
	expect(taskOf('a').Description).toMatch(
		/\$48,000\n.*\n.*corrected[^]*Not saved\n- Competition.*\n.*\n.*rejected/,
	);
	expect((await entryOf('a')).decisions.map(({ kind }) => kind).sort()).toEqual([
		'accepted',
		'corrected',
		'rejected',
	]);
	expect(served.items[1]).toMatchObject({
		call: { id: 'a' },
		review: { decisions: [{ kind: 'accepted', field: 'NextStep', value: 'Sign' }] },
	});
});

it('keeps a decision when the call repeats, or an approval arrives', async () => {
	const { page, result } = await saved({}, HELD);
	await page.press('Accept all', { Amount: 'reject' });
	sf.clearRequests();
	await save(meeting('a'), HELD);
	await run('applyApproved', result.held[0]);
	expect([deal().Amount, sf.writes]).toEqual([40_000, []]);
});

it('changes nothing twice when it is pressed twice, or by two people at once', async () => {
	const { page } = await saved({}, HELD);
	sf.clearRequests();
	const pages = await Promise.all([
		page.press('Accept all'),
		page.press('Accept all'),
		page.press('Accept all'),
	]);
	const late = await page.press(SAVE, { Amount: 'reject', 'Next Step': { correct: 'Other' } });
	expect(
		sf.writes.filter(({ body }) => JSON.stringify(body).includes('"Opportunity"')),
	).toHaveLength(1);
	expect(pages.filter(({ outcome }) => outcome.includes('already'))).toHaveLength(2);
	expect([late.outcome.match(/already/g)?.length, served.items.length]).toEqual([2, 1]);
	expect(deal()).toMatchObject(HELD);
});

describe('a decision is checked against that moment', () => {
	it.each([
		['an edit', () => edit({ Amount: 55_000 }), 55_000, 'Somebody has changed it since.'],
		[
			'a newer call that confirms the stored value',
			async () => await save(meeting('b', { startedAt: hoursAgo(1) }), { Amount: 40_000 }),
			40_000,
			'A newer call',
		],
	])('%s stops that value alone', async (_, change, Amount, why) => {
		const { page, url } = await saved({}, HELD);
		await change();
		expect((await openPage(url)).text).toContain(`It cannot be saved here. ${why}`);
		const { outcome } = await page.press('Accept all');
		expect([outcome, openTasks()]).toEqual([expect.stringContaining(`Not saved. ${why}`), []]);
		expect(deal()).toMatchObject({ ...HELD, Amount });
	});

	it.each([
		['The deal is closed.', () => edit({ StageName: 'Closed Won' })],
		['The call was undone.', async () => await undo({}, { callId: 'a' })],
	])('%s', async (why, change) => {
		const { page } = await saved({}, HELD);
		await change();
		expect((await page.press('Accept all')).outcome.split(`Not saved. ${why}`)).toHaveLength(4);
		expect([deal().Amount, deal().Competition__c, openTasks()]).toEqual([40_000, null, []]);
	});

	it('writes no value that the rep has not seen', async () => {
		const { page } = await saved({}, { Amount: 90_000 });
		await saved({}, { Amount: 19_000 });
		const next = await page.press('Accept it');
		expect([next.outcome, deal().Amount]).toEqual([expect.stringContaining('read again'), 40_000]);
		await next.press('Accept it');
		expect(deal().Amount).toBe(19_000);
	});
});

it.each([[['Amount']], [[]]])(
	"gives Salesforce's own words for a refusal that names %j, and saves the rest",
	async (fields) => {
		const { page } = await saved({}, HELD);
		sf.rowRule('Opportunity', ({ Amount }) =>
			Number(Amount) > 50_000
				? { statusCode: 'FIELD_CUSTOM_VALIDATION_EXCEPTION', message: 'Ask the deal desk', fields }
				: undefined,
		);
		const refused = await page.press('Accept all');
		expect(refused.outcome).toContain('$90,000 Not saved. Salesforce refused: Ask the deal desk.');
		expect([deal(), openTasks().length]).toMatchObject([{ ...HELD, Amount: 40_000 }, 1]);
		await refused.press(SAVE, { Amount: { correct: '50000' } });
		expect([deal().Amount, openTasks(), (await entryOf('a')).decisions.length]).toEqual([
			50_000,
			[],
			3,
		]);
	},
);

it.each([
	['lots', /Not saved\. .*lots/],
	['48.000', /could be .*\. Type it like 48000 or 2\.5\.$/],
	[' ', /Type the right value/],
	['€5,000', /amounts are in USD/],
])('keeps the correction %j on the page, and says what is wrong', async (correct, why) => {
	const { page } = await saved({}, { Amount: 90_000 });
	const again = await page.press(SAVE, { Amount: { correct } });
	expect([again.outcome, deal().Amount]).toEqual([expect.stringMatching(why), 40_000]);
	expect(again.html).toContain(`value="${correct}" autocomplete`);
});

it('never closes a deal', async () => {
	const { page, url } = await saved({}, { StageName: 'Negotiation/Review' });
	expect(page.html).not.toContain('Closed Won');
	const forged = await page.press(SAVE, { Stage: { correct: 'closed won' } });
	expect(forged.outcome).toContain('Only a person in Salesforce closes a deal.');
	await saved({}, { StageName: 'Closed Won' });
	const { formFor } = await openPage(url);
	const form = Object.entries(formFor('Close the review')).map(([name, value]) => [
		name,
		value === 'leave' ? 'accept' : value,
	]);
	await openPage(url, Object.fromEntries(form));
	expect([deal().StageName, openTasks()]).toEqual(['Needs Analysis', []]);
});

describe('taking back', () => {
	it('puts back one value, and a repeat of the call leaves it so', async () => {
		const { page } = await saved(HELD);
		expect([page.text, openTasks()]).toEqual([expect.stringContaining('nothing to decide'), []]);
		const { outcome } = await page.press(TAKE_BACK, {
			Amount: 'takeBack',
			Competition: 'takeBack',
		});
		await save(meeting('a'), HELD);
		expect(outcome).toBe(
			'Amount $90,000 → $40,000 Taken back. Competition removed Fleetly Taken back.',
		);
		expect(deal()).toMatchObject({ Amount: 40_000, NextStep: 'Sign', Competition__c: null });
		expect(taskOf('a').Description).toContain('Put back\n- Amount');
	});

	it.each([
		[{ Amount: 1 }, 1, 'Somebody has changed it since.'],
		[{ StageName: 'Closed Won' }, 90_000, 'The deal is closed.'],
	])('leaves it after the edit %j', async (values, Amount, why) => {
		const { page } = await saved(HELD);
		edit(values);
		const { outcome } = await page.press(TAKE_BACK, { Amount: 'takeBack' });
		expect([outcome, deal().Amount]).toEqual([
			expect.stringContaining(`Not taken back. ${why}`),
			Amount,
		]);
	});

	it('is not possible for an opt-out', async () => {
		sf.remove('Opportunity', ids.opportunityId);
		const { page, url } = await saved({ DoNotCall: true, Title: 'COO' });
		expect(() => page.formFor(TAKE_BACK, { 'Do Not Call': 'takeBack' })).toThrow();
		const [{ id }] = (await entryOf('a')).proposals.filter(({ field }) => field === 'DoNotCall');
		const key = keyOf({ id } as never);
		await openPage(url, { action: 'save', [`version-${key}`]: '', [`choice-${key}`]: 'takeBack' });
		expect(sf.get('Contact', ids.contactId).DoNotCall).toBe(true);
	});
});

it('lets the rep try again after Salesforce was away in mid-write', async () => {
	const { page } = await saved({}, HELD);
	let isDown = false;
	sf.fault({
		kind: { status: 403, body: [{ errorCode: 'REQUEST_LIMIT_EXCEEDED' }] },
		times: Infinity,
		on: () => isDown,
	});
	sf.fault({ kind: 'dropAfter', on: ({ write }) => (isDown = write) });
	const failed = await page.press('Accept all');
	expect([failed.status, failed.text]).toEqual([
		503,
		expect.stringContaining('may have been saved'),
	]);
	sf.clearFaults();
	await failed.press('Try again');
	expect([deal(), openTasks()]).toMatchObject([HELD, []]);
	expect(taskOf('a').Description).not.toContain('Held');
});

it('asks the rep to complete the Task where our user may not', async () => {
	calls.takeRoleAway();
	const { page } = await saved({}, HELD);
	expect((await page.press('Accept all')).text).toContain(
		'complete the review Task in Salesforce yourself',
	);
	expect([deal(), taskOf('a update 1').Description]).toMatchObject([
		HELD,
		expect.stringContaining('$90,000'),
	]);
});

it("tells a correction to today's value as it is", async () => {
	const { page } = await saved({}, { Amount: 90_000 });
	const { outcome } = await page.press(SAVE, { Amount: { correct: '40000' } });
	expect([outcome, served.items]).toMatchObject([
		'Amount $40,000 → $40,000 Saved.',
		[{ review: { decisions: [{ value: 40_000 }] } }],
	]);
});

describe('a person', () => {
	const Email = 'lee@northwind.example';
	const withLee = () => meeting('a', { participants: [SAM, guest(Email)] });

	it('gets an accepted opt-out on each of their records', async () => {
		sf.remove('Opportunity', ids.opportunityId);
		sf.insert('Lead', { LastName: 'Whitfield', Company: 'Harbor', Email: DANA.email });
		await (await saved({}, { DoNotCall: true })).page.press('Accept it');
		expect([sf.records('Contact'), sf.records('Lead'), openTasks()]).toMatchObject([
			[{ DoNotCall: true }],
			[{ DoNotCall: true }],
			[],
		]);
	});

	it('gets the held values on the Contact that their Lead has become', async () => {
		const leadId = sf.insert('Lead', { LastName: 'Park', Company: 'Northwind', Email });
		const held = { Title: 'CTO', DoNotCall: true };
		const { page } = await saved({}, held, {}, withLee());
		const { contactId } = sf.convertLead(leadId);
		await page.press('Accept all');
		expect(sf.get('Contact', contactId)).toMatchObject(held);
	});

	it('is called by their name once that is accepted', async () => {
		const { page } = await saved({ LastName: 'Park' }, {}, { saveMode: 'suggest' }, withLee());
		await page.press('Accept it');
		expect(taskOf('a').Description).toContain('New Lead: Park');
	});
});
