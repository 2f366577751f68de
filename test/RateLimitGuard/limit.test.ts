import { randomUUID } from 'node:crypto';
import { afterEach, expect, it, vi } from 'vitest';
import { memoryStore } from '../../nodes/shared/store/MemoryStore';
import { storeKey } from '../../nodes/shared/store/storeKey';
import { describeErrorSettings } from '../support/engine/errorSettings';
import { blanks, guard } from './guard';

it('sends items to Allowed until the limit, and then to Limited with a time to retry', async () => {
	const { json } = await guard().run(blanks(4));
	expect(json[0].map(({ rateLimit }) => rateLimit)).toEqual(
		[2, 1, 0].map((remaining) => ({
			allowed: true,
			remaining,
			retryAfterSeconds: 0,
			reason: null,
		})),
	);
	expect(json[1]).toEqual([
		{ n: 3, rateLimit: { allowed: false, remaining: 0, retryAfterSeconds: 61, reason: 'limit' } },
	]);
});

it('shares one count among racing executions', async () => {
	const { run } = guard({ limit: 5 });
	const runs = await Promise.all(blanks(20).map(async () => await run([{}])));
	expect(runs.flatMap(({ json }) => json[0])).toHaveLength(5);
});

it('counts each key apart, in any letter case', async () => {
	const { run } = guard({ key: `=${randomUUID()}{{ $json.email }}`, limit: 1 });
	const { json } = await run([
		{ email: 'a@x.example' },
		{ email: 'b@x.example' },
		{ email: 'A@X.example' },
	]);
	expect(json[1].map(({ email }) => email)).toEqual(['A@X.example']);
});

it('needs room for the cost in every window', async () => {
	const { run } = guard({
		limit: 100,
		moreWindows: { entries: [{ limit: 50, windowSeconds: 10 }] },
		options: { cost: '={{ $json.tokens }}' },
	});
	const { json } = await run([{ tokens: 30 }, { tokens: 30 }, { tokens: 20 }, { tokens: 51 }]);
	expect(json[0]).toMatchObject([
		{ tokens: 30 },
		{ tokens: 20 },
		{ details: { code: 'COST_TOO_HIGH', retryable: false } },
	]);
	expect(json[1]).toMatchObject([{ rateLimit: { remaining: 20, retryAfterSeconds: 11 } }]);
});

it('keeps the reserved share for priority items', async () => {
	const { run } = guard({
		limit: 10,
		options: { reservedPercent: 20, priority: '={{ $json.n >= 9 }}' },
	});
	expect((await run(blanks(12))).json[1].map(({ n }) => n)).toEqual([8, 11]);
});

it('waits for room, up to the stated time', async () => {
	const brief = await guard({ limit: 1, windowSeconds: 0.1, whenLimited: 'wait' }).run(blanks(3));
	expect([brief.json[0].length, brief.hints[0].message]).toEqual([
		3,
		expect.stringContaining('Pace'),
	]);
	const long = await guard({ limit: 1, whenLimited: 'wait', maxWaitSeconds: 5 }).run(blanks(2));
	expect(long.json[1]).toMatchObject([{ n: 1, rateLimit: { reason: 'limit' } }]);
});

it("applies a service's preset", async () => {
	expect((await guard({ preset: 'hubSpot' }).run(blanks(101))).json[1]).toMatchObject([
		{ n: 100, rateLimit: { retryAfterSeconds: 11 } },
	]);
});

it('fails as rateLimit when told to', async () => {
	const { json } = await guard({ limit: 1, whenLimited: 'fail' }).run(blanks(2));
	expect(json[0][1].details).toMatchObject({
		category: 'rateLimit',
		retryable: true,
		retryAfterSeconds: 61,
	});
});

it.each([
	[{ key: '={{ $json.missing }}' }, 'Key is empty'],
	[{ key: 'k'.repeat(2001) }, 'the limit is 2000'],
	[{ limit: 'many' }, 'Limit is "many"'],
	[{ windowSeconds: 0 }, 'Window is "0"'],
	[{ options: { cost: -1 } }, 'Cost is "-1"'],
])('refuses a bad parameter: %#', async (parameters, message) => {
	expect((await guard(parameters).run([{}])).json[0][0].error).toContain(message);
});

afterEach(() => vi.restoreAllMocks());

describeErrorSettings({
	key: 'rateLimit',
	errorOutput: 2,
	node: () => guard({ key: '={{ $json.sender }}', limit: 1, whenLimited: 'fail' }).node,
	good: () => ({ sender: randomUUID() }),
	bad: () => ({ sender: '' }),
	badCategory: 'validation',
	flaky() {
		const sender = randomUUID();
		const take = memoryStore.take.bind(memoryStore);
		// As if the sender's window were full during the first try and had room again for the second.
		vi.spyOn(memoryStore, 'take').mockImplementationOnce(
			async (demands) =>
				await take(
					demands.map((demand) =>
						demand.key === storeKey('key', sender) ? { ...demand, cost: 2 } : demand,
					),
				),
		);
		return { sender };
	},
	expectNoRepeatedWork: (results) =>
		expect(results.map(({ allowed }) => allowed)).toEqual([true, true, true]),
	broken: () => guard({ limit: -1 }).node,
	brokenCategory: 'validation',
});
