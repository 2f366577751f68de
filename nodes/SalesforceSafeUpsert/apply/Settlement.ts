import { Failure, toFailure } from '../../shared/Failure';
import { forgetMetadata } from '../../shared/salesforce/describe';
import type { Lock } from '../../shared/store/Lock';
import { MAX_ATTEMPTS } from '../../shared/waiting';
import type { Job, Policy } from '../Job';
import type { Entry } from '../match/WorkingSet';
import { planJobs, type Planned, type Planning, type Plans } from '../plan/planJobs';
import { fail, noteIfFatal, type Run } from '../Run';
import { isLost, lookAfterLoss } from '../write/lookAfterLoss';
import type { Saved } from '../write/Row';
import { writeOf, type Write } from '../write/Write';
import { STALE_MATCH_CODES, writeRows } from '../write/writeRows';
import { preparePlanning } from './preparePlanning';

/** A lookup can be refused because of one item's key. */
const ONE_KEY_CODES = [
	'INVALID_QUERY_FILTER_OPERATOR',
	'MALFORMED_QUERY',
	'TOO_MANY_MATCHES',
	'QUERY_TOO_LONG',
];

/** Gives jobs the Accounts that their Contacts lack, and says whether it touched any. */
export type AccountLinker = (planned: Planned[]) => Promise<boolean>;

/** Takes jobs through match, plan and write, in as many rounds as it needs to settle each. */
export class Settlement {
	private readonly attempts = new Map<Job, number>();
	/** How many jobs may share a row with this one, halved whenever a shared row is refused. */
	private readonly mergeLimits = new Map<Job, number>();

	constructor(
		private readonly run: Run,
		private readonly policy: Policy,
		private readonly linkAccounts?: AccountLinker,
		private readonly lock?: Lock,
	) {}

	async settle(jobs: Job[]): Promise<void> {
		for (
			let open = jobs;
			open.length > 0 && !this.run.halted;
			open = open.filter(({ outcome }) => !outcome)
		) {
			const planning =
				this.run.fatal ?? (await preparePlanning(this.run, this.policy, open).catch(toFailure));
			if (planning instanceof Failure) return await this.giveUp(open, planning);
			let round = this.plan(planning, open);
			if (!this.run.halted && (await this.linkAccounts?.(round.planned))) {
				round = this.plan(
					planning,
					open.filter(({ outcome }) => !outcome),
				);
			}
			if (!this.run.halted) await this.write(round.planned, round.merged);
		}
	}

	private async giveUp(jobs: Job[], failure: Failure): Promise<void> {
		if (ONE_KEY_CODES.includes(failure.code) && jobs.length > 1 && !this.run.stopsOnError) {
			const half = Math.ceil(jobs.length / 2);
			await this.settle(jobs.slice(0, half));
			return await this.settle(jobs.slice(half));
		}
		if (failure.code === 'INVALID_FIELD')
			forgetMetadata(this.run.salesforce, this.policy.model.name);
		noteIfFatal(this.run, failure);
		for (const job of jobs) fail(this.run, job, failure);
	}

	private plan(planning: Planning, jobs: Job[]): Plans & { merged: Map<Entry, Planned[]> } {
		const merged = new Map<Entry, Planned[]>();
		const mustWait = (entry: Entry): boolean => {
			const sharing = merged.get(entry);
			return (
				sharing !== undefined &&
				sharing.length >= (this.mergeLimits.get(sharing[0].job) ?? Infinity)
			);
		};
		const plans = planJobs({ ...planning, mustWait }, jobs, (planned) => {
			const { entry, result } = planned;
			if (!entry) return;
			// Once a record has changes pending, even "unchanged" is true only if they are written.
			if (merged.has(entry)) merged.get(entry)?.push(planned);
			else if (result.action === 'created' || result.action === 'updated')
				merged.set(entry, [planned]);
		});
		for (const [job, failure] of plans.failed) fail(this.run, job, failure);
		return { ...plans, merged };
	}

	private async write(planned: Planned[], merged: Map<Entry, Planned[]>): Promise<void> {
		const all = this.policy.dryRun
			? []
			: [...merged].map(([entry, sharing]) => writeOf(entry, sharing, this.policy));
		const writes = all.filter(({ id, values }) => !id || Object.keys(values).length > 0);
		const awaited = new Set(writes.flatMap((write) => write.planned));
		for (const each of planned) if (!awaited.has(each)) each.job.outcome = each.result;

		await writeRows(this.run, this.policy, writes, this.lock);
		await lookAfterLoss(this.run.salesforce, writes);
		for (const write of writes) {
			if (write.outcome instanceof Failure) this.refused(write, write.outcome);
			else if (write.outcome) this.saved(write, write.outcome);
		}
	}

	private saved({ planned }: Write, { id, created }: Saved): void {
		for (const { job, result } of planned) {
			// Salesforce's own upsert updates a record that appeared after the lookup.
			const action = result.action === 'created' && !created ? 'updated' : result.action;
			job.outcome = { ...result, id, action };
		}
	}

	/** A job that is left without an outcome goes into the next round. */
	private refused(write: Write, failure: Failure): void {
		const jobs = write.planned.map(({ job }) => job);
		if (failure.category === 'validation' && jobs.length > 1) {
			for (const job of jobs) this.mergeLimits.set(job, Math.ceil(jobs.length / 2));
			return;
		}
		const lostRace = failure.code === 'DUPLICATE_VALUE' && !write.id;
		const attempts = (this.attempts.get(jobs[0]) ?? 0) + 1;
		const mayRepeat = lostRace
			? attempts === 1
			: isLost(write) || STALE_MATCH_CODES.includes(failure.code);
		for (const job of jobs) {
			if (mayRepeat && attempts < MAX_ATTEMPTS) this.attempts.set(job, attempts);
			else fail(this.run, job, failure);
		}
	}
}
