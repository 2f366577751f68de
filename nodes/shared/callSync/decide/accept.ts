import type { Changes } from '../../contracts/approval';
import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { Field } from '../../fields/Field';
import { sameValue, visibleText } from '../../fields/sameValue';
import { requireField } from '../../salesforce/requireField';
import { readValues } from '../../upsert/prepare/readValues';
import { idRequest } from '../../upsert/UpsertRequest';
import { lastPlacement, proposalsInForce } from '../journal/entries';
import { chainEdits } from './decideEntries';
import { hasEdit } from './listEdits';
import { isRejected, isSettled } from './openValues';
import { planProposals, type PlanSubject } from './planProposals';
import { because, setStatus, type Reason } from './reasons';
import { isOvertaken } from './DecisionContext';

/**
 * The approver has seen each value, so it is written even if it is not a listed picklist option.
 * Rich text is held as HTML already, and must not be escaped again.
 */
export const APPROVED_COERCION = { allowUnlistedOptions: true, html: true };

/** An acceptance is a person's yes to one proposal. */
export interface Acceptance {
	proposal: Proposal;
	/**
	 * `seen` has the old value that the person saw and the new value that they want. It is not given
	 * for an edit of a list.
	 */
	seen?: Changes[string];
	/** `added` is the person's own wording of a list entry, which replaces the proposal's. */
	added?: string;
}

export interface AcceptedProposals {
	/** The accepted proposals that have the status `pending` still have to be written. */
	accepted: Proposal[];
	refusals: Array<{ field: string } & Reason>;
	/**
	 * `holdAgain` takes back the acceptance of each value whose write failed, so that it can be
	 * approved again.
	 */
	holdAgain(isFailed?: (proposal: Proposal) => boolean): void;
}

type Subject = Omit<PlanSubject, 'now'> & { others: JournalEntry[] };

/**
 * An acceptance is outdated if something has happened since the value was held that forbids writing
 * it, such as a newer call or a person's edit.
 */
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
	// If an older call has changed the field since the value was held, this call's value may still
	// replace it.
	const isOlderCalls = proposalsInForce(others, proposal).some(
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

/**
 * Each acceptance is checked against the present state of the record and the journal. Nothing is
 * sent to Salesforce here.
 */
export function acceptProposals(
	entry: JournalEntry,
	subject: Subject,
	acceptances: Acceptance[],
): AcceptedProposals {
	const { sobject } = subject.policy;
	const now = Date.now();
	const before = new Map(acceptances.map(({ proposal }) => [proposal, { ...proposal }]));
	const request = { ...idRequest(sobject, subject.record.Id), expected: subject.record };
	const edits: Proposal[] = [];
	const values: Proposal[] = [];
	const refusals: AcceptedProposals['refusals'] = [];
	for (const acceptance of acceptances) {
		const { proposal, seen } = acceptance;
		const field = requireField(sobject, proposal.field);
		// If the same approval arrives twice, its values are written already, which is no reason to
		// refuse it.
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
		if (seen) {
			proposal.to = request.values[field.name];
			values.push(proposal);
		} else if (hasEdit(field, subject.record[field.name], proposal))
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
