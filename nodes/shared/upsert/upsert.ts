import { Failure, toFailure } from '../Failure';
import { hiddenRecordWarnings } from '../salesforce/hiddenRecords';
import type { StoredRecord } from '../salesforce/query';
import type { Lock } from '../store/Lock';
import { forEachYielding } from '../yieldToEventLoop';
import { fail, noteIfFatal, type NodeRun } from './NodeRun';
import { followConvertedLeads, leadLookupsOf } from './people/convertedLeads';
import { PERSON_OBJECTS } from './people/personObjects';
import { writeRows } from './write/writeRows';
import type { WorkItem } from './WorkItem';
import type { WritePolicy } from './WritePolicy';
import { accountLinker } from './apply/accountLinker';
import { applyItems, windowSizeOf } from './apply/applyItems';
import { refuseReadOnly } from './apply/refuseReadOnly';
import { withSharedRequest, type SendRows } from './apply/sharedRequest';
import { spreadOptOuts } from './apply/spreadOptOuts';
import { Upserter } from './apply/Upserter';

/** The caller holds this lock, and has read these records under it. */
export interface UnderLock {
	lock?: Lock;
	records?: StoredRecord[];
}

/** The items of a group share their settings. */
export interface ItemGroup<Item extends WorkItem = WorkItem> {
	policy: WritePolicy;
	items: Item[];
	underLock?: UnderLock;
}

const MAX_CHECKED_ITEMS = 200;

async function applyGroup(
	run: NodeRun,
	{ policy, items, underLock }: ItemGroup,
	sendShared?: SendRows,
): Promise<void> {
	const open = items.filter(({ outcome }) => !outcome);
	const linkAccounts = policy.linkAccount ? accountLinker(run, policy) : undefined;
	if (!underLock) return await applyItems(run, policy, open, linkAccounts);
	const { lock, records } = underLock;
	const known = records && [
		{
			sobject: policy.sobject,
			searched: true,
			records: new Map(records.map((each) => [each.Id, each])),
		},
	];
	await new Upserter(run, policy, linkAccounts, lock, sendShared).upsert(open, known);
}

async function followLeads(run: NodeRun, items: WorkItem[]): Promise<void> {
	const pointing: WorkItem[] = [];
	await forEachYielding(
		items,
		(item) => leadLookupsOf(item.request).length > 0 && pointing.push(item),
	);
	if (pointing.length === 0 || run.halted) return;
	const failure = await followConvertedLeads(
		run.salesforce,
		pointing.map(({ request }) => request),
	).catch(toFailure);
	if (!failure) return;
	noteIfFatal(run, failure);
	for (const item of pointing) fail(run, item, failure);
}

/**
 * `warnOfHiddenRecords` warns when a new record may be the double of one that the user cannot see.
 * A large load spends no call on it.
 */
async function warnOfHiddenRecords(run: NodeRun, { policy, items }: ItemGroup): Promise<void> {
	if (run.fatal || (items.length > MAX_CHECKED_ITEMS && !policy.dryRun)) return;
	const unmatched = items.flatMap(({ outcome }) =>
		outcome && !(outcome instanceof Failure) && outcome.matchedBy.length === 0 ? [outcome] : [],
	);
	if (unmatched.length === 0) return;
	const warnings = await hiddenRecordWarnings(
		run.salesforce,
		policy.searchContactsAndLeads ? PERSON_OBJECTS : [policy.sobject.name],
	);
	for (const warning of warnings) run.warnings.add(warning);
	if (warnings.length > 0) for (const result of unmatched) result.warnings = warnings;
}

/**
 * Under Stop an invalid item means that nothing is written. One window is planned whole before
 * its first write; more than that needs a dry run of everything first.
 */
async function dryRunFirst(run: NodeRun, groups: ItemGroup[]): Promise<void> {
	const isPlannedWhole = ({ policy, items }: ItemGroup): boolean =>
		policy.dryRun || items.length <= windowSizeOf(run, policy);
	if (!run.stopsOnError || (groups.length === 1 && isPlannedWhole(groups[0]))) return;
	for (const { policy, items } of groups) {
		const copies = items.map((item) => ({ ...item }));
		await applyGroup(run, { policy: { ...policy, dryRun: true }, items: copies });
		copies.forEach(
			({ outcome }, at) => outcome instanceof Failure && (items[at].outcome = outcome),
		);
	}
}

/**
 * Every write to Salesforce goes through here. It gives each item its outcome, unless the run halts first.
 * `followsFind` spares the requests for converted Leads and hidden records, which Find has already made.
 */
export async function upsert(
	run: NodeRun,
	groups: ItemGroup[],
	{ followsFind = false } = {},
): Promise<void> {
	if (!followsFind)
		await followLeads(
			run,
			groups.flatMap(({ items }) => items),
		);
	await dryRunFirst(run, groups);
	const { shared = [] } = Object.groupBy(groups, ({ policy, underLock }) =>
		policy.sharesRequests && underLock ? 'shared' : 'alone',
	);
	await withSharedRequest(
		shared.map((group) => async (send) => await applyGroup(run, group, send)),
		async (rows) => await writeRows(run, shared[0].policy, rows, shared[0].underLock?.lock),
	);
	for (const group of groups) {
		if (!shared.includes(group)) await applyGroup(run, group);
		if (group.policy.dryRun) await refuseReadOnly(run, group.policy.sobject, group.items);
		await spreadOptOuts(run, group.policy, group.items);
		if (!followsFind) await warnOfHiddenRecords(run, group);
	}
}
