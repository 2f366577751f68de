import type { JournalEntry } from '../../contracts/journalEntry';
import type { CallJournal } from './CallJournal';
import { newEntry } from './entries';

/** Only the call's ID and time are noted, because its title may be nobody's business. */
export async function noteSkipped(
	journal: CallJournal,
	{ provider, id, timeZone, startedAt, durationSeconds }: JournalEntry['call'],
	reason: string,
): Promise<void> {
	const entry = newEntry(journal.orgId, { provider, id, timeZone, startedAt, durationSeconds });
	await journal.add({ ...entry, kind: 'skipped', state: 'saved', reason });
}
