import { expect, it, vi } from 'vitest';
import { runNode } from '../support/engine';
import type { LoggedRequest } from '../support/salesforce';
import { lead, many, outcomes, useUpsert } from './useUpsert';

const { sf, node, run, results, predicted } = await useUpsert();
const V2 = { typeVersion: 2 };
const COUNT = 2100;
const distinct = (list: unknown[]) => [...new Set(list)];
const started = () =>
	sf.jobs.filter(({ rows, state }) => rows > 0 && state !== 'Open' && state !== 'Aborted');

it.each(['typed', 'asSent', 'stored'] as const)(
	'gives each item the result of its dry run, with results that are %s',
	async (bulkEcho) => {
		sf.settings.bulkEcho = bulkEcho;
		const ids = many(COUNT, { Title: 'Old', City: 'Ulm' }).map((each) => sf.insert('Lead', each));
		const texts = ['a "b", c', 'two\nlines', '=1+1', 'Zoë 😀'];
		const items = Array.from({ length: 2 * COUNT }, (_, n) =>
			lead(n, {
				Email: `P${n}@acme.example`,
				Description: texts[n % 4],
				AnnualRevenue: 912_260_031 + n,
				DoNotCall: n % 2 === 0,
				...(n % 3 === 0 && { Title: '' }),
			}),
		);
		items.push(lead(COUNT, { Title: 'Again' }), lead('x', { Email: 'no address' }));
		const all = await predicted(items, { ...V2, options: { clearBlanks: true } });
		expect(sf.jobs.map(({ operation, rows }) => [operation, rows]).sort()).toEqual([
			['insert', COUNT],
			['update', COUNT],
		]);
		expect(all.slice(0, COUNT).map(({ id }) => id)).toEqual(ids);
		for (const [n, { id }] of all.slice(0, 2 * COUNT).entries())
			expect(sf.get('Lead', id)).toMatchObject({
				LastName: `Person ${n}`,
				Description: texts[n % 4],
				AnnualRevenue: 912_260_031 + n,
				City: n < COUNT ? 'Ulm' : null,
				Title: n === COUNT ? 'Again' : n < COUNT && n % 3 !== 0 ? 'Old' : null,
			});
	},
);

it('takes a few calls for 10,000, with the assignment rule, and upserts by a unique ID', async () => {
	sf.addField('Lead', {
		name: 'Key__c',
		length: 40,
		externalId: true,
		unique: true,
		idLookup: true,
	});
	const ownerId = sf.insert('User', {
		LastName: 'Rep',
		Username: 'rep@seller.example',
		Email: 'rep@seller.example',
	});
	sf.assignmentRule('Lead', ownerId);
	const items = many(10_000).map((each, n) => ({
		...each,
		Key__c: `k${n}`,
		...(n === 0 && { OwnerId: sf.userId }),
	}));
	const all = await results(items, { ...V2, matchFields: ['Key__c'] });
	expect(distinct(outcomes(all))).toEqual(['created']);
	expect(sf.jobs).toMatchObject([{ operation: 'upsert', rows: 9999 }]);
	expect([0, 1].map((n) => sf.get('Lead', all[n].id).OwnerId)).toEqual([sf.userId, ownerId]);
	expect(sf.apiCalls).toBeLessThanOrEqual(16);
});

it.each<[string, object, number?]>([
	['version 1', {}],
	['2,000 records', V2, 2000],
	['the option off', { ...V2, options: { useBulkApi: false } }],
	['duplicate alerts to pass', { ...V2, options: { passDuplicateAlerts: true } }],
	['a smaller batch size', { ...V2, options: { batchSize: 150 } }],
])('starts no job with %s', async (_name, parameters, count = COUNT) => {
	expect(distinct(outcomes(await results(many(count), { ...parameters })))).toEqual(['created']);
	expect(sf.jobs).toEqual([]);
});

it.each<[string, object, string]>([
	['is refused', { bulkRefused: true }, 'could not be used'],
	['fails half way', { bulkFailsAfter: 1000 }, 'failed, so its other records'],
])('sends the rest in ordinary requests when a job %s', async (_name, settings, warning) => {
	Object.assign(sf.settings, settings);
	const { json, hints } = await run(many(COUNT), V2);
	expect(distinct(json[0].map(({ salesforce }) => salesforce.action))).toEqual(['created']);
	expect(sf.records('Lead')).toHaveLength(COUNT);
	expect(hints).toMatchObject([{ message: expect.stringContaining(warning) }]);
});

it("fails only the failing rows, with Salesforce's reasons", async () => {
	sf.rowRule('Lead', ({ LastName }) =>
		LastName === 'Person 7'
			? {
					statusCode: 'FIELD_CUSTOM_VALIDATION_EXCEPTION',
					message: 'No: not him',
					fields: ['LastName'],
				}
			: undefined,
	);
	sf.trigger('Lead', (rows) =>
		rows.some(({ LastName }) => LastName === 'Person 900') ? 'Boom' : undefined,
	);
	const all = await results(many(COUNT), V2);
	expect(all.flatMap(({ error }, n) => (error ? [n] : []))).toEqual([7, 900]);
	expect(all[7]).toMatchObject({
		code: 'FIELD_CUSTOM_VALIDATION_EXCEPTION',
		fields: ['LastName'],
		error: expect.stringContaining('No: not him ('),
	});
	expect(sf.records('Lead')).toHaveLength(COUNT - 2);
});

const REQUESTS: Record<string, (request: Pick<LoggedRequest, 'method' | 'path'>) => boolean> = {
	opening: ({ method, path }) => method === 'POST' && path.endsWith('/ingest'),
	upload: ({ method }) => method === 'PUT',
	start: ({ method, path }) => method === 'PATCH' && path.includes('/ingest/'),
	look: ({ method, path }) => method === 'GET' && /\/ingest\/\w+$/.test(path),
	results: ({ path }) => path.endsWith('/successfulResults'),
};

it.each([
	...Object.keys(REQUESTS).map((name) => [name, 'dropAfter'] as const),
	['start', 'dropBefore'] as const,
])('runs once when its %s meets %s', async (name, kind) => {
	sf.fault({ on: REQUESTS[name], kind });
	expect(distinct(outcomes(await results(many(COUNT), V2)))).toEqual(['created']);
	expect([started().length, sf.records('Lead').length]).toEqual([1, COUNT]);
});

it('writes nothing twice under Retry On Fail when the results never come', async () => {
	sf.fault({ on: REQUESTS.results, kind: 'dropAfter', times: 3 });
	const { json } = await run(many(COUNT), V2, { retryOnFail: true });
	expect(distinct(json[0].map(({ salesforce }) => salesforce.action))).toEqual(['unchanged']);
	expect([started().length, sf.records('Lead').length]).toEqual([1, COUNT]);
});

it('aborts the job when the execution is cancelled', async () => {
	sf.settings.bulkStopsAfter = 400;
	const cancel = new AbortController();
	const running = runNode({ ...node(V2), items: many(COUNT), signal: cancel.signal });
	await vi.waitFor(() => expect(sf.records('Lead')).toHaveLength(400), 20_000);
	cancel.abort();
	await running;
	await vi.waitFor(() => expect(sf.jobs[0].state).toBe('Aborted'), 20_000);
	sf.settings.bulkStopsAfter = undefined;
	const again = outcomes(await results(many(COUNT), V2));
	expect([
		again.filter((action) => action === 'unchanged').length,
		sf.records('Lead').length,
	]).toEqual([400, COUNT]);
});

it('holds its locks, so that two loads of the same people leave each once', async () => {
	const both = await Promise.all(
		[many(4500), many(4500).toReversed()].map(async (items) => await results(items, V2)),
	);
	expect(both.map((all) => distinct(outcomes(all)).join()).sort()).toEqual([
		'created',
		'unchanged',
	]);
	expect(sf.records('Lead')).toHaveLength(4500);
});

it('looks up in short statements where long ones are refused', async () => {
	sf.insert('Lead', lead(COUNT - 1));
	sf.fault({
		on: ({ body }) => /query\?[^"]{20000}/.test(JSON.stringify(body ?? '')),
		kind: { status: 414, body: 'URI Too Long' },
		times: 9,
	});
	const all = await results(many(COUNT), { ...V2, dryRun: true });
	expect(sf.requests.some(({ status }) => status === 414)).toBe(true);
	expect(distinct(outcomes(all))).toEqual(['created', 'unchanged']);
});
