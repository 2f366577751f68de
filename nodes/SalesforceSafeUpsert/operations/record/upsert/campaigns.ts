import { Failure, invalid, toFailure } from '../../../../shared/Failure';
import type { FieldValues } from '../../../../shared/fields/Field';
import { queryVisibleRecords } from '../../../../shared/salesforce/query';
import { requireField } from '../../../../shared/salesforce/requireField';
import type { Salesforce } from '../../../../shared/salesforce/Salesforce';
import type { SObject } from '../../../../shared/salesforce/SObject';
import { quoted, selectWhereIn } from '../../../../shared/salesforce/soql';
import { overwrite } from '../../../../shared/upsert/fieldRules/overwrite';
import { resolveLookups } from '../../../../shared/upsert/lookups/resolveLookups';
import type { NodeRun } from '../../../../shared/upsert/NodeRun';
import { describeTargetIfVisible } from '../../../../shared/upsert/people/describeTarget';
import { isPerson } from '../../../../shared/upsert/people/personObjects';
import {
	loadCampaignStatuses,
	withCampaignStatus,
} from '../../../../shared/upsert/plan/campaignStatuses';
import { readValues } from '../../../../shared/upsert/prepare/readValues';
import { upsert, type ItemGroup } from '../../../../shared/upsert/upsert';
import { plainRequest } from '../../../../shared/upsert/UpsertRequest';
import type { UpsertResult } from '../../../../shared/upsert/UpsertResult';
import type { WorkItem } from '../../../../shared/upsert/WorkItem';
import { fieldOf } from '../../../../shared/salesforce/SObject';
import { textOf } from '../../../../shared/values';

/** Each person of a group becomes a member with these values. */
export interface Membership {
	sobject: SObject;
	values: FieldValues;
}

/** The Campaign and the status are checked first, so that nobody is saved if they cannot join. */
export async function findMembership(
	salesforce: Salesforce,
	target: SObject,
	{ campaign, memberStatus }: { campaign: string; memberStatus: string },
): Promise<Membership | undefined> {
	if (!campaign && !memberStatus) return undefined;
	if (!campaign)
		throw invalid(
			'INVALID_PARAMETER',
			'A member status needs a Campaign. Name one, or leave the status empty.',
		);
	if (!isPerson(target))
		throw invalid(
			'INVALID_PARAMETER',
			`Only a Lead or a Contact can join a Campaign, and Object is ${target.name}.`,
		);
	const sobject = await describeTargetIfVisible(salesforce, 'CampaignMember');
	if (!sobject || !fieldOf(sobject, 'CampaignId')?.createable)
		throw invalid(
			'NO_PERMISSION',
			'This Salesforce user cannot add members to a Campaign. Make it a Marketing User with access to Campaigns.',
		);
	const read = readValues(
		{ sobject, coercion: {}, lookupColumns: true },
		{ Campaign: campaign, ...(memberStatus && { Status: memberStatus }) },
	);
	const failure = (await resolveLookups(salesforce, sobject, [read])).get(read);
	if (failure) throw failure;
	const statuses = await loadCampaignStatuses(salesforce, [read.values]);
	return {
		sobject,
		values: withCampaignStatus(plainRequest(sobject, [], read.values), undefined, statuses).values,
	};
}

/** A Person Account joins a Campaign as its Contact. */
async function contactIdsOf(
	salesforce: Salesforce,
	results: UpsertResult[],
): Promise<Map<string, string>> {
	const ids = results.flatMap(({ object, id }) => (object === 'Account' && id ? quoted(id) : []));
	const accounts = await queryVisibleRecords(
		salesforce,
		selectWhereIn('Account', ['Id', 'PersonContactId'], 'Id', ids),
	);
	return new Map(accounts.map(({ Id, PersonContactId }) => [Id, textOf(PersonContactId)]));
}

/**
 * `joinCampaign` adds the people who were saved or found to the Campaign. An item whose person
 * cannot join fails.
 */
export async function joinCampaign(
	run: NodeRun,
	{ policy, items }: ItemGroup,
	{ sobject, values }: Membership,
): Promise<void> {
	const saved = items.flatMap((item) =>
		item.outcome && !(item.outcome instanceof Failure) ? [{ item, result: item.outcome }] : [],
	);
	const known = saved.filter(({ result }) => result.id);
	for (const { result } of saved)
		if (!result.id && result.action !== 'skipped')
			result.campaignMember = { action: 'created', id: null };
	const members: WorkItem[] = [];
	const write = async (): Promise<void> => {
		const contactIds = await contactIdsOf(
			run.salesforce,
			known.map(({ result }) => result),
		);
		for (const { result } of known) {
			const contactId = contactIds.get(textOf(result.id));
			const person = contactId ? { ContactId: contactId } : { [`${result.object}Id`]: result.id };
			const key = Object.entries({ CampaignId: values.CampaignId, ...person }).map(
				([name, value]) => ({ field: requireField(sobject, name), value }),
			);
			members.push({ request: plainRequest(sobject, [key], { ...values, ...person }) });
		}
		const { coercion, dryRun, useBulkApi } = policy;
		const own = {
			sobject,
			mode: 'createOrUpdate' as const,
			defaultRule: overwrite,
			coercion,
			dryRun,
			useBulkApi,
		};
		if (!run.halted) await upsert(run, [{ policy: own, items: members }], { followsFind: true });
	};
	const stop = (await write().catch(toFailure)) ?? run.fatal;
	for (const [at, { item, result }] of known.entries()) {
		const outcome = members[at]?.outcome ?? stop;
		if (outcome instanceof Failure) {
			const { category, code, retryable, message } = outcome;
			const text = `The ${result.object} is saved, but could not join the Campaign. ${message}`;
			item.outcome = new Failure(category, code, result.dryRun ? message : text, {
				retryable,
				extra: outcome.extra,
			});
		} else if (outcome) result.campaignMember = { action: outcome.action, id: outcome.id };
	}
}
