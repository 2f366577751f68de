import { forEachYielding } from '../../../yieldToEventLoop';
import { MAX_BATCH_SIZE, type NodeRun } from '../../NodeRun';
import type { WritePolicy } from '../../WritePolicy';
import { batchKeyOf } from '../send';
import type { Write } from '../Write';

/** Up to this many rows, requests of 200 cost no more calls than a job does. */
export const BULK_THRESHOLD_ROWS = 2000;
/** In a job's CSV this text clears a field, where an empty cell leaves it as it is. */
export const NO_VALUE = '#N/A';
/** The length is in characters. Salesforce takes 100 MB, and a character can have three bytes. */
const MAX_JOB_LENGTH = 30_000_000;

/** A job can pass no duplicate alert, and always saves 200 rows at a time. */
export function mayUseBulk(
	run: NodeRun,
	{ useBulkApi, passDuplicateAlerts }: WritePolicy,
): boolean {
	return (
		useBulkApi === true &&
		!passDuplicateAlerts &&
		run.batchSize === MAX_BATCH_SIZE &&
		!run.isBulkRefused
	);
}

/**
 * `jobsOf` gives the rows for each job, with the children of one parent side by side, so that they
 * share its lock.
 */
export async function jobsOf(writes: Write[], policy: WritePolicy): Promise<Write[][]> {
	const open = new Map<string, { rows: Write[]; length: number }>();
	const jobs: Write[][] = [];
	await forEachYielding(writes, (write) => {
		const values = Object.values(write.values);
		// A job has no way to write this as text.
		if (values.includes(NO_VALUE)) return;
		const kind = batchKeyOf(write, policy);
		let job = open.get(kind);
		if (!job || job.length > MAX_JOB_LENGTH) {
			open.set(kind, (job = { rows: [], length: 0 }));
			jobs.push(job.rows);
		}
		job.rows.push(write);
		job.length += values.join('","').length;
	});
	return jobs
		.filter(({ length }) => length > BULK_THRESHOLD_ROWS)
		.map((rows) => [...Map.groupBy(rows, ({ parent }) => parent).values()].flat());
}
