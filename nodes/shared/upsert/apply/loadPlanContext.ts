import type { FieldValues } from '../../fields/Field';
import { orgSettings } from '../../salesforce/orgFacts';
import { fieldOf } from '../../salesforce/SObject';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { findUnusableIds } from '../lookups/unusableIds';
import { findMany } from '../match/findMany';
import type { FoundRecords } from '../match/RecordSet';
import type { NodeRun } from '../NodeRun';
import { isCampaignMember, loadCampaignStatuses } from '../plan/campaignStatuses';
import { CURRENCY } from '../plan/currencies';
import { AUTHOR_COLUMNS } from '../ledger/FieldLedger';
import { fieldsToRead, type PlanContext } from '../plan/PlanContext';
import { loadRecordTypes } from '../plan/recordTypes';
import type { WorkItem } from '../WorkItem';
import { parentColumnsOf } from '../match/parents';
import { readUnknownOutcomes } from '../write/unknownOutcomes';
import { loadLedgers } from '../ledger/storedLedgers';
import type { WritePolicy } from '../WritePolicy';

async function loadOrgCurrency({ salesforce, warnings }: NodeRun): Promise<string | undefined> {
	const { currency } = await orgSettings(salesforce);
	if (!currency)
		warnings.add(
			"Salesforce did not tell the org's currency, so amounts were written whatever their sign.",
		);
	return currency;
}

/**
 * `loadPlanContext` fetches everything that planning the items needs. Checking their IDs costs a
 * call, which a real run leaves to the write.
 */
export async function loadPlanContext(
	run: NodeRun,
	policy: WritePolicy,
	items: WorkItem[],
	checksIds: boolean,
	known?: FoundRecords[],
): Promise<PlanContext> {
	const { salesforce } = run;
	const {
		sobject,
		searchContactsAndLeads: bothPeople,
		businessesOnly,
		runAssignmentRules,
	} = policy;
	const requests = items.map(({ request }) => request);
	await yieldToEventLoop();
	const wanted = fieldsToRead(sobject, requests);
	const hasSources = requests.some(({ source }) => source);
	const names = [
		...wanted,
		...(hasSources ? AUTHOR_COLUMNS : []),
		...parentColumnsOf(sobject),
		...(runAssignmentRules ? ['OwnerId'] : []),
	];
	const unknownOutcomes = await readUnknownOutcomes(run, items, policy.dryRun);
	const found =
		known ??
		(await findMany(salesforce, {
			sobject,
			requests,
			names,
			bothPeople,
			businessesOnly,
		}));
	const given = (): FieldValues[] => requests.flatMap(({ values, defaults }) => [values, defaults]);
	const members =
		isCampaignMember(sobject) && wanted.includes('Status')
			? [...given(), ...found[0].records.values()]
			: [];
	const needsCurrency =
		!fieldOf(sobject, CURRENCY) && requests.some(({ currencies }) => currencies);
	return {
		policy,
		found,
		unknownOutcomes,
		now: Date.now(),
		ledgerOf: hasSources ? await loadLedgers(run, found) : undefined,
		byRecordType: await loadRecordTypes(salesforce, found, requests, wanted),
		campaignStatuses: await loadCampaignStatuses(salesforce, members),
		unusableIds: await findUnusableIds(salesforce, sobject, checksIds ? given() : []),
		orgCurrency: needsCurrency ? await loadOrgCurrency(run) : undefined,
	};
}
