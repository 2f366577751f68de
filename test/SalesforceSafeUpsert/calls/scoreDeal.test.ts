import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PRESETS } from '../../../nodes/SalesforceFieldDescriber/presets';
import { newEntry } from '../../../nodes/shared/callSync/journal/entries';
import { standingsOf } from '../../../nodes/shared/callSync/scoring/levels';
import { linkIn, openPage } from '../../CallReviewTrigger/openPage';
import { useReview } from '../../CallReviewTrigger/useReview';
import { runNode } from '../../support/engine';
import { right, wrong } from '../../support/model';
import { DANA, guest, hoursAgo, meeting, SAM } from './useCalls';

const { sf, node, ids, model, run, whole, undo, deal, otherDeal, taskOf, edit } = await useReview();
const daysAgo = (days: number) => hoursAgo(24 * days);
const day = (days: number) => daysAgo(days).slice(0, 10);
const [BUDGET, AUTHORITY] = ['_level1', '_level2'];
const APPROVED = 'The money is approved.';

/** Each answer is an option and the sentence that Dana, or another speaker, says for it. */
async function hear(
	id: string,
	days: number,
	said: Record<string, string[]>,
	describe: object = {},
	more = {},
) {
	model.script(
		Object.fromEntries(
			Object.entries(said).map(([name, [value, quote]]) => [name, { value, quotes: [quote] }]),
		),
	);
	const transcript = [
		{ speaker: SAM.name, text: 'Hello there.' },
		{ speaker: DANA.name, text: 'Hi.' },
		...Object.values(said).map(([, text, speaker = DANA.name]) => ({ speaker, text })),
	];
	return await whole(meeting(id, { transcript, startedAt: daysAgo(days), ...more }), {
		describe: { method: 'bant', ...describe },
	});
}
async function score(opportunityId = ids.opportunityId) {
	const [[item]] = await run('scoreDeal', {}, { opportunityId });
	return item.salesforce ?? item;
}
const levels = async (id?: string) => (await score(id)).elements.map(({ level }) => level);
const codes = async () => (await score()).warnings.map(({ code }) => code);
const openedLongAgo = () =>
	sf.update('Opportunity', ids.opportunityId, { CreatedDate: daysAgo(200), CloseDate: day(-60) });

describe('levels', () => {
	it('come with their words from the same two requests, and end the Task with the gaps', async () => {
		await hear('a', 0, {
			[BUDGET]: ['level3', APPROVED],
			[AUTHORITY]: ['level1', 'Finance decides.'],
		});
		expect(model.requests).toHaveLength(2);
		expect(taskOf('a').Description).toMatch(
			/\n\nStill unknown: ask on the next call\n- Need: .*\n- Timeline: .*\n- Authority: Which person has the last word\?$/,
		);
		const scored = await score();
		expect(scored).toMatchObject({ method: 'BANT', points: 4, maxPoints: 12, owner: 'Rivera' });
		expect(scored.elements[0]).toMatchObject({
			level: 3,
			quote: APPROVED,
			speaker: DANA.name,
			date: day(0),
			callId: 'a',
		});
		expect(scored.summary).toBe(
			'BANT: evidence for 4 of 12 points. Unknown: Need, Timeline. 1 warning.',
		);
	});

	it('are not asked for without a method', async () => {
		await hear('a', 0, {}, { method: 'none' });
		expect(model.requests[0].prompt).not.toContain('_level');
		expect(taskOf('a').Description).not.toContain('Still unknown');
		expect(await score()).toMatchObject({
			method: null,
			points: null,
			elements: [],
			lastCallDate: day(0),
		});
	});

	it("do not rest on the rep's claim, an invented quote or a reading that was not borne out", async () => {
		const claim = 'Your budget is approved.';
		model.settings.verdictOn = ({ name }) => (name === BUDGET ? right(claim) : wrong());
		const { extraction } = await hear('a', 0, {
			[BUDGET]: ['level3', claim, SAM.name],
			[AUTHORITY]: ['level3', 'Maybe Jo decides.'],
		});
		expect(extraction.levels.map(({ doubt }) => Boolean(doubt))).toEqual([true, true]);
		model.script({ [BUDGET]: { value: 'level3', quotes: ['We have a million to spend.'] } });
		await whole(meeting('b'), { describe: { method: 'bant' } });
		expect(await levels()).toEqual([0, 0, 0, 0]);
	});

	it('stay through a passing mention, fall with a loss, and go with Undo and Move', async () => {
		openedLongAgo();
		await hear('frozen', 1, { [BUDGET]: ['back1', 'The money is frozen.'] });
		await hear('approved', 9, { [BUDGET]: ['level3', APPROVED] });
		await hear('passing', 5, { [BUDGET]: ['level2', 'About the fifty thousand.'] });
		expect((await score()).elements[0]).toMatchObject({ level: 1, quote: 'The money is frozen.' });
		await undo({}, { callId: 'frozen' });
		expect([await levels(), taskOf('frozen').Description.includes('Still unknown')]).toEqual([
			[3, 0, 0, 0],
			false,
		]);
		const other = otherDeal();
		await run('move', {}, { callId: 'approved', opportunityId: other });
		expect([await levels(), await levels(other)]).toEqual([
			[2, 0, 0, 0],
			[3, 0, 0, 0],
		]);
	});

	it("wait while the call's deal is in question", async () => {
		await hear('a', 0, {
			[BUDGET]: ['level3', APPROVED],
			_deal: ['none', 'This is about our renewal.'],
		});
		expect((await score()).points).toBeNull();
		const page = await openPage(linkIn(taskOf('a').Description));
		await page.press(page.buttons.find((label) => label.includes('Harbor'))!);
		expect(await levels()).toEqual([3, 0, 0, 0]);
	});

	it('give a repeated call no news, whatever later calls have shown', async () => {
		openedLongAgo();
		await hear('a', 2, { [AUTHORITY]: ['level1', 'Finance decides.'] });
		await hear('b', 1, { [BUDGET]: ['level3', APPROVED] });
		sf.clearRequests();
		await hear('a', 2, { [AUTHORITY]: ['level3', 'Finance decides.'] });
		expect([sf.writes, await levels()]).toEqual([[], [3, 1, 0, 0]]);
	});

	it("follow the user's own questions", async () => {
		const entries = [
			{
				name: 'Event',
				question: 'What forces the date?',
				levels: 'They name it\r\n\r\nThey date it',
			},
			{ name: 'Fit', question: 'Which ERP do you use?' },
		];
		await hear(
			'a',
			0,
			{ _level1: ['level2', 'Our lease ends in May.'] },
			{ method: 'own', elements: { entries } },
		);
		expect(await score()).toMatchObject({
			points: 2,
			maxPoints: 4,
			elements: [{ meaning: 'They date it' }, { meaning: 'Unknown' }],
			gaps: [{ element: 'Fit', question: 'Which ERP do you use?' }],
		});
		for (const [given, message] of [
			[[], 'has 0 elements'],
			[[entries[1], entries[1]], '"Fit" twice'],
			[[{ name: 'Fit' }], 'needs a Name and a Question'],
		] as const) {
			const { error } = await hear('b', 0, {}, { method: 'own', elements: { entries: given } });
			expect(error?.message).toContain(message);
		}
	});

	it('never depend on the order in which calls arrive, and rise only by what a call shows', () => {
		const shown = fc.record({ level: fc.nat(3), isLoss: fc.boolean() });
		const property = fc.property(fc.array(shown, { maxLength: 8 }), fc.nat(), (all, turn) => {
			const calls = all.map((each, at) => ({
				...newEntry('org', { provider: '', id: `${at}`, timeZone: 'UTC', startedAt: at }),
				scoring: { method: PRESETS.bant, levels: [{ element: 'Budget', quotes: [], ...each }] },
			}));
			const cut = turn % (calls.length || 1);
			const [budget] = standingsOf(PRESETS.bant, calls);
			expect(
				standingsOf(PRESETS.bant, [...calls.slice(cut).reverse(), ...calls.slice(0, cut)])[0],
			).toEqual(budget);
			expect(budget.level).toBe(budget.entry?.scoring?.levels[0].level ?? 0);
			if (all.at(-1)?.isLoss) expect(budget.level).toBeLessThanOrEqual(all.at(-1)!.level);
		});
		fc.assert(property, { seed: 28 });
	});
});

describe('warnings', () => {
	it('name each risk, and end with it', async () => {
		openedLongAgo();
		await hear('a', 30, { _champion: ['left', 'Jo has left us.'] });
		edit({ CloseDate: day(2) });
		const row = (age: number, CloseDate: string) =>
			sf.insert('OpportunityHistory', {
				OpportunityId: ids.opportunityId,
				CloseDate,
				CreatedDate: daysAgo(age),
			});
		row(200, day(150));
		row(120, day(40));
		row(50, day(2));
		const late = { WhatId: ids.opportunityId, ActivityDate: day(3) };
		const taskId = sf.insert('Task', { ...late, Subject: 'Send the quote' });
		sf.insert('Task', { ...late, Subject: 'Review', CallObject: 'x review' });
		const { warnings } = await score();
		expect(warnings.map(({ text }) => text)).toEqual([
			expect.stringMatching(
				/champion has left or is leaving: "Jo has left us." \(Dana Whitfield\)/,
			),
			expect.stringMatching(/close date, .*, has passed/),
			expect.stringContaining(`slipped from ${Number(day(40).slice(8))} `),
			expect.stringMatching(/^"Send the quote" was due on [^.]*\.$/),
			'There has been no call or activity for 30 days.',
			expect.stringContaining('Only one Contact'),
		]);

		const miguel = guest('miguel@harbor-freightways.example', 'Miguel Okafor');
		sf.insert('Contact', { LastName: 'Okafor', Email: miguel.email, AccountId: ids.accountId });
		await hear(
			'b',
			0,
			{ _champion: ['active', 'I made the case.'] },
			{},
			{ participants: [SAM, DANA, miguel] },
		);
		sf.update('Task', taskId, { Status: 'Completed' });
		expect(await codes()).toEqual(['closeDatePassed', 'closeDateSlipped']);
		edit({ StageName: 'Closed Won' });
		expect(await codes()).toEqual([]);
	});
});

describe('Score Deal', () => {
	it('scores 1,000 open deals with their history in at most ten API calls, and once', async () => {
		for (let n = 0; n < 999; n++) {
			const OpportunityId = otherDeal();
			for (let row = 0; row < 12; row++)
				sf.insert('OpportunityHistory', { OpportunityId, CloseDate: day(-row) });
			for (let role = 0; role < 3; role++) {
				const ContactId = sf.insert('Contact', {
					LastName: `${n} ${role}`,
					AccountId: ids.accountId,
				});
				sf.insert('OpportunityContactRole', { OpportunityId, ContactId });
			}
		}
		otherDeal({ StageName: 'Closed Lost' });
		sf.clearRequests();
		const parameters = { resource: 'call', operation: 'scoreDeal', deals: 'allOpen' };
		const { json } = await runNode({
			...node('salesforceSafeUpsert', parameters),
			typeVersion: 3,
			items: [{}, {}],
		});
		expect(json[0]).toHaveLength(1000);
		expect(sf.requests.length).toBeLessThanOrEqual(10);
	});

	it("takes Save Call's deal, and gives a result that Create or Update can write", async () => {
		const saved = await hear('a', 0, { [BUDGET]: ['level3', APPROVED] });
		const [[scored]] = await run('scoreDeal', { salesforce: saved.salesforce });
		const [[written]] = await run('upsert', scored, {
			object: 'Opportunity',
			matchFields: ['Id'],
			record:
				'={{ { Id: $json.salesforce.id, NextStep: $json.salesforce.summary, Description: $json.salesforce.text } }}',
		});
		expect(written.error).toBeUndefined();
		expect(deal().NextStep).toMatch(/^BANT: evidence for 3 of 12/);
		expect(deal().Description).toContain(`"${APPROVED}" (Dana Whitfield)`);
	});

	it('refuses what is no deal by name', async () => {
		const gone = otherDeal();
		sf.remove('Opportunity', gone);
		const errors = [await score(gone), await score(ids.accountId), await score("x' OR Id != '")];
		expect(errors.map(({ details }) => details.code)).toEqual([
			'NOT_FOUND',
			'INVALID_PARAMETER',
			'INVALID_VALUE',
		]);
	});
});
