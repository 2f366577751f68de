import * as fc from 'fast-check';
import { afterAll, afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Cursor } from '../../nodes/CallRecorder/polling/Cursor';
import { Poll } from '../../nodes/CallRecorder/polling/Poll';
import { Api } from '../../nodes/shared/recorders/fetching/Api';
import { callIdentity } from '../../nodes/shared/inbox/identity';
import { failed } from '../../nodes/shared/inbox/Entry';
import { Inbox } from '../../nodes/shared/inbox/Inbox';
import { VENDORS } from '../../nodes/shared/recorders/vendors';
import { MemoryStore } from '../../nodes/shared/store/MemoryStore';
import { startRecorders } from '../support/recorders';
import { callOf, HOUR, type Provider } from './signIns';

const recorders = await startRecorders();
afterAll(recorders.close);
const RECEIVER = { workflowId: 'w', nodeId: 'poll' };
const WEBHOOK = { workflowId: 'w', nodeId: 'webhook' };
beforeEach(() => {
	vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
});
afterEach(() => void vi.useRealTimers());
const pass = (hours: number) => vi.setSystemTime(Date.now() + hours * HOUR);

/** A trigger's polls over days, against a stand-in, with every execution succeeding at once. */
async function polling(provider: Provider, pastDays = 0) {
	const recorder = recorders[provider];
	recorder.reset();
	const found = VENDORS.find(({ name }) => name === provider)!;
	const vendor = {
		...found,
		api: { ...found.api, baseUrl: () => recorder.url, rate: { limit: 1e6, ms: 1 } },
	};
	const store = new MemoryStore();
	const inbox = new Inbox(store, 'n8n');
	const cursor = await Cursor.open(store, 'cursor', Date.now() - pastDays * 24 * HOUR);
	const state = { ran: [] as string[], warnings: [] as string[], refused: /^$/ };
	const runWaiting = async () => {
		for (const [id, { callId }] of (await inbox.due(RECEIVER, 100)).entries)
			if (await inbox.change(id, () => 'done')) state.ran.push(callId!);
	};
	const connection = {
		signIn: vendor.api.signIns[0],
		credentialId: '',
		credential: {},
		hosts: [],
		warn: (message: string) => void state.warnings.push(message),
		async send({ url, body }: { url: string; body?: object }) {
			await runWaiting();
			if (state.refused.test(url)) return { status: 403, headers: {}, body: '{}' };
			const headers = {
				authorization: `Bearer ${recorder.secrets.apiKey}`,
				'content-type': 'application/json',
			};
			const reply = await fetch(url, {
				method: body ? 'POST' : 'GET',
				headers,
				body: body && JSON.stringify(body),
			});
			return {
				status: reply.status,
				headers: Object.fromEntries(reply.headers),
				body: await reply.text(),
			};
		},
	};
	const filter = { includePrivate: false, includeUnconnected: false };
	const poll = async () => {
		const running = setInterval(() => void runWaiting(), 20);
		return await new Poll({
			api: new Api(vendor, connection),
			inbox,
			cursor,
			receiver: RECEIVER,
			filter,
		})
			.run()
			.finally(async () => {
				clearInterval(running);
				await runWaiting();
			});
	};
	return { recorder, inbox, state, poll, minutes: vendor.api.pollMinutes };
}

it("keeps a busy team's day within Fireflies' 50 requests", async () => {
	const { recorder, state, poll, minutes } = await polling('fireflies');
	const ids: string[] = [];
	for (let day = 0; day < 5; day++) {
		recorder.requests.length = 0;
		for (let time = 0; time < 24 * 60; time += minutes) {
			pass(minutes / 60);
			if (time < 10 * 60) for (let call = 0; call < 10; call++) ids.push(recorder.add(callOf(0.5)));
			await poll();
		}
		expect(recorder.requests.length).toBeLessThanOrEqual(40);
	}
	expect(state.ran.toSorted()).toEqual(ids.toSorted());
});

it('runs every call once, however late it is listed and however the polls fall', async () => {
	const events = fc.array(
		fc.record({
			hours: fc.constantFrom(0.1, 2, 20, 100),
			lateBy: fc.integer({ min: 0, max: 40 }),
			isReady: fc.boolean(),
		}),
		{ maxLength: 8 },
	);
	const property = fc.asyncProperty(events, async (list) => {
		const { recorder, state, poll } = await polling('retell', 2);
		const ids: string[] = [];
		for (const { hours, lateBy, isReady } of list) {
			ids.push(recorder.add(callOf(lateBy, { isReady })));
			await poll();
			recorder.makeReady(ids.at(-1)!);
			pass(hours);
		}
		for (let polls = 0; polls < 3; polls++) await poll().then(() => pass(12));
		expect(state.ran.toSorted()).toEqual(ids.toSorted());
	});
	await fc.assert(property, { seed: 1, numRuns: 40 });
});

it('leaves out what started before the workflow was published', async () => {
	const { recorder, state, poll } = await polling('retell');
	recorder.add(callOf(0.1));
	pass(1);
	const id = recorder.add(callOf(0.5));
	await poll();
	expect(state.ran).toEqual([id]);
});

it('goes past a call that cannot be fetched, and asks for it again days later', async () => {
	const { recorder, state, poll } = await polling('retell', 90);
	const [bad, good] = [80, 70].map((days) => recorder.add(callOf(days * 24)));
	state.refused = new RegExp(bad);
	expect(await poll()).toMatchObject([{ message: expect.stringContaining(bad) }]);
	pass(5 * 24);
	expect(await poll()).toHaveLength(1);
	state.refused = /^$/;
	pass(24);
	expect(await poll()).toEqual([]);
	expect(state.ran).toEqual([good, bad]);
});

it('goes on with a backlog where the quota ended it', async () => {
	const { recorder, state, poll } = await polling('fireflies', 90);
	const ids = Array.from({ length: 89 }, (_, day) => recorder.add(callOf((89 - day) * 24)));
	recorder.settings.dailyLimit = 3;
	await expect(poll()).rejects.toMatchObject({ category: 'rateLimit' });
	expect(state.ran.length).toBeGreaterThan(0);
	recorder.settings.dailyLimit = undefined;
	await poll();
	expect(state.ran).toEqual(ids);
});

it('runs no call that a webhook ran days ago, and one that failed there once more', async () => {
	const { recorder, inbox, state, poll } = await polling('retell', 1);
	const ids = [2, 1].map((hours) => recorder.add(callOf(hours)));
	for (const id of ids) {
		const label = { provider: 'retell', callId: id, event: null };
		const entry = await inbox.add(
			callIdentity(WEBHOOK, { provider: 'retell', id }),
			WEBHOOK,
			label,
			[{}],
		);
		await inbox.change(entry!, (current) =>
			id === ids[0] ? 'done' : failed(current, 'Not ready'),
		);
	}
	pass(3 * 24);
	await poll().then(poll);
	expect(state.ran).toEqual([ids[1]]);
});

it('says how many calls never got a transcript', async () => {
	const { recorder, state, poll } = await polling('retell', 9);
	recorder.add(callOf(100, { isReady: false }));
	await poll();
	expect(state.warnings).toEqual([expect.stringMatching(/no transcript after days: 1/)]);
});

it.each([
	[4, 0.1],
	[10, 0.1],
	[365, 0.1],
	[4, 6 * 24],
])(
	'runs every later call after a poll %i days ahead and a pause of %d hours',
	async (days, pause) => {
		const { recorder, state, poll } = await polling('retell', 1);
		const ids = [recorder.add(callOf(1))];
		await poll();
		pass(days * 24);
		await poll();
		pass(-days * 24 + 0.2);
		ids.push(recorder.add(callOf(0.1)));
		pass(pause);
		for (let day = 0; day < 12; day++) {
			ids.push(recorder.add(callOf(0.05)));
			await poll();
			pass(20);
		}
		expect([state.ran, state.warnings.length]).toEqual([ids, pause < 1 ? 1 : 0]);
	},
);

it('runs later calls although hundreds cannot be fetched', async () => {
	const { recorder, state, poll } = await polling('retell', 2);
	state.refused = new RegExp(
		Array.from({ length: 230 }, (_, at) => recorder.add(callOf(30 - at / 10))).join('|'),
	);
	const good = recorder.add(callOf(1));
	for (let polls = 0; polls < 3; polls++) await poll().catch(() => pass(0.1));
	expect(state.ran).toEqual([good]);
});

it.each([100, 1200])('lists %i Vapi calls that were created at one moment', async (count) => {
	const { recorder, state, poll } = await polling('vapi', 2);
	const listedAt = new Date(Date.now() - 30 * HOUR);
	const ids = [40, ...Array.from({ length: count }, (_, at) => 29 - at / 100), 1].map((hours) =>
		recorder.add(callOf(hours, hours > 1 && hours < 40 ? { listedAt } : {})),
	);
	await poll();
	expect(state.ran).toEqual(ids);
});

it('runs no call again after its workflow was unpublished for two months', async () => {
	const { recorder, state, poll } = await polling('retell', 1);
	const id = recorder.add(callOf(1));
	await poll();
	pass(60 * 24);
	await poll();
	expect(state.ran).toEqual([id]);
});
