import * as fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { hoursAgo, meeting, useCalls } from './useCalls';

const calls = await useCalls();
const { sf, run, find, undo, deal, otherDeal, taskOf, edit, editTask, journal, entryOf } = calls;
const CALLS = [0, 1, 2];
const [REPLACED, GROWING] = [['Amount', 'NextStep'], 'Competition__c'] as const;
const FIRST = { Amount: 40_000, NextStep: 'Review the pilot', Competition__c: null };
const QUOTA_SPENT = {
	status: 403,
	body: [{ errorCode: 'REQUEST_LIMIT_EXCEEDED', message: 'Spent' }],
};
const RUNS = Number(process.env.HISTORIES ?? 40);

/** Each call has values of its own, so a value shows which call it came from. */
const valuesOf = (n: number) => ({
	Amount: 50_001 + n,
	NextStep: `Step${n}`,
	[GROWING]: `Rival${n}`,
});

const call = fc.constantFrom(...CALLS);
/** A run ends at one of its writes, before or after Salesforce has saved that. Or the deal refuses it. */
const fault = fc.oneof(
	{ weight: 3, arbitrary: fc.constant(undefined) },
	{ weight: 1, arbitrary: fc.constant('refused' as const) },
	{ weight: 2, arbitrary: fc.record({ write: fc.nat(1), hasLanded: fc.boolean() }) },
);
const step = fc.oneof(
	{ weight: 5, arbitrary: fc.record({ kind: fc.constant('save'), n: call, fault }) },
	{ weight: 2, arbitrary: fc.record({ kind: fc.constant('approve'), n: call, fault }) },
	{ weight: 2, arbitrary: fc.record({ kind: fc.constant('undo'), n: call, fault }) },
	{
		weight: 2,
		arbitrary: fc.record({
			kind: fc.constant('edit'),
			field: fc.constantFrom(...REPLACED, GROWING),
		}),
	},
	{ weight: 2, arbitrary: fc.record({ kind: fc.constantFrom('type', 'retype', 'move'), n: call }) },
);
const history = fc.record({
	hasRole: fc.boolean(),
	doubted: fc.array(fc.constantFrom('', ...REPLACED, GROWING), { minLength: 3, maxLength: 3 }),
	steps: fc.array(step, { minLength: 6, maxLength: 14 }),
});
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;
type Fault = typeof fault extends fc.Arbitrary<infer T> ? T : never;

class DealHistory {
	/** Every content that each field has had. */
	private readonly contents = new Map<string, unknown[]>(
		Object.entries(FIRST).map(([name, value]) => [name, [value]]),
	);
	private readonly typed = new Map<string, unknown>();
	private readonly repsRivals: string[] = [];
	private readonly notes: Array<[n: number, note: string]> = [];
	private readonly moved = new Set<number>();
	private readonly items = new Map<number, object>();
	private readonly approvals = new Map<number, object>();
	private isRefusing = false;
	private count = 0;
	private readonly otherId = otherDeal({ AccountId: null });

	constructor(private readonly doubted: string[]) {
		sf.rowRule('Opportunity', (record) => {
			if (this.isRefusing)
				return { statusCode: 'FIELD_CUSTOM_VALIDATION_EXCEPTION', message: 'Frozen' };
			for (const [name, had] of this.contents) had.push(record[name]);
			return undefined;
		});
	}

	async play(next: Step) {
		// Salesforce's times have no milliseconds, and a lost Task is waited for half a minute.
		vi.setSystemTime(Date.now() + 31_000);
		if ('field' in next) return this.editDeal(next.field);
		if (!('fault' in next)) return this.editTask(next.kind, next.n);
		await this.withFault(next.n, next.fault, async () => await this.runNode(next.kind, next.n));
		// The rep may approve a value over their own, and Undo then brings their own back.
		if (next.kind === 'approve')
			for (const name of REPLACED)
				if (deal()[name] === valuesOf(next.n)[name]) this.typed.delete(name);
	}

	private editDeal(field: string) {
		const own = field === 'Amount' ? ++this.count : `Mine${++this.count}`;
		const value = field === GROWING ? [deal()[GROWING] ?? [], own].flat().join('\n') : own;
		edit({ [field]: value });
		if (field === GROWING) this.repsRivals.push(String(own));
		else this.typed.set(field, value);
	}

	private editTask(kind: string, n: number) {
		if (!taskOf(`c${n}`)) return;
		const note = `[note ${++this.count}]`;
		if (kind === 'move') this.moved.add(n);
		else this.notes.push([n, note]);
		if (kind === 'move') editTask(`c${n}`, (text) => text, { WhatId: this.otherId });
		else
			editTask(`c${n}`, (text) =>
				kind === 'type' ? `${text}\n${note}` : text.replace('Summary:', `$& ${note}`),
			);
	}

	private async runNode(kind: string, n: number) {
		if (kind === 'undo') return void (await undo({}, { callId: `c${n}` }));
		if (kind === 'approve')
			return void (this.approvals.has(n) && (await run('applyApproved', this.approvals.get(n)!)));
		const { [this.doubted[n]]: doubted, ...fields } = valuesOf(n) as Record<string, unknown>;
		const review = doubted ? [{ field: this.doubted[n], value: doubted, reason: 'In doubt.' }] : [];
		if (!this.items.has(n))
			this.items.set(n, await find(meeting(`c${n}`, { startedAt: hoursAgo(50 - n) })));
		const actions = [{ text: `Send offer${n}`, owner: 'Sam', isOurs: true }];
		const [, [held]] = await run('saveCall', {
			...this.items.get(n),
			extraction: { fields, review, actions, summary: 'Good.' },
		});
		if (held?.salesforce.approval) this.approvals.set(n, held);
	}

	/** A process that dies notes nothing more, so the entry is put back as it was at that write. */
	private async withFault(n: number, given: Fault, work: () => Promise<void>) {
		this.isRefusing = given === 'refused';
		let atCut: ReturnType<typeof entryOf> | undefined;
		if (typeof given === 'object') {
			let writes = 0;
			sf.fault({ kind: QUOTA_SPENT, times: Infinity, on: () => atCut !== undefined });
			sf.fault({
				kind: given.hasLanded ? 'dropAfter' : QUOTA_SPENT,
				on: ({ path }) =>
					path.includes('composite/sobjects') &&
					writes++ === given.write &&
					Boolean((atCut = entryOf(`c${n}`))),
			});
		}
		await work();
		sf.clearFaults();
		this.isRefusing = false;
		if (atCut) await (await journal()).save(await atCut);
	}

	/** This holds after every step. */
	async checkNothingIsLostOrInvented() {
		const record = deal();
		const rivals = String(record[GROWING] ?? '').split('\n');
		expect(record).toMatchObject(Object.fromEntries(this.typed));
		expect(rivals).toEqual(expect.arrayContaining(this.repsRivals));
		expect(new Set(rivals).size).toBe(rivals.length);
		for (const [n, note] of this.notes) expect(taskOf(`c${n}`).Description).toContain(note);
		for (const n of this.moved) expect(taskOf(`c${n}`).WhatId).toBe(this.otherId);
		const keys = sf.records('Task').map(({ CallObject }) => CallObject);
		expect(new Set(keys).size).toBe(keys.length);
		for (const n of CALLS) {
			const claimed = this.textsOf(n).flatMap((text) =>
				text.split('\n\n').filter((part) => /^(Still c|C)hanged on/.test(part)),
			);
			const written = (await entryOf(`c${n}`))?.proposals.filter(({ status }) =>
				['written', 'undone'].includes(status),
			);
			for (const [name, value] of Object.entries(valuesOf(n)))
				if (this.shows(claimed.join(), value) || written?.some(({ field }) => field === name))
					expect(this.hasHad(name, value), `${name} of call ${n}`).toBe(true);
		}
	}

	/** This holds once every call that was cut off has run again. */
	async checkJournalAgreesWithOrg() {
		for (const n of this.items.keys())
			await this.play({
				kind: (await entryOf(`c${n}`))?.state === 'undone' ? 'undo' : 'save',
				n,
				fault: undefined,
			});
		await this.checkNothingIsLostOrInvented();
		const record = deal();
		const standing: Record<string, Array<[at: number, value: unknown]>> = {
			Amount: [],
			NextStep: [],
		};
		for (const n of this.items.keys()) {
			const { state, proposals } = await entryOf(`c${n}`);
			expect([state, taskOf(`c${n}`)]).toEqual([
				expect.stringMatching(/saved|undone/),
				expect.anything(),
			]);
			for (const { field, status, reason, value, at } of proposals) {
				expect(status).not.toMatch(/pending|failed|undoing/);
				// If the rep has edited the deal after a crash, the journal can only say that it does not know.
				if (reason === 'unsureWrite') continue;
				expect(['written', 'undone'].includes(status), `${field} of call ${n}`).toBe(
					this.hasHad(field, value),
				);
				if (status === 'written') expect(this.shows(this.textsOf(n).join(), value)).toBe(true);
				const isLive = status === 'written' && state === 'saved';
				if (field === GROWING) expect(String(record[field]).includes(value)).toBe(isLive);
				else if (isLive) standing[field].push([at, value]);
			}
		}
		for (const name of REPLACED) {
			const inOrder = standing[name]
				.sort(([one], [other]) => one - other)
				.map(([, value]) => value);
			expect(inOrder, 'No older call is written over a newer one').toEqual(inOrder.toSorted());
			const isReps = record[name] === FIRST[name] || /^(Mine)?\d\d?$/.test(String(record[name]));
			if (!this.typed.has(name)) expect(isReps ? undefined : record[name]).toBe(inOrder.at(-1));
		}
	}

	private textsOf(n: number) {
		return sf
			.records('Task')
			.flatMap(({ CallObject, Description }) =>
				String(CallObject).startsWith(`c${n}`) ? String(Description) : [],
			);
	}

	private shows(text: string, value: unknown) {
		return new RegExp(`(→ \\$?|added )${(value as string).toLocaleString()}`).test(text);
	}

	private hasHad(name: string, value: unknown) {
		return this.contents.get(name)!.some((each) => String(each).includes(String(value)));
	}
}

it(
	'loses no edit and claims nothing untrue, whatever happens to a deal',
	async () => {
		vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true, advanceTimeDelta: 1 });
		onTestFinished(() => void vi.useRealTimers());
		await fc.assert(
			fc.asyncProperty(history, async ({ hasRole, doubted, steps }) => {
				calls.startAgain();
				if (!hasRole) calls.takeRoleAway();
				const played = new DealHistory(doubted);
				for (const each of steps) {
					await played.play(each);
					await played.checkNothingIsLostOrInvented();
				}
				await played.checkJournalAgreesWithOrg();
			}),
			{ seed: 23, numRuns: RUNS },
		);
	},
	RUNS * 10_000,
);
