import type { JournalEntry } from '../../contracts/journalEntry';
import type { StoredRecord } from '../../salesforce/query';
import { openStages } from '../../salesforce/stages';
import { textOf } from '../../values';
import type { Reason } from '../decide/reasons';
import { hasTask, noteRecord, type EntryWithTask } from '../journal/entries';
import { LockedCall, type CallTools } from '../LockedCall';
import type { OpenCall } from '../openCall';
import { openSavedCall } from '../openSavedCall';
import { descriptionsFor, type Descriptions } from '../task/ProposalWords';
import { writeTasks } from '../task/writeTasks';
import { customerDeals } from './customerDeals';
import { decideValues, type Problems } from './decideValues';
import { decideWholeCall, type CallChoice } from './decideWholeCall';
import { followConvertedLeads } from './followPeople';
import { attachRoles } from './heldRoles';
import { isStage, whyStopped } from './limits';
import { valuesToDecide } from './questions';
import { revokeLink } from './revokeLink';
import type { ValueChoice } from './ValueChoice';

export type Submission =
	{ action: 'values'; choices: ValueChoice[] } | { action: 'revoke' } | CallChoice;

export type DeadLink = 'wrong' | 'expired' | 'revoked';

/** A review is all that the page shows of a call at one moment. */
export interface CallReview {
	entry: EntryWithTask;
	sobjects: Descriptions;
	/** The records have their present values from Salesforce. */
	records: StoredRecord[];
	/** `stopped` says, by proposal ID, why a held value can no longer be saved. */
	stopped: Map<string, Reason>;
	openStages: string[];
	deals: StoredRecord[];
	/** `isTaskOpen` is set if the review Task is still open because our user may not complete it. */
	isTaskOpen: boolean;
	problems: Problems;
	/** `problem` says why a choice for the whole call was not carried out. */
	problem?: string;
	/** The decisions are only those that this submission added to the entry. */
	decisions: JournalEntry['decisions'];
}

export function whyDead(entry?: JournalEntry): DeadLink | undefined {
	if (!entry?.link) return 'wrong';
	if (entry.link.isRevoked) return 'revoked';
	return entry.link.expiresAt > Date.now() ? undefined : 'expired';
}

async function readReview(
	open: OpenCall,
	tellsTasks: boolean,
): Promise<Omit<CallReview, 'problems' | 'decisions'>> {
	const { locked, entry, records, tasks } = open;
	const { salesforce } = locked.run;
	attachRoles(open);
	// The names are noted again, because an accepted value may have renamed a record.
	for (const { sobject, record } of records)
		if (record.Name)
			noteRecord(entry, { object: sobject.name, id: record.Id, name: textOf(record.Name) });
	if (tellsTasks) {
		const { failures } = await writeTasks(open);
		await locked.noteOutcome(entry);
		for (const failure of failures) if (failure.retryable) throw failure;
	}
	const stopped = new Map<string, Reason>();
	for (const proposal of valuesToDecide(entry)) {
		const why = await whyStopped(open, proposal);
		if (why) stopped.set(proposal.id, why);
	}
	const { id, isLeftOpen = false } = entry.task.review ?? {};
	return {
		entry,
		sobjects: await descriptionsFor(salesforce, entry),
		records: records.map(({ record }) => record),
		stopped,
		openStages: entry.proposals.some(isStage) ? await openStages(salesforce) : [],
		deals: await customerDeals(salesforce, entry),
		isTaskOpen: isLeftOpen && tasks.some(({ Id, IsClosed }) => Id === id && !IsClosed),
	};
}

/**
 * A review carries out what the rep submitted, and returns the call as it is afterwards. Without a
 * submission, the tools must be those of a dry run, so that nothing is written or noted.
 */
export async function reviewCall(
	tools: CallTools,
	{ call, link }: JournalEntry,
	submission?: Submission,
): Promise<CallReview | DeadLink> {
	return await LockedCall.during(tools, call.id, async (locked) => {
		// The entry is read again, because it may have been changed or erased during the wait for the
		// lock.
		const entry = await locked.journal.withLink(link?.token ?? '');
		if (!entry || !hasTask(entry)) return 'wrong';
		const dead = whyDead(entry);
		if (dead) return dead;
		if (submission?.action === 'revoke') {
			await revokeLink(locked, entry);
			return 'revoked';
		}
		await followConvertedLeads(locked.run.salesforce, entry);
		const earlier = [...entry.decisions];
		const outcome: Pick<CallReview, 'problems' | 'problem'> = { problems: new Map() };
		if (submission?.action === 'values')
			outcome.problems = await decideValues(locked, entry, submission.choices);
		else if (submission) outcome.problem = await decideWholeCall(locked, entry, submission);
		const review = await openSavedCall(
			locked,
			entry,
			async (open) => await readReview(open, submission !== undefined),
		);
		return {
			...review,
			...outcome,
			decisions: entry.decisions.filter((each) => !earlier.includes(each)),
		};
	});
}
