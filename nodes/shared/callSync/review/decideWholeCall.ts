import type { JournalEntry } from '../../contracts/journalEntry';
import { textOf } from '../../values';
import { because, setStatus } from '../decide/reasons';
import { isPlacedOn, targetOf, type EntryWithTask } from '../journal/entries';
import type { LockedCall } from '../LockedCall';
import { placeOn, type ChosenRecord } from '../move/placeOn';
import { saveAgain } from '../move/saveAgain';
import { openSavedCall } from '../openSavedCall';
import { undoOpenCall } from '../undo/undoCall';
import { customerDeals } from './customerDeals';
import { limitsOf } from './limits';
import { questionOf, waitingValues } from './questions';

/** A choice for the whole call carries the version of the call that the page showed. */
export type CallChoice = { version: string } & (
	{ action: 'place'; recordId: string } | { action: 'none' | 'undo' }
);

const DECIDED_MEANWHILE =
	'Somebody has moved or undone this call since you opened the page, so nothing was changed.';

/** The version changes with each decision about the whole call, such as a move or an undo. */
export function callVersionOf({ decisions }: JournalEntry): string {
	return String(decisions.filter(({ proposalId }) => proposalId === undefined).length);
}

async function allowedRecord(
	{ run }: LockedCall,
	entry: JournalEntry,
	id: string,
): Promise<ChosenRecord | undefined> {
	const target = targetOf(entry);
	if (target?.id === id) return { object: target.object, id };
	const deal = (await customerDeals(run.salesforce, entry)).find(({ Id }) => Id === id);
	return deal && { object: 'Opportunity', id, name: textOf(deal.Name) };
}

async function place(
	locked: LockedCall,
	entry: EntryWithTask,
	recordId: string,
	isOutdated: boolean,
): Promise<string | undefined> {
	if (!isPlacedOn(entry, recordId)) {
		if (isOutdated) return DECIDED_MEANWHILE;
		const chosen = await allowedRecord(locked, entry, recordId);
		if (!chosen)
			return "That deal is not one of this customer's open deals, so nothing was changed.";
		await openSavedCall(locked, entry, async (open) => await placeOn(open, chosen, limitsOf(open)));
	}
	// If the first press of the button was cut off, a second press finishes saving the call.
	const [failure] = entry.state === 'unfinished' ? (await saveAgain(locked, entry)).failures : [];
	if (failure?.retryable) throw failure;
	return undefined;
}

async function answerNone(locked: LockedCall, entry: EntryWithTask): Promise<void> {
	for (const each of waitingValues(entry)) setStatus(each, 'refused', because('notThisRecord'));
	entry.decisions.push({ at: Date.now(), kind: 'rejected' });
	delete entry.question;
	await locked.noteIntent(entry);
}

/**
 * The result is undefined if the choice was carried out, and is otherwise the sentence that tells
 * the rep why not.
 */
export async function decideWholeCall(
	locked: LockedCall,
	entry: EntryWithTask,
	choice: CallChoice,
): Promise<string | undefined> {
	const isOutdated = choice.version !== callVersionOf(entry);
	if (choice.action === 'place') return await place(locked, entry, choice.recordId, isOutdated);
	const last = entry.decisions.findLast(({ proposalId }) => proposalId === undefined);
	const isRepeat = last?.kind === (choice.action === 'undo' ? 'undone' : 'rejected');
	if (isOutdated && !isRepeat) return DECIDED_MEANWHILE;
	if (choice.action === 'undo')
		await openSavedCall(locked, entry, async (open) => await undoOpenCall(open, limitsOf(open)));
	else if (questionOf(entry)) await answerNone(locked, entry);
	return undefined;
}
