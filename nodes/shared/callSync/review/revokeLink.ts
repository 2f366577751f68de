import type { CallIdentity } from '../../contracts/journalEntry';
import { invalid } from '../../Failure';
import { preview } from '../../values';
import { hasTask, type EntryWithTask } from '../journal/entries';
import { findOneEntry, identityOf } from '../journal/findEntry';
import { LockedCall, type CallTools } from '../LockedCall';
import { openCall } from '../openCall';
import { writeTasks } from '../task/writeTasks';

/**
 * The link is revoked in the journal first, so that it stops working even if Salesforce is down. It
 * is then removed from the call's Tasks.
 */
export async function revokeLink(locked: LockedCall, entry: EntryWithTask): Promise<void> {
	if (!entry.link) return;
	entry.link.isRevoked = true;
	await locked.noteIntent(entry);
	const { failures } = await openCall(locked, entry, {}, writeTasks);
	await locked.noteOutcome(entry);
	if (failures.length > 0) throw failures[0];
}

/** The result says whether the call had a link to revoke. */
export async function revokeLinkOf(tools: CallTools, given: CallIdentity): Promise<boolean> {
	const call = await identityOf(tools.journal, given);
	return await LockedCall.during(tools, call.id, async (locked) => {
		const entry = await findOneEntry(locked.journal, call);
		if (!entry || !hasTask(entry))
			throw invalid(
				'NOT_FOUND',
				`The journal has no call with the ID ${preview(call.id)}. Check the ID and the Store.`,
			);
		await revokeLink(locked, entry);
		return entry.link !== undefined;
	});
}
