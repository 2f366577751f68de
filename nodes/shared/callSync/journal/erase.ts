import type { CallIdentity, JournalEntry } from '../../contracts/journalEntry';
import { KINDS, type CallJournal } from './CallJournal';
import { isSameCall } from './entries';

/**
 * Erase removes the entries of the given call, and those of all calls that are linked to the given
 * record.
 */
export interface EraseRequest {
	call?: CallIdentity;
	recordId?: string;
}

async function entriesOf(
	journal: CallJournal,
	{ call, recordId }: EraseRequest,
): Promise<JournalEntry[]> {
	const found = new Map<string, JournalEntry>();
	for (const kind of KINDS) {
		const ofCall = call ? await journal.withCallId(call.id, kind) : [];
		const entries = [
			...ofCall.filter((entry) => call && isSameCall(entry.call, call)),
			...(recordId ? await journal.withRecords([recordId], kind) : []),
		];
		for (const entry of entries)
			found.set(JSON.stringify([kind, entry.call.provider, entry.call.id]), entry);
	}
	return [...found.values()];
}

/** The result lists the entries that were erased, or that a dry run would erase. */
export async function erase(
	journal: CallJournal,
	request: EraseRequest,
	{ dryRun, signal }: { dryRun: boolean; signal?: AbortSignal },
): Promise<JournalEntry[]> {
	const entries = await entriesOf(journal, request);
	for (const { call, kind } of dryRun ? [] : entries) {
		// Without the lock, a run that is saving the call at this moment would write its entry again.
		const lock = await journal.lock(call.id, signal);
		try {
			const entry = await journal.find(call, kind);
			if (entry) await journal.erase(entry);
		} finally {
			await lock.release();
		}
	}
	return entries;
}
