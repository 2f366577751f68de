import * as fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import type { AttemptOutcome } from '../../../nodes/shared/inbox/Attempt';
import type { PassingFault } from '../../../nodes/shared/inbox/PassingFault';
import { faultOfError } from '../../../nodes/shared/n8n/faultOfError';
import { pass, running } from './running';

// zlib works on other threads, which a fake clock does not wait for.
vi.mock('../../../nodes/shared/inbox/packItems', () => ({
	packItems: JSON.stringify,
	unpackItems: JSON.parse,
}));
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const [MINUTE, HOUR] = [60, 3600];
const DONE: AttemptOutcome = { kind: 'done' };
const failing = (cause: PassingFault['cause'], waitMs?: number): AttemptOutcome => ({
	kind: 'passing',
	reason: 'It is away.',
	fault: { cause, waitMs },
});

/** One call arrives every three seconds. */
async function arrive(n8n: ReturnType<typeof running>, count: number, name = 'call') {
	for (let at = 0; at < count; at++) await n8n.add(`${name}${at}`).then(async () => await pass(3));
}

it('runs a failed call again within a minute, and then ever more rarely', async () => {
	const times: number[] = [];
	const n8n = running(() => (times.push(Date.now() / 1000) ? failing('service') : DONE));
	await n8n.add('a');
	await pass(3 * HOUR);
	const pauses = times.slice(1).map((time, at) => Math.round((time - times[at]) / 10));
	expect([pauses[0], pauses, pauses.at(-1)]).toEqual([3, pauses.toSorted((a, b) => a - b), 180]);
	expect(await n8n.states()).toEqual(['a waiting']);
});

it('lets one call probe an outage, and all follow once it is over', async () => {
	let isDown = true;
	const n8n = running(() => (isDown ? failing('service') : DONE));
	await arrive(n8n, 100);
	await pass(25 * MINUTE);
	expect([n8n.started.length < 16, n8n.logged, n8n.warnings.length]).toEqual([true, [], 1]);
	isDown = false;
	n8n.crash();
	await pass(16 * MINUTE);
	expect(await n8n.states()).toEqual([]);
});

it('waits until a quota is known to return, and no longer', async () => {
	const returnsAt = Date.now() + 2 * HOUR * 1000;
	const n8n = running(() =>
		Date.now() < returnsAt ? failing('service', returnsAt - Date.now()) : DONE,
	);
	await arrive(n8n, 10);
	await pass(2 * HOUR - MINUTE);
	expect(n8n.started).toHaveLength(2);
	await pass(MINUTE);
	expect(await n8n.states()).toEqual([]);
});

it('logs each call once when the model has been away for an hour, and reads it later', async () => {
	let isDown = true;
	const n8n = running(() => (isDown ? failing('model') : DONE));
	await arrive(n8n, 250);
	await pass(45 * MINUTE);
	expect(n8n.logged).toEqual([]);
	await pass(5 * MINUTE);
	await n8n.add('late');
	await pass(MINUTE);
	expect([n8n.logged.length, new Set(n8n.logged).size, (await n8n.states()).length]).toEqual([
		251, 251, 251,
	]);
	isDown = false;
	await pass(32 * MINUTE);
	expect(await n8n.states()).toEqual([]);
});

it.each(['service', 'call'] as const)(
	'lets calls with a %s fault of their own hold up no other, and lists them in the end',
	async (cause) => {
		const n8n = running((call) => (call.startsWith('bad') ? failing(cause) : DONE));
		await arrive(n8n, 3, 'bad');
		for (let at = 0; at < 20; at++) await n8n.add(`good${at}`).then(async () => await pass(MINUTE));
		expect(await n8n.states()).toEqual(['bad0 waiting', 'bad1 waiting', 'bad2 waiting']);
		for (let at = 0; at < 12; at++) {
			vi.setSystemTime(Date.now() + 6 * HOUR * 1000);
			await n8n.add(`later${at}`).then(async () => await pass(20));
		}
		expect(await n8n.states()).toEqual(['bad0 failed', 'bad1 failed', 'bad2 failed']);
	},
);

it('finishes every call once, whatever outages, crashes and clock jumps come between', async () => {
	const step = fc.record({
		event: fc.constantFrom('call', 'call', 'voicemail', 'down', 'up', 'crash', 'jump'),
		seconds: fc.constantFrom(1, 5, 90),
	});
	await fc.assert(
		fc.asyncProperty(fc.array(step, { maxLength: 25 }), async (steps) => {
			vi.clearAllTimers();
			let isDown = false;
			const [sent, finished]: string[][] = [[], []];
			const n8n = running((call) =>
				isDown && call.startsWith('call') ? failing('model') : (finished.push(call), DONE),
			);
			for (const [at, { event, seconds }] of steps.entries()) {
				if (event === 'down' || event === 'up') isDown = event === 'down';
				else if (event === 'crash') n8n.crash();
				else if (event === 'jump') vi.setSystemTime(Date.now() + 86_400_000);
				else await n8n.add(sent[sent.push(event + at) - 1]);
				await pass(seconds);
				if (event === 'jump') vi.setSystemTime(Date.now() - 86_400_000);
			}
			isDown = false;
			await pass(35 * MINUTE);
			expect([await n8n.states(), finished.toSorted()]).toEqual([[], sent.toSorted()]);
		}),
		{ seed: 26, numRuns: 40 },
	);
});

it.each([
	[{ httpCode: '503' }, 'service'],
	[{ httpCode: '401' }, 'service'],
	[{ httpCode: 'ECONNREFUSED' }, 'service'],
	[{ message: 'The service is receiving too many requests from you' }, 'service'],
	[{ httpCode: '404' }, undefined],
	[{ message: 'x is not a function' }, undefined],
])("takes the error %j of a user's own node for a fault of the %s", (error, cause) => {
	expect(faultOfError(error)?.cause).toBe(cause);
});
