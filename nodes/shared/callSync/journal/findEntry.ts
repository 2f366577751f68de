import type { CallIdentity, JournalEntry } from '../../contracts/journalEntry';
import { Failure } from '../../Failure';
import { preview } from '../../values';
import { keyWithProvider } from '../task/taskKeys';
import type { CallJournal } from './CallJournal';
import { isSameCall } from './entries';

/** A user tells two calls with one ID apart by writing the provider after it, as in "42 (gong)". */
export async function identityOf(journal: CallJournal, given: CallIdentity): Promise<CallIdentity> {
	const [, id, provider] = /^(.+) \(([^()]+)\)$/.exec(given.id) ?? [];
	return id && !(await journal.find(given)) && (await journal.find({ id, provider }))
		? { id, provider }
		: given;
}

/** The lookup fails if several providers have used the call ID and the provider is not given. */
export async function findOneEntry(
	journal: CallJournal,
	call: CallIdentity,
): Promise<JournalEntry | undefined> {
	const entries = (await journal.withCallId(call.id)).filter((entry) =>
		isSameCall(entry.call, call),
	);
	if (entries.length <= 1) return entries.at(0);
	throw new Failure(
		'ambiguous',
		'MULTIPLE_MATCHES',
		`Several providers have a call with the ID ${preview(call.id)}. Give ${entries.map((entry) => preview(keyWithProvider(entry.call))).join(' or ')} as the Call ID.`,
	);
}
