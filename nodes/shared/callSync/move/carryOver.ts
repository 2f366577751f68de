import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { textOf } from '../../values';
import { isRejected, isSettled, isUnfounded, saidIn } from '../decide/openValues';
import { because, setStatus, type Reason } from '../decide/reasons';
import { decisionOn } from '../journal/entries';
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
	if (wanted.every((each) => each.entry === undefined)) return first;
	return {
		...first,
		entry: undefined,
		value: wanted.map(({ value }) => textOf(value)).join('\n'),
		quotes: wanted.flatMap(({ quotes }) => quotes),
		...because('otherDealsEntry'),
	};
}

/** A person's decision follows its value. */
function withId(entry: JournalEntry, proposal: Proposal, id: string): Proposal {
	for (const decision of entry.decisions)
		if (decision.proposalId === proposal.id && decision.kind !== 'undone') decision.proposalId = id;
	return { ...proposal, id };
}

/** `leftIds` are the deal that the call leaves, if any, and that deal's contact roles. */
export function carryToDeal(entry: JournalEntry, dealId: string, leftIds: string[]): void {
	const leaving = entry.proposals.filter(
		({ object, recordId }) =>
			['Opportunity', ROLE_OBJECT].includes(object) && (!recordId || leftIds.includes(recordId)),
	);
	const { values = [], roles = [] } = Object.groupBy(
		leaving.filter((each) => !isUnfounded(each)),
		({ object }) => (object === ROLE_OBJECT ? 'roles' : 'values'),
	);
	const carried = [...Map.groupBy(values, ({ field }) => field).values()]
		.flatMap((alike) => forNewDeal(entry, alike) ?? [])
		.map((each) => withId(entry, { ...each, recordId: dealId }, `${dealId}.${each.field}`));
	for (const role of roles.filter((each) => each.contactId && !isTakenBack(entry, each))) {
		const about = role.about ?? entry.records.find(({ id }) => id === role.recordId)?.name;
		carried.push({
			...reopened(entry, role),
			id: `${role.contactId}.${ROLE_OBJECT}`,
			recordId: null,
			about,
		});
	}
	// The old deal keeps a record of what was put back there, and of what had to be left.
	const kept = entry.proposals.filter((each) =>
		each.recordId === dealId
			? each.status === 'written'
			: !leaving.includes(each) || ['written', 'undone'].includes(each.status),
	);
	const byId = new Map([...carried, ...kept].map((each) => [each.id, each]));
	entry.proposals = [...byId.values()];
}

/**
 * This reopens what waited for the rep's answer, and what Undo has taken back. `isOfOtherDeal`
 * tells the proposals that have nothing to do with the call any more.
 */
export function reopenProposals(
	entry: JournalEntry,
	isOfOtherDeal: (proposal: Proposal) => boolean,
): void {
	entry.proposals = entry.proposals.map((each) => {
		const { status, reason = '', object, recordId } = each;
		if (isOfOtherDeal(each)) {
			if (!isSettled(each)) setStatus(each, 'refused', because('notThisRecord'));
			return each;
		}
		if (QUESTION_REASONS.includes(reason)) return reopened(entry, each);
		if (entry.state !== 'undone' || isRejected(each) || isTakenBack(entry, each)) return each;
		// A role that Undo has deleted is created again.
		const isGone = entry.records.some(({ id, isDeleted }) => id === recordId && isDeleted);
		const about = entry.records.find(({ id }) => id === recordId)?.name;
		if (isGone) return { ...reopened(entry, each), recordId: null, about };
		if (status === 'undone') return reopened(entry, each);
		const hold = object === 'Opportunity' ? undefined : because('heldBefore');
		return reason === 'undone' ? reopened(entry, each, hold) : each;
	});
}
