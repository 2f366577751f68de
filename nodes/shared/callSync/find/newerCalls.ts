import type { FindResult } from '../../contracts/findResult';
import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { preview } from '../../values';
import type { CallJournal } from '../journal/CallJournal';
import { isNewer, newEntry, startOf } from '../journal/entries';

/**
 * If a late call has many newer calls, the first few after it are kept, because they are the
 * likeliest to have changed what it says.
 */
const MAX_CALLS = 8;
const MAX_CHANGES = 25;
const MAX_LENGTH = 300;

function changeOf(
	{ records }: JournalEntry,
	{ object, recordId, field, entry, value }: Proposal,
): string {
	const name = records.find(({ id }) => id === recordId)?.name;
	const shown = (text: unknown): string => JSON.stringify(String(text).slice(0, MAX_LENGTH));
	const start = `${object}${name ? ` ${preview(name)}` : ''}, ${field}:`;
	if (entry === undefined || entry === value) return `${start} ${shown(value)}`;
	return `${start} ${shown(entry)} ${value === null ? 'is no longer true' : `became ${shown(value)}`}`;
}

/**
 * The model is shown what the newer calls said, so that a call that arrives late does not bring
 * back what is no longer true.
 */
export async function newerCallsOf(
	journal: CallJournal,
	call: JournalEntry['call'],
	recordIds: string[],
): Promise<NonNullable<FindResult['newerCalls']>> {
	const own = (await journal.find(call)) ?? newEntry(journal.orgId, call);
	return (await journal.withRecords(recordIds))
		.filter((other) => other.state !== 'undone' && isNewer(other, own))
		.sort((one, other) => startOf(one) - startOf(other))
		.slice(0, MAX_CALLS)
		.map((other) => ({
			day: new Date(other.call.startedAt ?? other.notedAt).toISOString().slice(0, 10),
			summary: other.summary ?? '',
			changes: other.proposals
				.filter(({ status }) => status === 'written' || status === 'held')
				.slice(0, MAX_CHANGES)
				.map((proposal) => changeOf(other, proposal)),
			actionItems: other.actionItems.map(({ text }) => text),
			outdated: other.outdated ?? [],
		}));
}
