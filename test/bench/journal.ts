import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { backUp } from '../../nodes/shared/callSync/journal/backup';
import { CallJournal } from '../../nodes/shared/callSync/journal/CallJournal';
import { newEntry } from '../../nodes/shared/callSync/journal/entries';
import { statementsOf } from '../../nodes/shared/callSync/task/statements';
import { taskText } from '../../nodes/shared/callSync/task/taskText';
import type { JournalEntry } from '../../nodes/shared/contracts/journalEntry';
import { DiskStore } from '../../nodes/shared/store/DiskStore';
import { RedisStore } from '../../nodes/shared/store/RedisStore';
import type { Store } from '../../nodes/shared/store/Store';
import { StoreFile } from '../../nodes/shared/store/StoreFile';
import { ANSWERS } from '../demo/sampleCall';
import { scratchFolder } from '../support/n8n/scratchFolder';
import { makeId } from '../support/salesforce/org/ids';
import { redisForm, startRedis } from '../support/startRedis';
import { figure, median, timed, type Row } from './measure';

const SIZES = [10_000, 100_000];
const [CALLS_A_DAY, CALLS_A_DEAL, DAY_MS] = [250, 5, 86_400_000];
const [ORG_ID, NOW] = [makeId('00D', 1), Date.now()];
const dealOf = (n: number) => makeId('006', Math.floor(n / CALLS_A_DEAL));

/** Each entry has ten values of the sample call, with their quotes and the Task's text. */
function entryOf(n: number): JournalEntry {
	const startedAt = NOW - (n / CALLS_A_DAY) * DAY_MS;
	const entry = newEntry(ORG_ID, {
		provider: 'gong',
		id: `call ${n}`,
		timeZone: 'UTC',
		startedAt,
		recordingUrl: `https://recorder.example/${randomUUID()}`,
	});
	const recordId = dealOf(n);
	entry.summary = 'Harbor Freightways has budget for five depots and expects to sign by March 31.';
	entry.records = ['003', '001'].map((prefix) => ({
		object: 'Contact',
		id: prefix + recordId.slice(3),
	}));
	entry.records.push({
		object: 'Opportunity',
		id: recordId,
		name: 'Harbor Freightways',
		isTarget: true,
	});
	entry.proposals = Object.entries(ANSWERS as Record<string, { value: string; quotes: string[] }>)
		.slice(0, 10)
		.map(([field, { value, quotes }]) => ({
			id: `${recordId}.${field}`,
			object: 'Opportunity',
			recordId,
			field,
			value,
			from: null,
			to: value,
			status: 'written',
			at: startedAt,
			quotes: quotes.map((text) => ({ text, speaker: 'Dana Whitfield', seconds: 65 })),
		}));
	const statements = statementsOf(entry, []);
	const links = { whoId: '', whatId: recordId };
	entry.task = {
		key: entry.call.id,
		id: makeId('00T', n),
		links,
		text: taskText(statements),
		parts: statements.map(({ key }) => key),
		furtherIds: [],
	};
	return entry;
}

async function measure(
	name: string,
	store: Store,
	bytesUsed: () => Promise<number>,
): Promise<Row[]> {
	const journal = new CallJournal(store, ORG_ID);
	const rows: Row[] = [];
	let count = 0;
	for (const size of SIZES) {
		for (; count < size; count++) await journal.save(entryOf(count));
		const any = () => Math.floor(Math.random() * (size - 2 * CALLS_A_DAY));
		const day = () => ((to) => ({ from: to - DAY_MS, to }))(NOW - (any() / CALLS_A_DAY) * DAY_MS);
		const works = {
			'read a call': async () => await journal.find({ provider: 'gong', id: `call ${any()}` }),
			[`read a deal's ${CALLS_A_DEAL} calls`]: async () =>
				await journal.withRecords([dealOf(any())]),
			[`read a day's ${CALLS_A_DAY} calls`]: async () =>
				await Array.fromAsync(journal.during(day())),
			'save and flush a call': async () => await journal.save(entryOf(any()), true),
		};
		rows.push([
			`Journal ${name}, ${figure(size)} calls`,
			`${figure((await bytesUsed()) / 1e6)} MB`,
		]);
		for (const [what, work] of Object.entries(works))
			rows.push([`  ${what}`, `${figure(await median(101, async () => await timed(work)), 2)} ms`]);
	}
	let bytes = 0;
	const ms = await timed(async () => (bytes = (await backUp(journal)).file.length));
	return [...rows, ['  back all up', `${figure(ms / 1000, 1)} s, ${figure(bytes / 1e6)} MB`]];
}

export async function journal(): Promise<Row[]> {
	const path = join(scratchFolder('journal'), 'store.sqlite');
	const onDisk = await measure(
		'on disk',
		new DiskStore(new StoreFile(path, console.error)),
		async () => statSync(path).size,
	);
	const server = await startRedis({ isDurable: true });
	const client = new Redis(server.port);
	const used = async () => Number(/used_memory:(\d+)/.exec(await client.info('memory'))?.[1]);
	const inRedis = await measure('in Redis', new RedisStore(redisForm(server.port)), used);
	client.disconnect();
	await server.stop();
	return [...onDisk, ...inRedis];
}
