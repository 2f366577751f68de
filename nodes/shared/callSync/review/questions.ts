import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { isPerson } from '../../upsert/people/personObjects';
import { decisionOn, targetOf } from '../journal/entries';

/**
 * If the write of an accepted value was cut off, the rep must decide again, because no run of the
 * call would repeat that write.
 */
function isUndecided(entry: JournalEntry, proposal: Proposal): boolean {
	const { status } = proposal;
	return status === 'held' || (status === 'failed' && decisionOn(entry, proposal) !== undefined);
}

/**
 * Values about a person or their Account are true whichever deal the call is about, so they need
 * not wait for a question about the deal.
 */
function restsOnQuestion({ question }: JournalEntry, { object, reason }: Proposal): boolean {
	if (!question) return false;
	const standsAlone = isPerson({ name: object }) || object === 'Account';
	return question.about === 'person' || !standsAlone || reason === 'dealInQuestion';
}

/**
 * The waiting values cannot be decided until the rep has said which deal or person the call was
 * about.
 */
export function waitingValues(entry: JournalEntry): Proposal[] {
	return entry.proposals.filter((each) => isUndecided(entry, each) && restsOnQuestion(entry, each));
}

/**
 * The rep is not asked whether the call's deal is right if no value and no level depends on the
 * answer.
 */
export function questionOf(entry: JournalEntry): JournalEntry['question'] {
	const { question, state, scoring } = entry;
	const isAwaited = waitingValues(entry).length > 0 || scoring?.levels.some(({ doubt }) => !doubt);
	const isIdle = question?.about === 'deal' && targetOf(entry) && !isAwaited;
	return state === 'undone' || isIdle ? undefined : question;
}

/**
 * The rep can decide on a held value if it waits for no question and has a record. For a contact
 * role that does not exist yet, the deal is enough.
 */
export function valuesToDecide(entry: JournalEntry): Proposal[] {
	const hasDeal = targetOf(entry)?.object === 'Opportunity';
	return entry.proposals.filter(
		(each) =>
			isUndecided(entry, each) &&
			!restsOnQuestion(entry, each) &&
			(each.recordId !== null || (hasDeal && each.contactId !== undefined)),
	);
}

export function needsRep(entry: JournalEntry): boolean {
	return questionOf(entry) !== undefined || valuesToDecide(entry).length > 0;
}
