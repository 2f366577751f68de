import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { isPerson } from '../../upsert/people/personObjects';
import { decisionOn, targetOf } from '../journal/entries';

/** A value whose accepted write was cut off needs the rep again, as no run of the call will repeat it. */
function isUndecided(entry: JournalEntry, proposal: Proposal): boolean {
	const { status } = proposal;
	return status === 'held' || (status === 'failed' && decisionOn(entry, proposal) !== undefined);
}

/** What is said of a person or their company holds whichever deal the call is about. */
function restsOnQuestion({ question }: JournalEntry, { object, reason }: Proposal): boolean {
	if (!question) return false;
	const standsAlone = isPerson({ name: object }) || object === 'Account';
	return question.about === 'person' || !standsAlone || reason === 'dealInQuestion';
}

/** These values cannot be decided until the rep has said which deal or person the call was about. */
export function waitingValues(entry: JournalEntry): Proposal[] {
	return entry.proposals.filter((each) => isUndecided(entry, each) && restsOnQuestion(entry, each));
}

/** A doubt about the call's deal is no longer worth asking once no value or level waits for the answer. */
export function questionOf(entry: JournalEntry): JournalEntry['question'] {
	const { question, state, scoring } = entry;
	const isAwaited = waitingValues(entry).length > 0 || scoring?.levels.some(({ doubt }) => !doubt);
	const isIdle = question?.about === 'deal' && targetOf(entry) && !isAwaited;
	return state === 'undone' || isIdle ? undefined : question;
}

/** The rep can decide on each of these values now. A contact role that does not exist yet needs only a deal. */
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
