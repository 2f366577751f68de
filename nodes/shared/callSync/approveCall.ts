import type { Changes } from '../contracts/approval';
import type { CallIdentity, Proposal } from '../contracts/journalEntry';
import { Failure } from '../Failure';
import { requireField } from '../salesforce/requireField';
import type { UpsertResult } from '../upsert/UpsertResult';
import { acceptProposals, type Acceptance } from './decide/accept';
import { isListEdit } from './decide/listEdits';
import { isRefusedByExtractor } from './decide/openValues';
import { proposalOf } from './decide/planProposals';
import { hasTask } from './journal/entries';
import { LockedCall, type CallTools } from './LockedCall';
import { openCall, type OpenCall, type OpenRecord } from './openCall';
import type { Target } from './readState';
import { writeTasks } from './task/writeTasks';
import { writeProposals } from './writeProposals';

/**
 * An approval has one change for each field. For a list field, that one change accepts all the held
 * edits of the list.
 */
function acceptancesOf({ entry }: OpenCall, target: OpenRecord, given: Changes): Acceptance[] {
	return Object.entries(given).flatMap(([name, seen]): Acceptance[] => {
		const { name: field } = requireField(target.sobject, name);
		const isDecided = ({ id }: Proposal): boolean =>
			entry.decisions.some(({ proposalId }) => proposalId === id);
		const own = entry.proposals.filter(
			(each) =>
				each.recordId === target.record.Id && each.field === field && !isRefusedByExtractor(each),
		);
		const edits = own.filter(
			(each) =>
				isListEdit(each) &&
				(isDecided(each) ||
					(each.to !== undefined && !['written', 'confirmed'].includes(each.status))),
		);
		if (edits.some((each) => each.to === seen.to || isDecided(each)))
			return edits.map((proposal) => ({ proposal }));
		const fresh = proposalOf({ field, value: seen.to, quotes: [] }, { ...target, now: Date.now() });
		const proposal = own.find(({ id }) => id === fresh.id) ?? { ...fresh, status: 'held' };
		return [{ proposal, seen }];
	});
}

async function approveOpen(
	open: OpenCall,
	target: OpenRecord,
	given: Changes,
): Promise<UpsertResult> {
	const { locked, entry } = open;
	const acceptances = acceptancesOf(open, target, given);
	const { accepted, refusals, holdAgain } = acceptProposals(entry, target, acceptances);
	const { changes, failures } = await writeProposals(open, accepted);
	holdAgain();
	if (failures.length === 0) failures.push(...(await writeTasks(open)).failures);
	await locked.noteOutcome(entry);
	if (failures.length > 0) throw failures[0];
	const refused = [
		...refusals,
		...accepted.filter(({ status }) => status === 'refused' || status === 'held'),
	];
	if (refused.length > 0 && refused.length === acceptances.length) {
		const reasons = refused.map(({ field, explanation }) => `${field}: ${explanation}`).join(' ');
		throw new Failure('conflict', 'STALE_APPROVAL', `Nothing was written. ${reasons}`, {
			fields: refused.map(({ field }) => field),
		});
	}
	const own = changes.get(target.record.Id) ?? {};
	return {
		action: Object.keys(own).length > 0 ? 'updated' : 'unchanged',
		id: target.record.Id,
		object: target.sobject.name,
		matchedBy: ['Id'],
		changes: own,
		skipped: refused.map(({ field, reason = '' }) => ({ field, reason })),
		dryRun: locked.isDryRun,
	};
}

/**
 * Approving a call writes each approved value that is still valid, and updates the call's Task. The
 * result is undefined if the journal does not have the call, or if the record is gone.
 */
export async function approveCall(
	tools: CallTools,
	call: CallIdentity,
	target: Target,
	changes: Changes,
): Promise<UpsertResult | undefined> {
	return await LockedCall.during(tools, call.id, async (locked) => {
		const entry = await locked.journal.find(call);
		if (!entry || !hasTask(entry) || !entry.records.some(({ id }) => id === target.id))
			return undefined;
		return await openCall(
			locked,
			entry,
			{ target: { ...target, fields: Object.keys(changes) } },
			async (open) => open.target && (await approveOpen(open, open.target, changes)),
		);
	});
}
