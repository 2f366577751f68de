import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { textOf } from '../../values';
import { isSettled, isUnfounded, saidIn } from '../decide/openValues';
import { because, setStatus, type Reason } from '../decide/reasons';
import { decisionOn, isToPutBack } from '../journal/entries';
import { ROLE_OBJECT } from '../people/roles';

/** The answer to the rep's question lifts these reasons. */
const QUESTION_REASONS = ['dealInQuestion', 'unprovenCaller', 'noRecord', 'notThisRecord'];

function isTakenBack(entry: JournalEntry, proposal: Proposal): boolean {
	return proposal.reason === 'rejected' || decisionOn(entry, proposal)?.kind === 'undone';
}

/** The proposal is as the call gave it or a person corrected it, and the next save decides on it anew. */
function reopened(entry: JournalEntry, proposal: Proposal, hold?: Reason): Proposal {
	const { id, recordId, about, contactId } = proposal;
	const { kind, value = proposal.value } = decisionOn(entry, proposal) ?? {};
	const isAccepted = kind === 'accepted' || kind === 'corrected';
	return {
		...saidIn(proposal),
		...{ id, recordId, about, contactId, value },
		doubt: isAccepted ? undefined : proposal.doubt,
		status: 'failed',
		...(!isAccepted && hold),
	};
}

/**
 * This gives one field's proposal for the new deal. What the call said of the old deal's entries
 * can hold that deal's own words, so the rep has to look at it.
 */
function forNewDeal(entry: JournalEntry, alike: Proposal[]): Proposal | undefined {
	const wanted = alike
		.filter((each) => !isTakenBack(entry, each))
		.map((each) => reopened(entry, each))
		.filter(({ value }) => value !== null);
	const [first] = wanted;
	if (!first) {
		const said = alike.find((each) => each.entry === undefined && isTakenBack(entry, each));
		return said && { ...reopened(entry, said), status: 'refused', ...because('rejected') };
	}
	const isWorded = alike.some(({ reason }) => reason === 'otherDealsEntry');
	if (!isWorded && wanted.every((each) => each.entry === undefined)) return first;
	return {
		...first,
		entry: undefined,
		value: wanted.map(({ value }) => textOf(value)).join('\n'),
		quotes: wanted.flatMap(({ quotes }) => quotes),
		...because('otherDealsEntry'),
	};
}

/** A person's decision follows its value, unless that now stands for several. */
function withId(entry: JournalEntry, proposal: Proposal, id: string): Proposal {
	for (const decision of proposal.reason === 'otherDealsEntry' ? [] : entry.decisions)
		if (decision.proposalId === proposal.id && decision.kind !== 'undone') decision.proposalId = id;
	return { ...proposal, id };
}

function isOfEntries(proposals: Proposal[], { field }: Proposal): boolean {
	return proposals.some((each) => each.field === field && each.entry !== undefined);
}

/** This gives the new deal the values and roles that were meant for the old one, or for none. */
export function carryToDeal(entry: JournalEntry, dealId: string, oldDealId?: string): void {
	const leaving = entry.proposals.filter(
		({ object, recordId, leftDealId }) =>
			['Opportunity', ROLE_OBJECT].includes(object) &&
			(!recordId || (oldDealId && leftDealId === oldDealId)),
	);
	const { values = [], roles = [] } = Object.groupBy(
		leaving.filter((each) => !isUnfounded(each)),
		({ object }) => (object === ROLE_OBJECT ? 'roles' : 'values'),
	);
	// A call that comes back to a deal has the edits of that deal's own entries again.
	const earlier = entry.proposals.filter(({ recordId }) => recordId === dealId);
	const own = earlier.filter((each) => isToPutBack(each) || isOfEntries(earlier, each));
	const carried = [...Map.groupBy(values, ({ field }) => field).values()]
		.flatMap((alike) => forNewDeal(entry, alike) ?? [])
		.filter(({ field }) => !own.some((each) => each.field === field))
		.map((each) => withId(entry, { ...each, recordId: dealId }, `${dealId}.${each.field}`));
	const byContact = new Map(roles.map((role) => [role.contactId, role]));
	for (const [contactId, role] of byContact) {
		if (!contactId || isTakenBack(entry, role)) continue;
		const about = role.about ?? entry.records.find(({ id }) => id === role.recordId)?.name;
		carried.push({
			...reopened(entry, role),
			id: `${contactId}.${ROLE_OBJECT}`,
			recordId: null,
			about,
		});
	}
	// The old deal keeps a record of what was put back there, and of what had to be left.
	const kept = entry.proposals.filter((each) => {
		const { recordId, status, object, leftDealId } = each;
		if (recordId === dealId) return own.includes(each);
		if (object === ROLE_OBJECT && leftDealId === dealId) return false;
		if (!leaving.includes(each)) return true;
		return (
			['written', 'undone'].includes(status) || (recordId !== null && isOfEntries(values, each))
		);
	});
	entry.proposals = [...carried, ...kept];
}

/** This reopens what waited for the rep's answer, what Undo has taken back, and what the call had left on this deal. */
export function reopenProposals(entry: JournalEntry, chosenId: string): void {
	entry.proposals = entry.proposals.map((each) => {
		const { status, reason = '', object, recordId, leftDealId = chosenId } = each;
		if (leftDealId !== chosenId) {
			if (!isSettled(each)) setStatus(each, 'refused', because('notThisRecord'));
			return each;
		}
		const isBack = each.leftDealId !== undefined;
		delete each.leftDealId;
		if (QUESTION_REASONS.includes(reason)) return reopened(entry, each);
		if ((entry.state !== 'undone' && !isBack) || isTakenBack(entry, each)) return each;
		// A role that Undo has deleted is created again.
		const { isDeleted, name } = entry.records.find(({ id }) => id === recordId) ?? {};
		if (isDeleted) return { ...reopened(entry, each), recordId: null, about: name };
		if (status === 'undone') return reopened(entry, each);
		const hold = object === 'Opportunity' ? undefined : because('heldBefore');
		return reason === 'undone' ? reopened(entry, each, hold) : each;
	});
}
