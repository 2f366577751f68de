import { Failure, toFailure } from '../../shared/Failure';
import { requireField } from '../../shared/fields/requireField';
import type { Job, MatchKey, Policy, Result } from '../Job';
import { lookUp } from '../match/lookUp';
import { WorkingSet, type Entry } from '../match/WorkingSet';
import { OPT_OUT, isPerson } from '../people';
import { ruleOf } from '../plan/plan';
import { fail, type Run } from '../Run';
import type { Row } from '../write/Row';
import { writeRows } from '../write/writeRows';

interface OptOut {
	job: Job;
	result: Result;
	key: MatchKey;
}

function optOutOf(job: Job, policy: Policy): OptOut[] {
	const { wish, outcome: result } = job;
	const value = wish.values.Email ?? job.storedEmail;
	if (wish.values[OPT_OUT] !== true || !value || !result || result instanceof Failure) return [];
	if (!['overwrite', 'onlyIfEmpty'].includes(ruleOf(wish, OPT_OUT, policy))) return [];
	// Where nothing can opt a person back in, even an opt-out that arrives late still holds.
	if (result.reason === 'alreadyExists' || (result.reason === 'olderEvent' && policy.allowOptIn))
		return [];
	return [{ job, result, key: [{ field: requireField(policy.model, 'Email'), value }] }];
}

async function spread(run: Run, policy: Policy, optOuts: OptOut[]): Promise<void> {
	const keys = optOuts.map(({ key }) => key);
	const set = new WorkingSet(
		await lookUp(run.salesforce, { model: policy.model, keys, names: [OPT_OUT], bothPeople: true }),
	);
	const rows = new Map<Entry, Row>();
	const reached = optOuts.map(({ key, result }) =>
		set
			.withKey(key)
			.filter(
				({ id, stored }) =>
					!stored[OPT_OUT] &&
					!stored.IsConverted &&
					(id !== result.id || result.action === 'skipped'),
			)
			.map((entry) => {
				const values = { [requireField(entry.model, OPT_OUT).name]: true };
				if (!rows.has(entry)) rows.set(entry, { model: entry.model, id: entry.id, values });
				return rows.get(entry) as Row;
			}),
	);
	if (!policy.dryRun) await writeRows({ ...run, halted: false }, policy, [...rows.values()]);
	optOuts.forEach(({ job, result }, index) => {
		const failure = reached[index]
			.map(({ outcome }) => outcome)
			.find((outcome) => outcome instanceof Failure);
		if (failure) fail(run, job, failure);
		else if (reached[index].length > 0)
			result.optedOut = reached[index].flatMap(({ id }) => id ?? []);
	});
}

/** Sets an email opt-out on every other Lead and Contact with the address. Repeating it is harmless. */
export async function spreadOptOuts(run: Run, policy: Policy, jobs: Job[]): Promise<void> {
	const optOuts = isPerson(policy.model) ? jobs.flatMap((job) => optOutOf(job, policy)) : [];
	if (optOuts.length === 0) return;
	const failure = run.fatal ?? (await spread(run, policy, optOuts).catch(toFailure));
	if (failure) for (const { job } of optOuts) fail(run, job, failure);
}
