import { isRefusedByExtractor } from '../../../../shared/callSync/decide/openValues';
import { targetOf } from '../../../../shared/callSync/journal/entries';
import { liveLinkOf } from '../../../../shared/callSync/review/link';
import type { SavedCall } from '../../../../shared/callSync/save/saveOpenCall';
import { reviewText } from '../../../../shared/callSync/task/taskText';
import { approvalOf, type Approval } from '../../../../shared/contracts/approval';
import type { JournalEntry, Proposal } from '../../../../shared/contracts/journalEntry';
import type { SaveCallResult } from '../../../../shared/contracts/writeResult';
import type { OutputValue } from '../../../../shared/n8n/Batch';
import { NEEDS_APPROVAL_OUTPUT } from '../../outputs';

function actionOf({
	entry,
	skipped,
	newLead,
	changes,
}: SavedCall): Pick<SaveCallResult, 'action' | 'reason'> {
	if (skipped) return { action: 'skipped', reason: skipped };
	if (newLead) return { action: 'created' };
	const isChanged = [...changes.values()].some((own) => Object.keys(own).length > 0);
	if (targetOf(entry)) return { action: isChanged ? 'updated' : 'unchanged' };
	return {
		action: 'skipped',
		reason: entry.records.some(({ isCandidate }) => isCandidate) ? 'tie' : 'noMatch',
	};
}

/**
 * An approval leaves out values that have no record or do not fit their field, because Apply
 * Approved could not write them.
 */
function approvalFor({ call: { provider, id } }: JournalEntry, held: Proposal[]): Approval | null {
	const writable = held.filter(({ to }) => to !== undefined);
	if (writable.length === 0) return null;
	const changes = [...Map.groupBy(writable, ({ field }) => field)].map(([field, alike]) => [
		field,
		{ from: alike[0].from ?? null, to: alike[alike.length - 1].to ?? null },
	]);
	return {
		...approvalOf(held[0].object, held[0].recordId, Object.fromEntries(changes)),
		call: { provider, id },
	};
}

export interface ResultSettings {
	dryRun: boolean;
	warnings: string[];
	/** A detailed result lists each value, and has one review for the whole call with its link. */
	isDetailed: boolean;
}

/**
 * The result is like that of Create or Update, and is about the main record. Each record with held
 * values also gives an item for approval.
 */
export function outputsOf(
	saved: SavedCall,
	{ dryRun, warnings, isDetailed }: ResultSettings,
): Array<OutputValue & { value: SaveCallResult }> {
	const { entry, skipped, sobjects, newLead, changes, task, actions, created, ownerEmail } = saved;
	const { id = null, object = saved.object ?? null } = targetOf(entry) ?? {};
	const proposals = skipped ? [] : entry.proposals;
	const refused = proposals.filter(
		(each) =>
			each.status === 'refused' &&
			each.recordId === id &&
			!each.about &&
			!isRefusedByExtractor(each),
	);
	const value: SaveCallResult = {
		...actionOf(saved),
		id,
		object,
		changes: { ...newLead?.changes, ...changes.get(id ?? '') },
		skipped: refused.map(({ field, reason = '' }) => ({ field, reason })),
		dryRun,
		callId: entry.call.id,
		task,
		actionItems: actions.map((each) => ({
			action: each.action,
			id: each.id,
			subject: each.changes.Subject?.to,
			dueDate: each.changes.ActivityDate?.to,
		})),
		created: created.map((each) => ({ object: each.object, id: each.id })),
		...(isDetailed && {
			values: proposals.map((each) => ({
				object: each.object,
				id: each.recordId,
				field: each.field,
				entry: each.entry,
				value: each.value,
				mode: each.mode,
				status: each.status,
				reason: each.reason,
			})),
		}),
		...(warnings.length > 0 && { warnings }),
	};
	const held = proposals.filter(({ status }) => status === 'held');
	const url = (!skipped && liveLinkOf(entry)?.url) || null;
	const reviewOf = (some: Proposal[]): NonNullable<SaveCallResult['review']> => ({
		text: skipped ? '' : reviewText(entry, sobjects, some),
		ownerEmail: ownerEmail || null,
		...(isDetailed && { url }),
	});
	const toApprove = [...Map.groupBy(held, ({ recordId }) => recordId).values()].map(
		(own): SaveCallResult => ({
			...value,
			review: reviewOf(own),
			approval: approvalFor(entry, own),
		}),
	);
	const review = reviewOf(held);
	const hasReview = isDetailed && (url ?? review.text);
	return [
		{ output: 0, value: { ...(toApprove[0] ?? value), ...(hasReview && { review }) } },
		...toApprove.map((each) => ({ output: NEEDS_APPROVAL_OUTPUT, value: each })),
	];
}
