import { Failure, attempt, toFailure } from '../../shared/Failure';
import type { ObjectModel } from '../../shared/fields/Field';
import { describeObject } from '../../shared/salesforce/describe';
import { textOf } from '../../shared/values';
import { companyDomainOf } from '../domains';
import type { Job, Policy } from '../Job';
import { ruleOf } from '../plan/plan';
import type { Planned } from '../plan/planJobs';
import { keysOf, matchRulesOf } from '../prepare/matchRules';
import { readValues } from '../prepare/readValues';
import { fail, type Run } from '../Run';
import { applyJobs } from './applyJobs';
import type { AccountLinker } from './Settlement';

interface Company {
	Name: string;
	Website?: string;
}

function companyOf({ job, entry }: Planned): Company | undefined {
	const { values } = job.wish;
	const Website =
		companyDomainOf(values.Website ?? values['Account.Website']) ??
		companyDomainOf(entry?.current.Email);
	const Name = textOf(values.Company ?? values['Account.Name']) || Website;
	return Name ? { Name, Website } : undefined;
}

function lacksAccount({ job, entry, result }: Planned, policy: Policy): boolean {
	if (
		entry?.model.name !== 'Contact' ||
		entry.current.AccountId ||
		job.account ||
		result.action === 'skipped'
	)
		return false;
	const rule = ruleOf(job.wish, 'AccountId', policy);
	return rule !== 'locked' && (rule !== 'onCreate' || result.action === 'created');
}

function accountJob(model: ObjectModel, company: Company): Job {
	const { values } = readValues({ model, coercion: {} }, { ...company });
	const keys = keysOf(model, matchRulesOf(model, [['Website'], ['Name']]), values);
	return { wish: { model, values, defaults: {}, keys, rules: new Map(), skipped: [] } };
}

/**
 * Finds or creates each Contact's Account. Its locks are always taken inside the person's, never
 * the other way round, so the two cannot deadlock.
 */
export function accountLinker(run: Run, policy: Policy): AccountLinker {
	return async (planned) => {
		const wanted = planned.flatMap((each) => {
			const company = lacksAccount(each, policy) && companyOf(each);
			return company ? [{ person: each.job, company }] : [];
		});
		if (wanted.length === 0) return false;
		const model = await describeObject(run.salesforce, 'Account').catch(toFailure);
		const links = wanted.flatMap(({ person, company }) => {
			const account = model instanceof Failure ? model : attempt(() => accountJob(model, company));
			if (!(account instanceof Failure)) return [{ person, account }];
			fail(run, person, account);
			return [];
		});
		if (model instanceof Failure) return true;

		const { coercion, dryRun, passDuplicateAlerts } = policy;
		const accounts: Policy = {
			model,
			mode: 'createOnly',
			defaultRule: 'overwrite',
			coercion,
			dryRun,
			passDuplicateAlerts,
		};
		await applyJobs(
			run,
			accounts,
			links.map(({ account }) => account),
		);
		for (const {
			person,
			account: { outcome },
		} of links) {
			if (outcome instanceof Failure) fail(run, person, outcome);
			else if (outcome) {
				person.account = {
					action: outcome.action === 'created' ? 'created' : 'matched',
					id: outcome.id,
				};
				if (outcome.action === 'created' && !dryRun) run.accountsCreated++;
			}
		}
		return true;
	};
}
