import pLimit from 'p-limit';
import { Failure, toFailure } from '../../../Failure';
import { cachedMetadata } from '../../../salesforce/describe';
import { failureFromErrors, LostReply } from '../../../salesforce/errors';
import { IngestJob, type JobInfo, type JobSettings } from '../../../salesforce/IngestJob';
import { queryRecords } from '../../../salesforce/query';
import { quoted } from '../../../salesforce/soql';
import type { Lock } from '../../../store/Lock';
import { namesOf } from '../../../values';
import { noteIfFatal, type NodeRun } from '../../NodeRun';
import type { WritePolicy } from '../../WritePolicy';
import { forgetJob, rememberJob } from '../unknownOutcomes';
import { runsAssignmentRules } from '../send';
import type { Write } from '../Write';
import { assertBelowCeiling, isLocked, isRolledBack, MAX_DUPLICATE_PROBES } from '../writeRows';
import { jobsOf } from './jobs';
import { JobTable } from './JobTable';

const PARALLEL_JOBS = 2;
/**
 * A row's error looks like `REQUIRED_FIELD_MISSING:Required fields are missing: [LastName]:LastName
 * --`.
 */
const ROW_ERROR = /^(\w+):(.*?)(?::([\w ,]*?) ?--)?\s*$/s;

function failureOfRow(text: string): Failure {
	const [, statusCode, message = text, fields = ''] = ROW_ERROR.exec(text) ?? [];
	return failureFromErrors([{ statusCode, message, fields: namesOf(fields.replaceAll(' ', ',')) }]);
}

/** A job runs assignment rules only if it is given the active one. */
async function settingsOf(
	{ salesforce }: NodeRun,
	policy: WritePolicy,
	row: Write,
): Promise<JobSettings> {
	const { sobject, id, upsertKey } = row;
	const soql = `SELECT Id FROM AssignmentRule WHERE SobjectType = ${quoted(sobject.name)} AND Active = true`;
	const [rule] = runsAssignmentRules(row, policy)
		? await cachedMetadata(
				salesforce,
				sobject.name,
				'assignmentRule',
				async () => await queryRecords(salesforce, [soql]),
			)
		: [];
	return {
		object: sobject.name,
		operation: id ? 'update' : upsertKey ? 'upsert' : 'insert',
		externalIdFieldName: upsertKey,
		assignmentRuleId: rule?.Id,
		lineEnding: 'LF',
	};
}

/** A row that is left without an outcome was not processed. */
async function readResults(job: IngestJob, info: JobInfo, table: JobTable): Promise<void> {
	const untold = new Set(table.rows);
	const failed = Number(info.numberRecordsFailed ?? 0);
	await table.read(await job.results('successful'), (write, cell) => {
		untold.delete(write);
		write.outcome = {
			id: write.id ?? cell('sf__Id'),
			created: write.upsertKey ? cell('sf__Created') === 'true' : !write.id,
		};
	});
	if (untold.size > 0 && failed > 0)
		await table.read(await job.results('failed'), (write, cell) => {
			if (untold.delete(write)) write.outcome = failureOfRow(cell('sf__Error'));
		});
	if (untold.size > 0)
		await table.read(await job.results('unprocessed'), (write) => untold.delete(write));
	for (const write of untold)
		write.outcome = new LostReply('NO_REPLY', 'a row missing from the results of a job');
}

/** `prepare` gives undefined if nothing was started, which leaves the rows to ordinary requests. */
async function prepare(
	run: NodeRun,
	policy: WritePolicy,
	table: JobTable,
	lock?: Lock,
): Promise<IngestJob | undefined> {
	const { rows } = table;
	if (run.fatal || rows.length === 0) return undefined;
	try {
		assertBelowCeiling(run);
		const job = await IngestJob.upload(
			run.salesforce,
			await settingsOf(run, policy, rows[0]),
			await table.csv(),
		);
		await rememberJob(run, job.id, rows);
		await lock?.assertHeld();
		return job;
	} catch (error) {
		const { code, category, message } = toFailure(error);
		if (code === 'CANCELLED' || code === 'QUOTA_CEILING') return undefined;
		run.isBulkRefused ||= category !== 'unavailable';
		run.warnings.add(
			`The Bulk API could not be used, so the records were sent 200 at a time. ${message}`,
		);
		return undefined;
	}
}

async function runJob(
	run: NodeRun,
	policy: WritePolicy,
	writes: Write[],
	lock?: Lock,
): Promise<void> {
	const table = await JobTable.of(writes);
	const job = await prepare(run, policy, table, lock);
	if (!job) return;
	const { rows } = table;
	try {
		const info = await job.run(rows.length, run.log);
		await readResults(job, info, table);
		if (info.state === 'Failed')
			run.warnings.add(
				`The Bulk API job ${job.id} failed, so its other records were sent 200 at a time. ${info.errorMessage}`,
			);
		if (info.state === 'Aborted') stopAfterAbort(run, job.id, rows);
		if (info.state === 'JobComplete' || info.state === 'Failed')
			await forgetJob(run, job.id).catch(() => undefined);
	} catch (error) {
		const cause = toFailure(error);
		noteIfFatal(run, cause);
		const message = `It is not known what the Bulk API job ${job.id} has saved. ${cause.message} Replay the item: that waits for the job, and writes nothing twice.`;
		const failure = new Failure('unknownOutcome', 'UNKNOWN_OUTCOME', message, {
			retryable: cause.retryable,
			extra: { jobId: job.id },
		});
		for (const row of rows) row.outcome ??= failure;
	}
}

/** Whoever aborted the job, here or in Salesforce, wants no more written. */
function stopAfterAbort(run: NodeRun, id: string, rows: Write[]): void {
	const written = rows.filter(({ outcome }) => outcome && !(outcome instanceof Failure)).length;
	const message = `The Bulk API job ${id} was aborted after it had written ${written} of ${rows.length} records.`;
	run.log(message);
	run.fatal ??= new Failure(
		'unavailable',
		'CANCELLED',
		`${message} Run it again to write the others.`,
		{ retryable: false },
	);
}

/**
 * `writeInBulk` writes what is worth a job, and gives the rows that ordinary requests have to send.
 * It never throws.
 */
export async function writeInBulk(
	run: NodeRun,
	policy: WritePolicy,
	writes: Write[],
	lock?: Lock,
): Promise<Write[]> {
	const jobs = await jobsOf(writes, policy);
	// New and changed children of one parent would wait for each other's locks.
	const parallel = writes.some(({ parent }) => parent) ? 1 : PARALLEL_JOBS;
	await pLimit(parallel).map(jobs, async (rows) => await runJob(run, policy, rows, lock));
	let probes = run.duplicateProbes;
	return writes.filter((write) => {
		const { outcome } = write;
		if (!(outcome instanceof Failure)) return !outcome;
		// Only an ordinary request finds the row that got the others rolled back, or names a duplicate.
		return (
			isLocked(write) ||
			isRolledBack(write) ||
			(outcome.code === 'DUPLICATES_DETECTED' && probes++ < MAX_DUPLICATE_PROBES)
		);
	});
}
