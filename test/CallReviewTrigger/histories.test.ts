import * as fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { meeting } from '../SalesforceSafeUpsert/calls/useCalls';
import { openPage } from './openPage';
import { useReview } from './useReview';

const calls = await useReview();
const { sf, ids, saved, entryOf, taskOf } = calls;
const RUNS = Number(process.env.HISTORIES ?? 30);
const [WRITTEN, HELD] = [
	{ Champion__c: 'Dana', Metrics__c: 'Fewer miles' },
	{ Amount: 90_000, Competition__c: 'Fleetly' },
];
const VALUES = { ...WRITTEN, ...HELD };
const ACTIONS = { extraction: { actions: [{ text: 'Send a quote', isOurs: true }] } };
const SPENT = { status: 403, body: [{ errorCode: 'REQUEST_LIMIT_EXCEEDED' }] };

const step = fc.oneof(
	{
		weight: 5,
		arbitrary: fc.record({
			/** The rep may press on any page that they have open. */
			page: fc.nat(),
			button: fc.nat(),
			picks: fc.array(fc.boolean(), { minLength: 9, maxLength: 9 }),
			outage: fc.option(fc.record({ write: fc.nat(3), hasLanded: fc.boolean() }), { freq: 2 }),
		}),
	},
	{
		weight: 1,
		arbitrary: fc.record({ deal: fc.nat(1), field: fc.constantFrom('Amount', 'Champion__c') }),
	},
	{ weight: 1, arbitrary: fc.constant('repeat' as const) },
);
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;
type Press = Extract<Step, { button: number }>;
type Page = Awaited<ReturnType<typeof openPage>>;

/** Salesforce's times have no milliseconds, and a lost Task is waited for half a minute. */
const later = () => vi.setSystemTime(Date.now() + 31_000);

async function press(url: string, page: Page, { button, picks, outage }: Press): Promise<Page> {
	const labels = page.buttons.filter((label) => !label.startsWith('Revoke'));
	const form = page.formFor(labels[button % labels.length]);
	[...page.html.matchAll(/name="choice-(\w+)" value="(accept|reject|takeBack)"/g)].forEach(
		([, key, action], at) => {
			if (picks[at] && `version-${key}` in form) form[`choice-${key}`] = action;
		},
	);
	if (outage) {
		let [writes, isDown] = [0, false];
		sf.fault({ kind: SPENT, times: Infinity, on: () => isDown });
		sf.fault({
			kind: outage.hasLanded ? 'dropAfter' : SPENT,
			on: ({ write }) => (isDown = write && writes++ === outage.write),
		});
		await openPage(url, form);
		sf.clearFaults();
		later();
	}
	const next = await openPage(url, form);
	sf.clearRequests();
	await openPage(url, form);
	expect([next.status, sf.writes], 'A second press writes nothing').toEqual([200, []]);
	return next;
}

async function play(steps: Step[]): Promise<void> {
	calls.startAgain();
	await calls.serve();
	const deals = [ids.opportunityId, calls.otherDeal({ OwnerId: sf.userId })];
	const { url, page } = await saved(WRITTEN, HELD, ACTIONS);
	const pages = [page];
	const typed = new Map<string, unknown>();
	for (const [count, next] of steps.entries()) {
		later();
		if (next === 'repeat') await saved(WRITTEN, HELD, ACTIONS, meeting('a'));
		else if ('button' in next)
			pages.push(
				await press(url, pages.at(-1 - (next.page % Math.min(pages.length, 2))) ?? page, next),
			);
		else {
			const value = next.field === 'Amount' ? count + 1 : `Mine${count}`;
			sf.update('Opportunity', deals[next.deal], {
				[next.field]: value,
				LastModifiedById: ids.samId,
			});
			typed.set(`${deals[next.deal]}.${next.field}`, value);
		}
		const { proposals, records, state, decisions } = await entryOf('a');
		const own = state === 'undone' ? undefined : records.find(({ isTarget }) => isTarget).id;
		for (const id of deals)
			for (const [field, value] of Object.entries(VALUES)) {
				const [name, stored] = [`${id}.${field}`, sf.get('Opportunity', id)[field]];
				const isAccepted = decisions.some(
					({ proposalId, kind }) => proposalId === name && kind === 'accepted',
				);
				if (stored === value)
					expect([id, proposals.find((each) => each.id === name).status], name).toEqual([
						own,
						'written',
					]);
				if (stored === value && field in HELD)
					expect(isAccepted, `${name} was accepted`).toBe(true);
				if (typed.has(name) && !isAccepted)
					expect(stored, `The rep's ${name}`).toBe(typed.get(name));
			}
		const keys = sf.records('Task').map(({ CallObject }) => CallObject);
		const isHeld = proposals.some(({ status }) => status === 'held');
		expect([
			new Set(keys).size,
			calls.openTasks().filter(({ Subject }) => /^Review/.test(String(Subject))).length,
			taskOf('a').Description.includes('Held for'),
		]).toEqual([keys.length, Number(isHeld), isHeld]);
		if (own) expect(taskOf('a').WhatId).toBe(own);
	}
}

it(
	'keeps a call on one deal, loses no edit and writes nothing twice, whatever is pressed',
	async () => {
		vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true, advanceTimeDelta: 1 });
		onTestFinished(() => void vi.useRealTimers());
		await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 9 }), play), {
			seed: 25,
			numRuns: RUNS,
		});
	},
	RUNS * 10_000,
);
