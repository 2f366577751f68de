import type { Changes } from '../../contracts/approval';
import type { CallIdentity } from '../../contracts/journalEntry';
import { invalid } from '../../Failure';
import { queryVisibleRecords } from '../../salesforce/query';
import { quoted } from '../../salesforce/soql';
import { textOf } from '../../values';
import { isPlacedOn, targetOf } from '../journal/entries';
import { identityOf } from '../journal/findEntry';
import { LockedCall, type CallTools } from '../LockedCall';
import { openSavedCall } from '../openSavedCall';
import type { SavedCall } from '../save/saveOpenCall';
import { adoptRelease2, knownEntry } from '../undo/undoCall';
import { placeOn } from './placeOn';
import { saveAgain } from './saveAgain';

export interface MovedCall extends SavedCall {
	/**
	 * `movedFrom` has the record that the call was on before, and the changes that were undone there.
	 */
	movedFrom: { id: string; changes: Changes } | null;
}

/**
 * Move undoes a call on its deal and saves it on another, using only the journal. It can be cut off
 * anywhere and run again.
 */
export async function moveCall(
	tools: CallTools,
	given: CallIdentity,
	dealId: string,
	pageUrl?: string,
): Promise<MovedCall> {
	const soql = `SELECT Id,Name FROM Opportunity WHERE Id = ${quoted(dealId)}`;
	const [deal] = await queryVisibleRecords(tools.run.salesforce, [soql]);
	if (!deal)
		throw invalid(
			'NOT_FOUND',
			`The call was not moved, because this user sees no deal with the ID ${dealId}. Check the ID.`,
		);
	const call = await identityOf(tools.journal, given);
	return await LockedCall.during(tools, call.id, async (locked) => {
		const { entry, isFromTask } = await knownEntry(locked, call);
		const oldId = targetOf(entry)?.id;
		const changes = isPlacedOn(entry, deal.Id)
			? {}
			: await openSavedCall(locked, entry, async (open) => {
					await adoptRelease2(open, isFromTask);
					return await placeOn(open, {
						object: 'Opportunity',
						id: deal.Id,
						name: textOf(deal.Name),
					});
				});
		const movedFrom = oldId && oldId !== deal.Id ? { id: oldId, changes } : null;
		return { ...(await saveAgain(locked, entry, pageUrl)), movedFrom };
	});
}
