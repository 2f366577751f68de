import { Failure } from '../../shared/Failure';
import type { Batch } from '../../shared/n8n/Batch';
import type { Job, Policy, Result } from '../Job';
import type { Run } from '../Run';
import { accountLinker } from './accountLinker';
import { WINDOW_SIZE, applyJobs } from './applyJobs';
import { spreadOptOuts } from './spreadOptOuts';

export interface ItemJob extends Job {
	index: number;
}

/** The items that share their settings. */
export interface Group {
	policy: Policy;
	jobs: ItemJob[];
}

const NEEDS_APPROVAL_OUTPUT = 1;
export const APPROVAL_VERSION = 1;

async function applyGroup(run: Run, { policy, jobs }: Group): Promise<void> {
	await applyJobs(run, policy, jobs, policy.linkAccount ? accountLinker(run, policy) : undefined);
}

/**
 * Under Stop an invalid item means that nothing is written. One window is planned whole before
 * its first write; more than that needs a dry run of everything first.
 */
async function rehearse(run: Run, groups: Group[]): Promise<void> {
	if (
		!run.stopsOnError ||
		(groups.length === 1 && (groups[0].jobs.length <= WINDOW_SIZE || groups[0].policy.dryRun))
	)
		return;
	for (const { policy, jobs } of groups) {
		const copies = jobs.map((job) => ({ ...job }));
		await applyGroup(run, { policy: { ...policy, dryRun: true }, jobs: copies });
		copies.forEach(({ outcome }, at) => outcome instanceof Failure && (jobs[at].outcome = outcome));
	}
}

function report(batch: Batch, { index, account }: ItemJob, outcome: Result): void {
	const { held, ...rest } = outcome;
	const result = account ? { ...rest, account } : rest;
	if (!held) return batch.succeed(index, result);
	const value = {
		...result,
		approval: { version: APPROVAL_VERSION, object: result.object, id: result.id, changes: held },
	};
	batch.emit(index, [
		{ output: 0, value },
		{ output: NEEDS_APPROVAL_OUTPUT, value },
	]);
}

/** Runs the jobs of a node run, and hands their outcomes to its batch. */
export async function applyGroups(run: Run, batch: Batch, groups: Group[]): Promise<void> {
	run.halted = batch.halted;
	await rehearse(run, groups);
	for (const group of groups) {
		await applyGroup(run, group);
		await spreadOptOuts(run, group.policy, group.jobs);
		for (const job of group.jobs) {
			if (job.outcome instanceof Failure) batch.fail(job.index, job.outcome);
			else if (job.outcome) report(batch, job, job.outcome);
		}
	}
}
