import { expect, it } from 'vitest';
import { useReview } from '../../CallReviewTrigger/useReview';
import { fillJournal } from './fillJournal';
import { DANA, hoursAgo, meeting, SAM } from './useCalls';

const calls = await useReview();
const { sf, ids, run, find, save, saved, undo, edit, otherDeal, journal } = calls;
const report = async (parameters: object = {}) =>
	(await run('report', {}, parameters))[0][0].salesforce;
const figuresOf = async (name: string, parameters?: object) =>
	(await report(parameters)).fields.find(({ field }) => field === name);
const at = (id: string, hours: number) => meeting(id, { startedAt: hoursAgo(hours) });
const openedLongAgo = () => edit({ CreatedDate: hoursAgo(9000) }, hoursAgo(9000));

it('gives each call one outcome, on its day and under its rep, and agrees with the journal', async () => {
	openedLongAgo();
	await save(at('old', 24 * 8), {});
	await save(at('saved', 72), { Amount: 50_000 });
	await saved({}, { NextStep: 'Sign' }, {}, at('held', 48));
	await save(at('undone', 24), {});
	await undo({}, { callId: 'undone' });
	await find(
		meeting('internal', { participants: [SAM, { ...SAM, email: 'kim@routewise.example' }] }),
	);
	await save(
		meeting('stranger', { participants: [SAM], customerPhone: '+12125550177' }),
		{},
		{ options: { unknownCaller: 'task' } },
	);
	await run('saveCall', {
		...(await find(at('unread', 3))),
		error: 'The model is down.',
		details: { category: 'model' },
	});

	const [[{ salesforce: whole }], each] = await run('report', {}, { listsCalls: true });
	expect(
		Object.fromEntries(each.map(({ salesforce }) => [salesforce.callId, salesforce.outcome])),
	).toEqual({
		saved: 'saved',
		held: 'held',
		undone: 'undone',
		internal: 'skipped',
		stranger: 'noRecord',
		unread: 'waiting',
	});
	expect(whole).toMatchObject({
		totals: { calls: 6, saved: 1, held: 1, waiting: 1, noRecord: 1, skipped: 1, undone: 1 },
		reps: [
			{ rep: 'Rivera', calls: 5 },
			{ rep: '', skipped: 1 },
		],
		skippedFor: { internal: 1 },
	});
	expect(whole.days.slice(-4, -1)).toMatchObject([{ saved: 1 }, { held: 1 }, { undone: 1 }]);
	const entries = await Array.fromAsync(
		(await journal()).during({ from: Date.parse(whole.from), to: Date.now() }),
	);
	expect(whole.usage.apiCalls).toBe(entries.reduce((sum, { usage }) => sum + usage.apiCalls, 0));
	const earlier = await report({ days: 3, options: { until: hoursAgo(24 * 6) } });
	expect(earlier.totals).toMatchObject({ calls: 1, saved: 1 });
});

it('counts what the rep decided, and gives no advice on a few values', async () => {
	const { page } = await saved(
		{ CloseDate: '2099-03-31' },
		{ Amount: 90_000, NextStep: 'Sign', Competition__c: 'Fleetly', Champion__c: 'Jo' },
	);
	const next = await page.press('Save choices', {
		Amount: { correct: '48,000' },
		Competition: 'reject',
		'Next Step': 'accept',
	});
	await next.press('Take back', { 'Close Date': 'takeBack' });
	expect((await report()).fields).toMatchObject([
		{ field: 'Amount', corrected: 1, written: 0, judged: 0, advice: null },
		{ field: 'Champion__c', undecided: 1 },
		{ field: 'CloseDate', written: 1, checked: 1, changedLater: 1, judged: 1, stood: 0 },
		{ field: 'Competition__c', rejected: 1 },
		{ field: 'NextStep', accepted: 1, written: 0 },
	]);
});

it("tells a person's change from a later call's, in a value and in a list", async () => {
	openedLongAgo();
	await save(at('a', 50), { Amount: 1000, Competition__c: 'Fleetly' });
	await save(at('b', 40), { Amount: 2000, Competition__c: 'Routewise' });
	expect(await figuresOf('Amount')).toMatchObject({ written: 2, checked: 2, changedLater: 0 });
	edit({ Amount: 2500, Competition__c: 'Routewise\nTheir own spreadsheet' }, hoursAgo(30));
	await save(at('c', 0), { Amount: 3000 });
	expect((await report()).fields).toMatchObject([
		{ field: 'Amount', written: 3, checked: 3, changedLater: 1 },
		{ field: 'Competition__c', written: 2, checked: 2, changedLater: 1 },
	]);
});

it('advises Write or Suggest from the values that a rep has reviewed', async () => {
	openedLongAgo();
	for (let n = 1; n <= 30; n++) {
		const { page } = await saved(
			{ Amount: n, NextStep: `Step ${n}` },
			{},
			{ saveMode: 'suggest' },
			at(`${n}`, 40 - n),
		);
		await page.press('Accept all', n % 10 === 0 ? { 'Next Step': 'reject' } : {});
		if (n === 29) expect((await figuresOf('Amount')).advice).toBeNull();
	}
	const { fields, html } = await report();
	expect(fields).toMatchObject([
		{ field: 'Amount', accepted: 30, advice: 'write' },
		{ field: 'NextStep', accepted: 27, rejected: 3, advice: 'suggest' },
	]);
	expect(html).toContain('Keep on Suggest:</b> 27 of 30 (90 %) stood.');
});

it('lists a dry run with its deal, changes and words as text, until the call is saved', async () => {
	edit({ Name: 'Harbor <img src=x onerror=alert(1)>' }, hoursAgo(99));
	await save(
		meeting('a'),
		{ Amount: 48_000, NextStep: '</li><script>x</script>' },
		{ saveMode: 'dryRun' as never },
	);
	const { html, totals, dryRuns, fields } = await report();
	expect([totals.calls, dryRuns.calls, fields]).toEqual([0, 1, []]);
	for (const text of [
		'Harbor &lt;img src=x',
		'$40,000 → $48,000',
		`It is 48000&quot; (${DANA.name} at 1:05)`,
	])
		expect(html).toContain(text);
	expect(html).not.toMatch(/<img|<script|https?:/);
	await save(meeting('a'), { Amount: 48_000 });
	expect(await report()).toMatchObject({ totals: { calls: 1 }, dryRuns: { calls: 0 } });
});

it('shows the deals of Score Deal that have a warning', async () => {
	otherDeal({ Name: '<b>Late</b>', CloseDate: '2020-01-01' });
	const [scores] = await run('scoreDeal', {}, { deals: 'allOpen' });
	const late = scores.find(({ salesforce }) => salesforce.id !== ids.opportunityId)!;
	const [[{ salesforce }]] = await run('report', late);
	expect(salesforce.html).toMatch(
		/1 of 1 deal has a warning[^]*&lt;b&gt;Late[^]*1 Jan 2020, has passed/,
	);
});

it('adds up over thousands of calls, and checks a sample of their values in a few API calls', async () => {
	await fillJournal(sf, await journal(), 3000, 90);
	sf.clearRequests();
	const { totals, days, reps, fields } = await report({ days: 90 });
	const sum = (rows: Array<Record<string, number>>, key: string) =>
		rows.reduce((all, row) => all + row[key], 0);
	expect(totals).toMatchObject({ calls: 3000, skipped: 300 });
	for (const key of Object.keys(totals))
		expect([sum(days, key), sum(reps, key)]).toEqual([totals[key], totals[key]]);
	const nextStep = fields.find(({ field }) => field === 'NextStep');
	expect([nextStep.checked <= 500, nextStep.advice]).toEqual([true, 'suggest']);
	expect(nextStep.stood / nextStep.judged).toBeCloseTo(2 / 3, 1);
	expect(sf.requests.length).toBeLessThan(10);
});

it('refuses a period that it cannot read', async () => {
	for (const parameters of [{ days: 0 }, { options: { until: '03/04/2027' } }])
		expect((await run('report', {}, parameters))[0][0].details.code).toBe('INVALID_PARAMETER');
});
