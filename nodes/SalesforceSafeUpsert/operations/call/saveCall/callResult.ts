import { isRejected } from '../../../../shared/callSync/decide/openValues';
import { targetOf } from '../../../../shared/callSync/journal/entries';
import type { SavedCall } from '../../../../shared/callSync/save/saveOpenCall';
import { reviewText } from '../../../../shared/callSync/task/taskText';
import { approvalOf, type Approval } from '../../../../shared/contracts/approval';
import type { JournalEntry } from '../../../../shared/contracts/journalEntry';
import type { SaveCallResult } from '../../../../shared/contracts/writeResult';
import type { OutputValue } from '../../../../shared/n8n/Batch';
import { NEEDS_APPROVAL_OUTPUT } from '../../outputs';

function actionOf({
	entry,
	skipped,
	newcomer,
	changes,
}: SavedCall): Pick<SaveCallResult, 'action' | 'reason'> {
	if (skipped) return { action: 'skipped', reason: skipped };
	if (newcomer) return { action: 'created' };
	if (targetOf(entry)) return { action: Object.keys(changes).length > 0 ? 'updated' : 'unchanged' };
	return {
		action: 'skipped',
		reason: entry.records.some(({ isCandidate }) => isCandidate) ? 'tie' : 'noMatch',
	};
}

/** A value that has no record, or no room in its field, is not one that an approval could write. */
function approvalIn(entry: JournalEntry): Approval | null {
	const { object = null, id = null } = targetOf(entry) ?? {};
	const changes = entry.proposals.flatMap(({ status, field, from = null, to }) =>
		status === 'held' && to !== undefined ? [[field, { from, to }] as const] : [],
	);
	if (changes.length === 0) return null;
	const call = { provider: entry.call.provider, id: entry.call.id };
	return { ...approvalOf(object, id, Object.fromEntries(changes)), call };
}

/** The result is like that of Create or Update, and is about the record that took the values. */
export function outputsOf(saved: SavedCall, dryRun: boolean, warnings: string[]): OutputValue[] {
	const { entry, skipped, sobject, changes, task, actions, created, ownerEmail } = saved;
	const target = targetOf(entry);
	const refused = entry.proposals.filter(
		(each) => !skipped && each.status === 'refused' && !isRejected(each),
	);
	const review = skipped ? '' : reviewText(entry, [sobject]);
	const value: SaveCallResult = {
		...actionOf(saved),
		id: target?.id ?? null,
		object: target?.object ?? sobject?.name ?? null,
		changes,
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
		created: created.map(({ object, id }) => ({ object, id })),
		...(review && {
			review: { text: review, ownerEmail: ownerEmail || null },
			approval: approvalIn(entry),
		}),
		...(warnings.length > 0 && { warnings }),
	};
	return [0, ...(review ? [NEEDS_APPROVAL_OUTPUT] : [])].map((output) => ({ output, value }));
}
