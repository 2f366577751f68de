import { Failure } from '../../Failure';
import { IngestJob } from '../../salesforce/IngestJob';
import { readAll, writeAll } from '../../store/inSlices';
import type { StoreChanges } from '../../store/Store';
import { storeKey } from '../../store/storeKey';
import { update } from '../../store/update';
import { unique } from '../../values';
import { forEachYielding } from '../../yieldToEventLoop';
import { storeKeysOf } from '../match/storeKeys';
import type { NodeRun } from '../NodeRun';
import type { WorkItem } from '../WorkItem';
import type { Write } from './Write';

/** A stored mark is either the time at which it ends, or this prefix and a job's ID. */
const JOB = 'job:';
/** A job is remembered for twice as long as Salesforce lets a job run. */
const JOB_REMEMBERED_MS = 2 * 86_400_000;

function keysOf({ salesforce }: NodeRun, { request }: WorkItem): string[] {
	return storeKeysOf('doubt', salesforce.orgKey, request);
}

/**
 * `rememberUnknownOutcomes` keeps every execution from creating these records while their request
 * can still land.
 */
export async function rememberUnknownOutcomes(run: NodeRun, writes: Write[]): Promise<void> {
	for (const { planned, mayLandForMs: ttlMs = 0 } of writes) {
		for (const key of unique(planned.flatMap(({ item }) => keysOf(run, item))))
			await update(run.store, key, (_, now) => ({ result: undefined, next: now + ttlMs, ttlMs }));
	}
}

export async function forgetUnknownOutcomes(run: NodeRun, items: WorkItem[]): Promise<void> {
	for (const key of unique(items.flatMap((item) => keysOf(run, item))))
		await update(run.store, key, () => ({ result: undefined, next: null }));
}

/**
 * `rememberJob` makes any later run of these records wait for the job, should this one not see its
 * end.
 */
export async function rememberJob(run: NodeRun, id: string, writes: Write[]): Promise<void> {
	const keys = (
		await keyedItems(
			run,
			writes.flatMap(({ planned }) => planned.map(({ item }) => item)),
		)
	).map(({ key }) => key);
	await writeAll(run.store, keys.sort(), (key) => [key, JOB + id], JOB_REMEMBERED_MS);
	const running = {
		values: [[jobKey(run, id), '1']] as StoreChanges['values'],
		lists: [],
		ttlMs: JOB_REMEMBERED_MS,
		isDurable: true,
	};
	await run.store.commit(jobKey(run, id), null, running);
}

export async function forgetJob(run: NodeRun, id: string): Promise<void> {
	await run.store.swap(jobKey(run, id), '1', null, 0);
}

function jobKey({ salesforce }: NodeRun, id: string): string {
	return storeKey('job', salesforce.orgKey, id);
}

async function keyedItems(
	run: NodeRun,
	items: WorkItem[],
): Promise<Array<{ item: WorkItem; key: string }>> {
	const keyed: Array<{ item: WorkItem; key: string }> = [];
	await forEachYielding(items, (item) =>
		keysOf(run, item).forEach((key) => keyed.push({ item, key })),
	);
	return keyed;
}

/** The items are locked, so whoever started such a job is gone. */
async function outlastJobs(run: NodeRun, marks: Array<string | null>): Promise<void> {
	const ids = unique(marks).flatMap((mark) =>
		mark?.startsWith(JOB) ? [mark.slice(JOB.length)] : [],
	);
	const { values } = await readAll(run.store, ids, (id) => jobKey(run, id));
	for (const id of ids.filter((_, at) => values[at] !== null)) {
		run.log(`Waiting for the Bulk API job ${id}, which an earlier run started with these records.`);
		await new IngestJob(run.salesforce, id).waitForAbandonedJob(run.log);
		await forgetJob(run, id);
	}
}

/**
 * For each item whose earlier write has an unknown outcome, this gives its failure if the record is
 * still not there. It waits for any job that may still write the items.
 */
export async function readUnknownOutcomes(
	run: NodeRun,
	items: WorkItem[],
	dryRun: boolean,
): Promise<Map<WorkItem, Failure>> {
	const keyed = await keyedItems(run, items);
	const { now, values } = await readAll(run.store, keyed, ({ key }) => key);
	if (!dryRun) await outlastJobs(run, values);
	const failures = new Map<WorkItem, Failure>();
	values.forEach((until, at) => {
		if (until === null || until.startsWith(JOB)) return;
		const { item } = keyed[at];
		const retryAfterSeconds = Math.max(1, Math.ceil((Number(until) - now) / 1000));
		const message = `Salesforce may still be saving this ${item.request.sobject.name} from an earlier request, so it was not sent again. Replay the item; in ${retryAfterSeconds} s it will be certain.`;
		failures.set(
			item,
			new Failure('unknownOutcome', 'UNKNOWN_OUTCOME', message, { extra: { retryAfterSeconds } }),
		);
	});
	return failures;
}
