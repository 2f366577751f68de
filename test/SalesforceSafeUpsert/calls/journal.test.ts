import { gunzipSync, gzipSync } from 'node:zlib';
import { Ajv } from 'ajv';
import * as fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { restore } from '../../../nodes/shared/callSync/journal/backup';
import { JOURNAL_ENTRY } from '../../../nodes/shared/contracts/journalEntry';
import { Failure } from '../../../nodes/shared/Failure';
import * as connection from '../../../nodes/shared/n8n/salesforce/connectSalesforce';
import { DiskStore } from '../../../nodes/shared/store/DiskStore';
import { DANA, hoursAgo, meeting, useCalls } from './useCalls';

const {
	sf,
	ids,
	model,
	run,
	save,
	whole,
	undo,
	deal,
	journal,
	entryOf,
	loseStore,
	backUp,
	restoreFrom,
	startAgain,
} = await useCalls();
const DAY_MS = 86_400_000;
const idsOf = (entries: Array<{ call: { id: string } }>) =>
	entries.map(({ call }) => call.id).sort();

it('notes the values with their quotes, the records and the usage, and not the transcript', async () => {
	model.script({
		Amount: { value: 48_000, quotes: ['We have forty-eight thousand dollars approved'] },
	});
	const transcript = [
		{
			speaker: DANA.name,
			text: 'My knee is better. We have forty-eight thousand dollars approved.',
		},
	];
	await whole(meeting('warm-up', { transcript, startedAt: hoursAgo(9) }));
	sf.update('Opportunity', ids.opportunityId, { Amount: 40_000 });
	sf.clearRequests();
	model.requests.length = 0;
	await whole(meeting('a', { transcript, startedAt: hoursAgo(0) }));
	const entry = await entryOf('a');
	expect(new Ajv({ strict: false }).validate(JOURNAL_ENTRY, entry)).toBe(true);
	expect(entry).toMatchObject({
		version: 1,
		orgId: sf.orgId,
		state: 'saved',
		records: [
			{ id: ids.contactId },
			{ id: ids.accountId },
			{ id: ids.opportunityId, isTarget: true },
		],
		proposals: [
			{
				field: 'Amount',
				from: 40_000,
				to: 48_000,
				currency: 'USD',
				status: 'written',
				quotes: [{ speaker: DANA.name }],
			},
		],
		usage: { apiCalls: sf.apiCalls, modelRequests: model.requests.length },
	});
	expect([entry.usage.inputTokens > 0, JSON.stringify(entry).includes('knee')]).toEqual([
		true,
		false,
	]);
});

it('has the proposals on the disk before each write', async () => {
	const commits = vi.spyOn(DiskStore.prototype, 'commit');
	onTestFinished(() => commits.mockRestore());
	const flushed: number[] = [];
	const count = () =>
		void flushed.push(commits.mock.calls.filter(([, , { isDurable }]) => isDurable).length);
	sf.rowRule('Opportunity', count);
	sf.rowRule('Task', count);
	await save(meeting('a'), { Amount: 48_000 });
	expect(flushed).toEqual([1, 2]);
});

it('keeps a dry run apart, so that it neither counts as newer nor uses the call up', async () => {
	await save(meeting('a'), { Amount: 90_000 }, { dryRun: true });
	await save(meeting('older', { startedAt: hoursAgo(50) }), { Amount: 30_000 });
	expect([deal().Amount, await entryOf('a')]).toEqual([30_000, undefined]);
	expect(await (await journal()).withRecords([ids.opportunityId], 'dryRun')).toMatchObject([
		{ proposals: [{ to: 90_000 }] },
	]);
});

it('reads entries by their date', async () => {
	for (const days of [0, 1, 3, 9])
		await save(meeting(`${days} days`, { startedAt: hoursAgo(24 * days + 1) }));
	const period = { from: Date.now() - 4 * DAY_MS, to: Date.now() - DAY_MS };
	expect(idsOf(await Array.fromAsync((await journal()).during(period)))).toEqual([
		'1 days',
		'3 days',
	]);
});

it("follows the org to another host name, and learns the org's ID without the Connect API", async () => {
	sf.settings.hasConnectApi = false;
	await save(meeting('a'), { Amount: 48_000 });
	const { connectSalesforce: connect } = connection;
	const moved = vi
		.spyOn(connection, 'connectSalesforce')
		.mockImplementation(async (...args) =>
			Object.assign(await connect(...args), { orgKey: 'renamed.my.salesforce.com' }),
		);
	onTestFinished(() => moved.mockRestore());
	await undo({}, { callId: 'a' });
	expect([deal().Amount, (await entryOf('a')).state]).toEqual([40_000, 'undone']);
});

it('outlasts a restart with Store set to Memory, and ends after 400 days', async () => {
	await save(meeting('a'), { Amount: 48_000 }, { store: 'memory' as never });
	onTestFinished(() => void vi.useRealTimers());
	const now = Date.now();
	const isKeptAfter = async (days: number) => {
		vi.useFakeTimers({ toFake: ['Date'], now: now + days * DAY_MS });
		return (await entryOf('a')) !== undefined;
	};
	expect([await isKeptAfter(399.9), await isKeptAfter(400.1)]).toEqual([true, false]);
});

describe('Erase', () => {
	const erase = async (parameters: object) => (await run('erase', {}, parameters))[0][0];

	it("removes a call's entries or a record's, dry runs too, and leaves Salesforce alone", async () => {
		for (const id of ['a', 'b']) await save(meeting(id), { Competition__c: `Rival ${id}` });
		await save(meeting('c'), {}, { dryRun: true });
		sf.clearRequests();
		expect((await erase({ callId: 'a' })).salesforce.erased).toMatchObject([
			{ callId: 'a', kind: 'real', taskIds: [sf.records('Task')[0].Id] },
		]);
		const byRecord = { recordId: ids.contactId.slice(0, 15) };
		const erased = [];
		for (const dryRun of [true, false, false])
			erased.push((await erase({ ...byRecord, dryRun })).salesforce.erased.length);
		expect([erased, sf.writes]).toEqual([[2, 2, 0], []]);
		expect([
			await (await journal()).withRecords([ids.opportunityId]),
			gunzipSync(await backUp()).length,
		]).toEqual([[], 0]);
	});

	it('asks for an ID', async () => {
		expect((await erase({})).details.code).toBe('NOTHING_TO_ERASE');
		expect((await erase({ recordId: 'Dana' })).error).toContain('is not a Salesforce ID');
	});
});

describe('a backup', () => {
	it.each([
		['as it was made', (file: Buffer) => file],
		['unzipped', (file: Buffer) => gunzipSync(file)],
		[
			'saved again on Windows',
			(file: Buffer) => Buffer.from(`\ufeff${gunzipSync(file)}`.replaceAll('\n', '\r\n')),
		],
		['saved as UTF-16', (file: Buffer) => Buffer.from(`\ufeff${gunzipSync(file)}`, 'utf16le')],
	])('brings Undo back when it is %s', async (_, change) => {
		await save(meeting('a'), { Amount: 48_000, Champion__c: 'Zoë' });
		await save(meeting('b'), {}, { dryRun: true });
		const file = change(await backUp());
		loseStore();
		expect([await restoreFrom(file), await restoreFrom(file)]).toMatchObject([
			{ salesforce: { restored: 2, alreadyThere: 0 } },
			{ salesforce: { restored: 0, alreadyThere: 2 } },
		]);
		await undo({}, { callId: 'a' });
		expect(deal()).toMatchObject({ Amount: 40_000, Champion__c: null });
	});

	it('is refused whole if it is damaged, from a later release or of another org', async () => {
		await save(meeting('a'));
		const file = await backUp();
		const line = gunzipSync(file).toString();
		loseStore();
		const codes = [];
		for (const bad of [
			file.subarray(0, -9),
			`${line}{"version":1}`,
			line.replace('"version":1', '"version":2'),
		])
			codes.push((await restoreFrom(Buffer.from(bad))).details.code);
		expect([codes, await entryOf('a')]).toEqual([
			['NOT_A_BACKUP', 'NOT_A_BACKUP', 'STORE_TOO_NEW'],
			undefined,
		]);
		startAgain();
		expect((await restoreFrom(file)).details.code).toBe('OTHER_ORG');
	});

	it('is restored or refused by name, whatever has happened to its bytes', async () => {
		await save(meeting('a'), { Amount: 48_000 });
		const [plain, opened] = [gunzipSync(await backUp()), await journal()];
		const changes = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0, max: 255 })), {
			maxLength: 3,
		});
		await fc.assert(
			fc.asyncProperty(changes, fc.boolean(), async (bytes, isZipped) => {
				const file = isZipped ? gzipSync(plain) : Buffer.from(plain);
				for (const [at, byte] of bytes) file[at % file.length] = byte;
				const result = await restore(opened, file).catch((error) => error);
				expect(result instanceof Failure || 'restored' in result).toBe(true);
			}),
			{ seed: 23, numRuns: 400 },
		);
	});
});
