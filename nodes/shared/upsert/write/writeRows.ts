import pLimit, { type LimitFunction } from 'p-limit';
import { Failure, toFailure } from '../../Failure';
import { clearMetadataCache } from '../../salesforce/describe';
import { AUTOMATION_CODES } from '../../salesforce/errors';
import { MAX_PARALLEL_REQUESTS } from '../../salesforce/query';
import type { Lock } from '../../store/Lock';
import { backoffMs, MAX_ATTEMPTS, wait } from '../../waiting';
import { noteIfFatal, type NodeRun } from '../NodeRun';
import type { WritePolicy } from '../WritePolicy';
import { joinedByParent, queuesOf } from './batches';
import { FailingRowFinder } from './FailingRowFinder';
import type { Row } from './Row';
import { batchKeyOf, sendBatch, sendSingle } from './send';

/**
 * Each probe costs a call, so a list full of duplicates gets the matching ids for its first rows
 * only.
 */
export const MAX_DUPLICATE_PROBES = 25;
const SLOW_REQUEST_MS = 5000;

/** After these failures the record has to be matched again, which only the caller can do. */
export const STALE_MATCH_CODES = ['ENTITY_IS_DELETED', 'CANNOT_UPDATE_CONVERTED_LEAD'];

function failureOf({ outcome }: Row): Failure | undefined {
	return outcome instanceof Failure ? outcome : undefined;
}

export function isLocked(row: Row): boolean {
	const failure = failureOf(row);
	return failure?.category === 'conflict' && !STALE_MATCH_CODES.includes(failure.code);
}

export function assertBelowCeiling({ salesforce, quotaCeiling }: NodeRun): void {
	const { usage } = salesforce.transport;
	if (quotaCeiling === undefined || !usage || usage.used * 100 < usage.limit * quotaCeiling) return;
	throw new Failure(
		'quota',
		'QUOTA_CEILING',
		`The org has used ${usage.used} of its ${usage.limit} daily API calls, which is past the ceiling of ${quotaCeiling} %. Replay the item when it has room.`,
	);
}

/**
 * The row itself may be fine, because a trigger's or a flow's error is put on every row of its
 * request.
 */
export function isRolledBack(row: Row): boolean {
	const failure = failureOf(row);
	return failure?.category === 'validation' && AUTOMATION_CODES.includes(failure.code);
}

function noteUntried(row: Row): void {
	const failure = failureOf(row);
	if (!failure) return;
	const message = `${failure.message} Every row that was tried alone failed too, so the others were not. Set Batch Size to 1 to try each.`;
	row.outcome = new Failure(failure.category, failure.code, message, failure);
}

class Writer {
	private readonly limit: LimitFunction;
	/** Salesforce answered these rows one by one. */
	private readonly answered = new WeakSet<Row>();
	private readonly failingRows = new FailingRowFinder(
		async (rows) => await this.send(rows),
		(row) => /LimitException|limit exceeded/i.test(failureOf(row)?.message ?? ''),
	);

	constructor(
		private readonly run: NodeRun,
		private readonly policy: WritePolicy,
		private readonly lock?: Lock,
	) {
		this.limit = pLimit(run.serial ? 1 : run.parallelWrites);
	}

	async writeQueues(queues: Row[][][]): Promise<void> {
		await pLimit(this.run.parallelWrites).map(queues, async (queue) => {
			for (const batch of queue) await this.write(batch);
		});
	}

	private async write(batch: Row[]): Promise<void> {
		if (this.run.halted) return;
		let rows = batch;
		for (let attempt = 1; rows.length > 0; attempt++) {
			if (!(await this.failingRows.write(rows))) rows.forEach(noteUntried);
			// Only the transport retries a request that was refused as a whole.
			rows = rows.filter((row) => this.answered.has(row) && isLocked(row));
			if (attempt === MAX_ATTEMPTS || rows.length === 0) break;
			// The lock may be held by another of our own batches.
			this.run.serial = true;
			this.limit.concurrency = 1;
			await wait(backoffMs(attempt), this.run.salesforce.signal).catch(() => (rows = []));
		}
		for (const row of batch) {
			if (failureOf(row)?.code === 'INVALID_FIELD')
				clearMetadataCache(this.run.salesforce, row.sobject.name);
			if (failureOf(row)?.code === 'DUPLICATES_DETECTED') await this.askForDuplicateIds(row);
		}
	}

	/**
	 * `send` gives every row an outcome, and returns those that may have failed because of another.
	 */
	private async send(rows: Row[]): Promise<Row[]> {
		const outcomes = await this.guarded(
			async () => await sendBatch(this.run.salesforce, this.policy, rows),
		);
		rows.forEach((row, index) => {
			row.outcome = outcomes instanceof Failure ? outcomes : outcomes[index];
			this.answered[outcomes instanceof Failure ? 'delete' : 'add'](row);
		});
		if (!(outcomes instanceof Failure))
			return rows.every(failureOf) ? rows.filter(isRolledBack) : [];
		if (outcomes.category !== 'validation' || outcomes.code === 'NOT_FOUND') return [];

		// One row can get a whole request refused. The error for an unknown field names it, so the rows without it are sent again.
		const column =
			outcomes.code === 'INVALID_FIELD' && /column '(\w+)'/.exec(outcomes.message)?.[1];
		const unaffected = column ? rows.filter(({ values }) => !(column in values)) : rows;
		if (unaffected.length === rows.length) return rows;
		return unaffected.length > 0 ? await this.send(unaffected) : [];
	}

	private async askForDuplicateIds(row: Row): Promise<void> {
		const known = failureOf(row)?.extra.ids;
		if (
			(Array.isArray(known) && known.length > 0) ||
			this.run.fatal ||
			this.run.duplicateProbes >= MAX_DUPLICATE_PROBES
		)
			return;
		this.run.duplicateProbes++;
		row.outcome = await this.guarded(
			async () => await sendSingle(this.run.salesforce, this.policy, row),
		);
	}

	private slowDown(): void {
		this.run.parallelWrites = MAX_PARALLEL_REQUESTS;
		this.limit.concurrency = Math.min(this.limit.concurrency, MAX_PARALLEL_REQUESTS);
	}

	private async guarded<T>(request: () => Promise<T>): Promise<T | Failure> {
		return await this.limit(async () => {
			if (this.run.fatal) return this.run.fatal;
			try {
				assertBelowCeiling(this.run);
				await this.lock?.assertHeld();
				const slowing = setTimeout(() => this.slowDown(), SLOW_REQUEST_MS);
				return await request().finally(() => clearTimeout(slowing));
			} catch (error) {
				const failure = toFailure(error);
				noteIfFatal(this.run, failure);
				return failure;
			}
		});
	}
}

/**
 * `writeRows` sends the rows in overlapping batches and sets each one's outcome. It never throws.
 */
export async function writeRows(
	run: NodeRun,
	policy: WritePolicy,
	rows: Row[],
	lock?: Lock,
): Promise<void> {
	const kinds = Map.groupBy(rows, (row) => batchKeyOf(row, policy));
	const queues = [...kinds.values()].flatMap((alike) => queuesOf(alike, run.batchSize));
	await new Writer(run, policy, lock).writeQueues(joinedByParent(queues));
}
