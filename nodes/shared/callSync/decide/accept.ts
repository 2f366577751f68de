import type { Changes } from '../../contracts/approval';
import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { Field } from '../../fields/Field';
import { sameValue, visibleText } from '../../fields/sameValue';
import { requireField } from '../../salesforce/requireField';
import { readValues } from '../../upsert/prepare/readValues';
import { idRequest } from '../../upsert/UpsertRequest';
import { lastPlacement, standingOn } from '../journal/entries';
import { chainEdits } from './decideEntries';
import { holdsEdit } from './listEdits';
import { isRejected, isSettled } from './openValues';
import { planProposals, type PlanSubject } from './planProposals';
import { because, setStatus, type Reason } from './reasons';
import { isOvertaken } from './Situation';

/** The approver has seen each value, so what needed an option when it was held needs none now. Rich text is held in its stored form. */
export const APPROVED_COERCION = { allowUnlistedOptions: true, html: true };

/** A person has accepted this proposal. */
export interface Acceptance {
	proposal: Proposal;
	/** They saw the old value here, and want the new one. An edit of a list needs neither. */
	seen?: Changes[string];
	/** They want this text in the list, in place of the proposal's own. */
	added?: string;
}

export interface AcceptedProposals {
	/** Those of these that are pending are to be written. */
	accepted: Proposal[];
	refusals: Array<{ field: string } & Reason>;
	/** This lets each value whose write has failed wait for its approval again. */
	holdAgain(isFailed?: (proposal: Proposal) => boolean): void;
}

type Subject = Omit<PlanSubject, 'now'> & { others: JournalEntry[] };

/** This says what has happened since the value was held that speaks against it. */
export function whyOutdated(
	entry: JournalEntry,
	subject: Subject,
	field: Field,
	{ proposal, seen }: Acceptance,
): Reason | undefined {
	const { record, others, currency } = subject;
	if (entry.state === 'undone') return because('undone');
	if (isRejected(proposal)) return because('rejected');
	const { recordId: chosenId = record.Id } = lastPlacement(entry) ?? {};
	if (proposal.object === 'Opportunity' && chosenId !== record.Id) return because('notThisRecord');
	const isKnownClosed = proposal.status === 'held' && proposal.reason === 'closedDeal';
	if (record.IsClosed === true && 'StageName' in record && !isKnownClosed)
		return because('closedDeal');
	const stored = record[field.name];
	if (seen ? sameValue(field, stored, seen.to) : proposal.entry === undefined) return undefined;
	if (isOvertaken({ entry, others }, field, proposal)) return because('newerCall');
	if (!seen) return undefined;
	// What an older call has written meanwhile is no reason to refuse this one.
	const isOlderCalls = standingOn(others, proposal).some(
		({ proposal: other }) => other.status === 'written' && sameValue(field, stored, other.to),
	);
	const isAsSeen =
		(sameValue(field, stored, seen.from) || isOlderCalls) &&
		(proposal.currency ?? currency) === currency;
	return isAsSeen && !isSettled(proposal) ? undefined : because('changedSince');
}

export function noteAcceptance(
	entry: JournalEntry,
	acceptance: Acceptance,
	at: number,
	field?: Field,
): void {
	const { proposal, seen, added = proposal.added } = acceptance;
	const [proposed, wanted] = seen ? [proposal.to, seen.to] : [proposal.added, added];
	const plain = field?.richText ? visibleText(field, wanted ?? null) : wanted;
	const value = wanted === proposed ? undefined : plain;
	entry.decisions = entry.decisions.filter(({ proposalId }) => proposalId !== proposal.id);
	entry.decisions.push({
		at,
		proposalId: proposal.id,
		kind: value === undefined ? 'accepted' : 'corrected',
		value,
	});
	setStatus(Object.assign(proposal, { at, added: seen ? undefined : added }), 'pending');
}

/** This checks each acceptance against the record and the journal of this moment. It sends nothing. */
export function acceptProposals(
	entry: JournalEntry,
	subject: Subject,
	acceptances: Acceptance[],
): AcceptedProposals {
	const { sobject } = subject.policy;
	const now = Date.now();
	const before = new Map(acceptances.map(({ proposal }) => [proposal, { ...proposal }]));
	const request = { ...idRequest(sobject, subject.record.Id), expected: subject.record };
	const [edits, values, refusals]: [Proposal[], Proposal[], AcceptedProposals['refusals']] = [
		[],
		[],
		[],
	];
	for (const acceptance of acceptances) {
		const { proposal, seen } = acceptance;
		const field = requireField(sobject, proposal.field);
		// An approval that arrives twice finds its values written.
		const isRepeat =
			isSettled(proposal) &&
			!isRejected(proposal) &&
			entry.state !== 'undone' &&
			entry.decisions.some(({ proposalId }) => proposalId === proposal.id);
		const why = isRepeat ? undefined : whyOutdated(entry, subject, field, acceptance);
		if (why) refusals.push({ field: field.name, ...why });
		if (why && !isSettled(proposal)) setStatus(proposal, 'refused', why);
		if (why || isSettled(proposal)) continue;
		if (seen)
			Object.assign(
				request.values,
				readValues({ sobject, coercion: APPROVED_COERCION }, { [field.name]: seen.to }).values,
			);
		noteAcceptance(entry, acceptance, now, field);
		if (seen) proposal.to = request.values[field.name];
		if (seen) values.push(proposal);
		else if (holdsEdit(field, subject.record[field.name], proposal))
			setStatus(proposal, 'confirmed');
		else edits.push(proposal);
	}
	chainEdits(edits, sobject, { ...subject.record });
	const planned = planProposals(values, request, {
		...subject,
		policy: { ...subject.policy, clearBlanks: true },
		now,
	});
	const accepted = [...edits, ...planned];
	entry.proposals = [
		...entry.proposals.filter(({ id }) => !accepted.some((each) => each.id === id)),
		...accepted,
	];
	return {
		accepted,
		refusals,
		holdAgain(isFailed = ({ status }) => status === 'failed') {
			for (const each of accepted.filter(isFailed)) {
				entry.decisions = entry.decisions.filter(({ proposalId }) => proposalId !== each.id);
				Object.assign(each, { reason: undefined, explanation: undefined }, before.get(each));
			}
		},
	};
}
