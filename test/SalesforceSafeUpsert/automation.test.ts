import { describe, expect, it, vi } from 'vitest';
import { lead, many, outcomes, useUpsert } from './useUpsert';

const { sf, results, one } = await useUpsert();
const THROWN = 'CANNOT_INSERT_UPDATE_ACTIVATE_ENTITY';
const failed = (all: Array<Record<string, string>>) =>
	all.flatMap(({ error }, n) => (error ? [n] : []));
const throwsOn = (failing: number[], code?: string) =>
	sf.trigger(
		'Lead',
		(records) =>
			records.some(({ LastName }) => failing.some((n) => LastName === `Person ${n}`))
				? 'LeadTrigger: System.NullPointerException'
				: undefined,
		code,
	);

describe('a trigger that throws', () => {
	it.each([0, 8, 99, 137, 199])(
		'on row %i fails that row, for at most 20 more calls',
		async (n) => {
			throwsOn([n]);
			expect(failed(await results(many(200)))).toEqual([n]);
			expect(sf.records('Lead')).toHaveLength(199);
			expect(sf.writes.length).toBeLessThanOrEqual(21);
		},
	);

	it.each([
		['rows in both halves', [3, 8, 25, 150]],
		['the first thirty', Array.from({ length: 30 }, (_, n) => n).concat(199)],
	])('on %s fails only those, in a flow too', async (_, failing) => {
		throwsOn(failing, 'CANNOT_EXECUTE_FLOW_TRIGGER');
		expect(failed(await results(many(200)))).toEqual(failing);
	});

	it('on every row is given up soon', async () => {
		sf.trigger('Lead', () => 'LeadTrigger: System.QueryException');
		expect(await results(many(200))).toMatchObject(
			Array(200).fill({ code: THROWN, error: expect.stringContaining('Batch Size') }),
		);
		expect(sf.writes.length).toBeLessThanOrEqual(15);
	});

	it.each([
		[undefined, 300],
		[12, 84],
	])('past 12 rows still gets 1,000 written (Batch Size %s)', async (batchSize, most) => {
		sf.trigger('Lead', ({ length }) =>
			length > 12 ? 'System.LimitException: Too many SOQL queries: 101' : undefined,
		);
		expect(failed(await results(many(1000), { options: { batchSize } }))).toEqual([]);
		expect(sf.writes.length).toBeLessThanOrEqual(most);
	});
});

describe('children of one parent', () => {
	const MEMBER = { object: 'CampaignMember', matchFields: ['CampaignId', 'LeadId'] };

	it('never wait for one another', async () => {
		const campaigns = ['A', 'B'].map((Name) => sf.insert('Campaign', { Name }));
		const items = many(900).map((each, n) => ({
			CampaignId: campaigns[n % 9 ? 0 : 1],
			LeadId: sf.insert('Lead', each),
			Status: 'Responded',
		}));
		for (const item of items.slice(1, 5)) sf.insert('CampaignMember', { ...item, Status: 'Sent' });
		Object.assign(sf.settings, { locksParents: true, latencyMs: 100 });
		expect(failed(await results(items, MEMBER))).toEqual([]);
		expect(sf.writes).toHaveLength(6);
	});

	it('travel in one batch', async () => {
		const accounts = many(40).map(({ LastName }) => sf.insert('Account', { Name: LastName }));
		Object.assign(sf.settings, { locksParents: true, latencyMs: 100 });
		const items = many(800).map(({ Company: _, ...item }, n) => ({
			...item,
			AccountId: accounts[n % 40],
		}));
		expect(failed(await results(items, { object: 'Contact' }))).toEqual([]);
		expect([sf.writes.length, sf.maxConcurrent > 1]).toEqual([4, true]);
	});

	it('and all others go one batch at a time after a lock error', async () => {
		let locks = 4;
		const running: number[] = [];
		sf.rowRule('Lead', () =>
			locks-- > 0 ? { statusCode: 'UNABLE_TO_LOCK_ROW', message: 'locked' } : undefined,
		);
		sf.fault({
			on: ({ write }) =>
				write && running.push(sf.writes.filter(({ status }) => status === 0).length) < 0,
			kind: 'hang',
		});
		sf.settings.latencyMs = 40;
		expect(failed(await results(many(16), { options: { batchSize: 1 } }))).toEqual([]);
		expect([running[3], running.slice(-8)]).toEqual([4, Array(8).fill(1)]);
	});
});

describe('a create whose answer is lost', () => {
	it.each([502, 504, undefined])(
		'(status %s) and that lands four seconds later leaves one Lead',
		async (gatewayStatus) => {
			sf.fault({ on: 'write', applyAfterMs: 4000, gatewayStatus });
			expect((await one(lead(`late${gatewayStatus}`))).action).toBe('created');
			expect([sf.writes.length, sf.records('Lead').length]).toEqual([1, 1]);
		},
	);

	it('is not sent again by any rerun until it has landed', async () => {
		const [item, other] = [lead('slow'), lead('other')];
		sf.fault({ on: 'write', kind: { status: 504, body: 'Gateway Timeout' } });
		expect((await one(item)).category).toBe('unknownOutcome');
		const respelled = { ...item, Email: "'PSLOW@acme.example" };
		expect(await results([respelled, other], { dryRun: true })).toMatchObject([
			{ code: 'UNKNOWN_OUTCOME' },
			{ action: 'created' },
		]);
		expect(await results([respelled, other])).toMatchObject([
			{ retryAfterSeconds: expect.any(Number) },
			{ action: 'created' },
		]);
		const id = sf.insert('Lead', item);
		expect(await one(item)).toMatchObject({ id, action: 'unchanged' });
		sf.remove('Lead', id);
		expect((await one(item)).action).toBe('created');
	});

	it('is in doubt only briefly when the request had ended, and only the look failed', async () => {
		sf.fault({ on: 'write', kind: 'html503' });
		sf.fault({ on: 'query', kind: 'html503', skip: 1, times: 3 });
		expect((await one(lead('unseen'))).category).toBe('unknownOutcome');
		expect((await one(lead('unseen'))).retryAfterSeconds).toBeLessThanOrEqual(30);
	});

	it('is sent again once Salesforce cannot be working on it any more', async () => {
		sf.fault({ on: 'write', kind: { status: 502, body: 'Bad Gateway' } });
		expect(outcomes([await one(lead('never')), await one(lead('never'))])).toEqual(
			Array(2).fill('UNKNOWN_OUTCOME'),
		);
		vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 601_000, shouldAdvanceTime: true });
		expect((await one(lead('never')).finally(() => vi.useRealTimers())).action).toBe('created');
	});
});

it.each([
	[403, 'API_DISABLED_FOR_ORG', { category: 'auth', error: expect.stringContaining('edition') }],
	[400, 'TOO_MANY_APEX_REQUESTS', { category: 'rateLimit', retryable: true }],
	[500, 'QUERY_TIMEOUT', { retryable: false, error: expect.stringContaining('indexed') }],
	[
		500,
		'UNKNOWN_EXCEPTION',
		{ category: 'unavailable', error: expect.stringContaining('ErrorId: 12-34') },
	],
])('%i %s gives its real cause', async (status, errorCode, expected) => {
	sf.fault({
		on: 'query',
		times: 3,
		kind: { status, body: [{ errorCode, message: 'Please include this ErrorId: 12-34' }] },
	});
	expect(await one(lead(1))).toMatchObject(expected);
});
