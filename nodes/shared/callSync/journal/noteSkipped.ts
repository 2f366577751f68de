import type { JournalEntry } from '../../contracts/journalEntry';
import type { CallJournal } from './CallJournal';
import { newEntry } from './entries';

/**
 * Only the ID and the time of a skipped call are kept, because the title of an internal meeting may
 * be private.
 */
export async function noteSkipped(
	journal: CallJournal,
	{ provider, id, timeZone, startedAt, durationSeconds }: JournalEntry['call'],
	reason: string,
): Promise<void> {
	const entry = newEntry(journal.orgId, { provider, id, timeZone, startedAt, durationSeconds });
	await journal.add({ ...entry, kind: 'skipped', state: 'saved', reason });
}
