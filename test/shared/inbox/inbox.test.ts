import * as fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { pass, RECEIVER, running } from './running';

// zlib works on other threads, which a fake clock does not wait for.
vi.mock('../../../nodes/shared/inbox/packItems', () => ({
	packItems: JSON.stringify,
	unpackItems: JSON.parse,
}));
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it('sets aside a call that keeps ending the process, and not those that ran beside it', async () => {
	const n8n = running((call) => (call === 'poison' ? 'crash' : { kind: 'done' }));
	for (const call of ['poison', 'a', 'b']) await n8n.add(call);
	await pass(600);
	expect(await n8n.states()).toEqual(['poison setAside']);
	expect(n8n.started.filter((call) => call === 'poison')).toHaveLength(5);
	expect(n8n.warnings).toEqual([expect.stringContaining('The call poison is set aside')]);
	expect(await n8n.add('poison')).toBeDefined();
});

it('lists calls oldest first, though the store was slow to change one', async () => {
	const { store, inbox, add, states } = running();
	const id = await add('a');
	await pass(0.1);
	await add('b');
	const commit = store.commit.bind(store);
	vi.spyOn(store, 'commit').mockImplementationOnce(async (...change) => {
		await pass(0.2);
		return await commit(...change);
	});
	await inbox.change(id!, (entry) => ({ ...entry, state: 'failed' }));
	expect(await states()).toEqual(['a failed', 'b waiting']);
});

it('leaves a slow execution alone, even when the store was away meanwhile', async () => {
	const n8n = running(() => 'hang');
	await n8n.add('a');
	await pass(3);
	const away = vi.spyOn(n8n.store, 'read').mockRejectedValue(new Error('Away'));
	await pass(91);
	away.mockRestore();
	await pass(600);
	expect([n8n.started, n8n.warnings]).toEqual([['a'], ['Away']]);
});

it('records an ending once the store is back', async () => {
	const n8n = running();
	await n8n.add('a');
	await pass(1.5);
	const away = vi.spyOn(n8n.store, 'read').mockRejectedValue(new Error('Away'));
	await pass(60);
	away.mockRestore();
	await pass(60);
	expect([n8n.started, await n8n.states()]).toEqual([['a'], []]);
});

it.each([
	['rejects', async () => await Promise.reject(new Error('No database'))],
	['never answers', async () => await new Promise<never>(() => undefined)],
])('goes on offering a call, sparingly, while n8n %s', async (_, instead) => {
	const n8n = running();
	n8n.instead = instead;
	await n8n.add('a');
	await pass(300);
	expect(n8n.offers).toBeLessThan(20);
	n8n.instead = undefined;
	await pass(60);
	expect([n8n.started, await n8n.states()]).toEqual([['a'], []]);
});

it('gives up on a workflow that always fails before its trigger', async () => {
	const n8n = running();
	n8n.instead = async () => ({ kind: 'failed', reason: 'Has issues' });
	await n8n.add('a');
	await pass(600);
	expect([n8n.offers, await n8n.states()]).toEqual([6, ['a failed']]);
});

/** The call `a` needs a credential that the first workflow lacks. */
async function lackingCredential() {
	const n8n = running((call): AttemptOutcome =>
		call === 'a' && !isMended()
			? { kind: 'badSetUp', reason: 'Gone', workflowHash: 'first' }
			: { kind: 'done' },
	);
	const isMended = (): boolean => n8n.workflowHash !== 'first';
	await pass(60);
	await n8n.add('a');
	return n8n;
}

it.each([
	[5, 15],
	[60, 60],
	[86_400, 3605],
])('runs a call whose workflow is mended after %i s within %i s', async (after, within) => {
	const n8n = await lackingCredential();
	await pass(after);
	expect([n8n.started, await n8n.states()]).toEqual([['a'], ['a failed']]);
	n8n.workflowHash = 'mended';
	await pass(within);
	expect([n8n.started, await n8n.states()]).toEqual([['a', 'a'], []]);
	const { checks } = n8n;
	expect(checks).toBeLessThan(35);
	await pass(7200);
	expect(n8n.checks).toBe(checks);
});

it.each([
	['another call has succeeded', async (n8n: ReturnType<typeof running>) => await n8n.add('b')],
	['n8n has restarted', (n8n: ReturnType<typeof running>) => n8n.crash()],
])('runs it again at once when %s, but only in a changed workflow', async (_, happen) => {
	for (const [workflowHash, states] of [
		['first', ['a failed']],
		['mended', []],
	] as const) {
		vi.clearAllTimers();
		const n8n = await lackingCredential();
		await pass(6000);
		n8n.workflowHash = workflowHash;
		await happen(n8n);
		await pass(20);
		expect(await n8n.states()).toEqual(states);
		expect(n8n.started.filter((call) => call === 'a')).toHaveLength(2 - states.length);
	}
});

it('runs a call that n8n refused once n8n starts the same workflow again', async () => {
	const n8n = running();
	n8n.instead = async () => ({ kind: 'refused', reason: 'Not shared' });
	await n8n.add('a');
	await pass(60);
	expect(await n8n.states()).toEqual(['a failed']);
	n8n.instead = undefined;
	await pass(60);
	expect([n8n.started, await n8n.states()]).toEqual([['a'], []]);
});

async function withBacklog(length: number, endingOf?: Parameters<typeof running>[0]) {
	const n8n = running(endingOf);
	const calls = Array.from({ length }, (_, n) => String(n));
	for (const call of calls) await n8n.add(call);
	return { n8n, calls };
}

it('works a backlog off in order, starting ten a second', async () => {
	const { n8n, calls } = await withBacklog(450);
	await pass(2.5);
	expect(n8n.started).toHaveLength(20);
	await pass(45);
	expect(n8n.started).toEqual(calls);
});

it('runs no more than 200 calls at a time', async () => {
	const { n8n } = await withBacklog(450, () => 'hang');
	await pass(60);
	expect(n8n.started).toHaveLength(200);
});

it('waits for n8n to start what it was offered, but not for ever', async () => {
	const { n8n, calls } = await withBacklog(30);
	n8n.instead = async () => await new Promise<never>(() => undefined);
	await pass(40);
	expect(n8n.offers).toBe(10);
	await pass(10);
	expect(n8n.offers).toBe(30);
	n8n.instead = undefined;
	await pass(100);
	expect(n8n.started.toSorted()).toEqual(calls.toSorted());
});

it('hands a resent call to the trigger that replaced its own', async () => {
	const n8n = running();
	await n8n.add('a', { ...RECEIVER, nodeId: 'deleted' });
	await n8n.add('a');
	await pass(5);
	expect([n8n.started, await n8n.states()]).toEqual([['a'], []]);
});

it("drops the items when done, and deletes a failed call after 30 days, with a day's notice", async () => {
	const n8n = running((call) =>
		call === 'bad' ? { kind: 'failed', reason: 'No' } : { kind: 'done' },
	);
	const ids = [await n8n.add('good'), await n8n.add('bad')];
	const kept = async () =>
		await Promise.all(ids.map(async (id) => await n8n.inbox.items(id ?? '')));
	await pass(5);
	expect(await kept()).toEqual([undefined, [{ id: 'bad' }]]);
	// A clock that is far ahead for some hours deletes nothing.
	vi.setSystemTime(Date.now() + 365 * 86_400_000);
	await pass(2 * 3600);
	expect([await n8n.states(), n8n.warnings]).toEqual([
		['bad failed'],
		[expect.stringContaining('will be deleted')],
	]);
	vi.setSystemTime(Date.now() + 86_400_000);
	await pass(3600);
	expect([await kept(), await n8n.states(), n8n.warnings[1]]).toEqual([
		[undefined, undefined],
		[],
		expect.stringMatching(/call bad .* was deleted/),
	]);
});

it('finishes each call once, however deliveries and crashes fall', async () => {
	const step = fc.oneof(fc.constantFrom('a', 'b', 'c', 'crash'), fc.constantFrom(0.3, 1, 31));
	const steps = fc
		.array(step, { maxLength: 25, size: 'max' })
		.filter((all) => all.filter((each) => each === 'crash').length < 5);
	const property = fc.asyncProperty(steps, async (all) => {
		vi.clearAllTimers();
		const finished: string[] = [];
		const n8n = running((call) => (finished.push(call), { kind: 'done' }));
		for (const each of all) {
			if (typeof each === 'number') await pass(each);
			else if (each === 'crash') n8n.crash();
			else await n8n.add(each);
		}
		await pass(45);
		expect(finished.sort()).toEqual(['a', 'b', 'c'].filter((call) => all.includes(call as 'a')));
	});
	await fc.assert(property, { seed: 13, numRuns: 60 });
});
