import type { IngestJobV2, JobInfoV2 } from '@jsforce/jsforce-node/lib/api/bulk2';
import type { Schema } from '@jsforce/jsforce-node';
import { Failure, toFailure } from '../Failure';
import { MAX_ATTEMPTS, wait } from '../waiting';
import { LostReply } from './errors';
import type { Salesforce } from './Salesforce';
import type { ApiRequest } from './Transport';

export type JobSettings = Parameters<Salesforce['api']['bulk2']['createJob']>[0];
export type JobInfo = JobInfoV2 & { errorMessage?: string };
type Log = (message: string) => void;

/** The waits between checks of a job grow, because each check costs an API call. */
const [SHORTEST_WAIT_MS, LONGEST_WAIT_MS] = [1000, 60_000];
const MAX_OUTAGE_MS = 600_000;
/** The rows that are being saved when a job is aborted still finish. */
const SETTLING_MS = 2000;
const ENDS = ['JobComplete', 'Failed', 'Aborted'];

/**
 * This class runs a Bulk API 2.0 job. It does its own waiting, because jsforce's cannot be
 * cancelled and deletes a job when a check fails.
 */
export class IngestJob {
	private readonly job: IngestJobV2<Schema>;
	private isAborting = false;

	constructor(
		private readonly salesforce: Salesforce,
		settings: JobSettings | string,
	) {
		const { bulk2 } = salesforce.api;
		const job =
			typeof settings === 'string'
				? bulk2.job('ingest', { id: settings })
				: bulk2.createJob(settings);
		// A jsforce job does not use the connection's `request`, so its requests are routed to n8n
		// here.
		this.job = Object.assign(job, {
			createIngestRequest: this.send.bind(this),
		}) as unknown as IngestJobV2<Schema>;
	}

	/** A job that is never started does nothing, so one whose upload is in doubt is left for a new one. */
	static async upload(
		salesforce: Salesforce,
		settings: JobSettings,
		csv: string,
		attempt = 1,
	): Promise<IngestJob> {
		const job = new IngestJob(salesforce, settings);
		await job.job.open();
		const upload = {
			method: 'PUT',
			path: `/${job.id}/batches`,
			body: csv,
			headers: { 'content-type': 'text/csv' },
		};
		const failure = await job.send(upload).then(() => undefined, toFailure);
		if (!failure) return job;
		await job.abort().catch(() => undefined);
		if (failure instanceof LostReply && attempt < MAX_ATTEMPTS)
			return await IngestJob.upload(salesforce, settings, csv, attempt + 1);
		throw failure;
	}

	get id(): string {
		return this.job.id;
	}

	/**
	 * `run` starts the job and waits for its end. If the execution is cancelled, the job is aborted.
	 */
	async run(rows: number, log: Log): Promise<JobInfo> {
		try {
			await this.start();
			return await this.waitForEnd(log, rows);
		} catch (error) {
			if (!this.salesforce.signal?.aborted) return await Promise.reject(error);
		}
		await this.abort().catch(() => undefined);
		await wait(SETTLING_MS);
		return await this.job.check();
	}

	/**
	 * `waitForAbandonedJob` waits for the end of a job whose own run is gone. A job that was never
	 * started is aborted.
	 */
	async waitForAbandonedJob(log: Log): Promise<void> {
		const info = await this.job.check().catch(toFailure);
		if (info instanceof Failure && info.code !== 'NOT_FOUND') throw info;
		if (info instanceof Failure || ENDS.includes(info.state)) return;
		if (info.state === 'Open') await this.job.abort();
		else await this.waitForEnd(log);
	}

	async abort(): Promise<void> {
		this.isAborting = true;
		await this.job.abort();
	}

	async results(kind: 'successful' | 'failed' | 'unprocessed'): Promise<string> {
		if (kind === 'successful') return await this.job.getSuccessfulResults(true);
		return await (kind === 'failed'
			? this.job.getFailedResults(true)
			: this.job.getUnprocessedRecords(true));
	}

	private async start(attempt = 1): Promise<void> {
		const failure = await this.job.close().catch(toFailure);
		if (!failure || (await this.job.check()).state !== 'Open') return;
		if (!(failure instanceof LostReply) || attempt === MAX_ATTEMPTS) throw failure;
		await this.start(attempt + 1);
	}

	private async waitForEnd(log: Log, rows?: number): Promise<JobInfo> {
		const startedAt = Date.now();
		for (let [waitMs, answeredAt] = [SHORTEST_WAIT_MS, startedAt]; ;) {
			await wait(Math.min(waitMs, LONGEST_WAIT_MS), this.salesforce.signal);
			const info = await this.job.check().catch(toFailure);
			waitMs *= 2;
			if (info instanceof Failure) {
				if (!info.retryable || Date.now() - answeredAt > MAX_OUTAGE_MS) throw info;
				continue;
			}
			answeredAt = Date.now();
			const done = Number(info.numberRecordsProcessed ?? 0);
			log(
				`Bulk API job ${this.id} on ${info.object}: ${done}${rows ? ` of ${rows}` : ''} rows, ${info.state}.`,
			);
			if (ENDS.includes(info.state)) return info;
			// The wait is estimated from the pace so far. It is capped, because the first rows can be far
			// slower than the rest.
			if (rows && done > 0)
				waitMs = Math.max(
					SHORTEST_WAIT_MS,
					Math.min(2 * waitMs, ((answeredAt - startedAt) * (rows - done)) / done),
				);
		}
	}

	private async send({
		path = '',
		...request
	}: Pick<ApiRequest, 'method' | 'body' | 'headers'> & {
		path?: string;
		responseType?: string;
	}): Promise<unknown> {
		const { method, body, responseType } = request;
		const isUpload = method === 'PUT';
		return await this.salesforce.transport.send({
			method,
			url: `${this.salesforce.root}/jobs/ingest${path}`,
			body,
			headers: isUpload
				? request.headers
				: responseType === 'text/plain'
					? { Accept: 'text/csv' }
					: undefined,
			// A second job that is opened by mistake stays empty.
			isRepeatable: method === 'GET' || method === 'POST',
			answersText: isUpload || responseType === 'text/plain',
			outlastsCancel: this.isAborting,
		});
	}
}
