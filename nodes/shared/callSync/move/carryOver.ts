import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { textOf } from '../../values';
import { isSettled, isRefusedByExtractor, toSaidValue } from '../decide/openValues';
import { because, setStatus, type Reason } from '../decide/reasons';
import { decisionOn, isToPutBack } from '../journal/entries';
import { ROLE_OBJECT } from '../people/roles';

/**
 * A value that was held or refused for one of these reasons is decided again once the rep has said
 * where the call belongs.
 */
const QUESTION_REASONS = ['dealInQuestion', 'unprovenCaller', 'noRecord', 'notThisRecord'];

function isTakenBack(entry: JournalEntry, proposal: Proposal): boolean {
	return proposal.reason === 'rejected' || decisionOn(entry, proposal)?.kind === 'undone';
}

/**
 * A reopened proposal has the call's value or a person's correction of it. It gets the status
 * `failed`, because the next save decides on all failed values again.
 */
function reopened(entry: JournalEntry, proposal: Proposal, hold?: Reason): Proposal {
	const { id, recordId, about, contactId } = proposal;
	const { kind, value = proposal.value } = decisionOn(entry, proposal) ?? {};
	const isAccepted = kind === 'accepted' || kind === 'corrected';
	return {
		...toSaidValue(proposal),
		...{ id, recordId, about, contactId, value },
		doubt: isAccepted ? undefined : proposal.doubt,
		status: 'failed',
		...(!isAccepted && hold),
	};
}

/**
 * The old deal's proposals for one field become one proposal for the new deal. An edit of the old
 * deal's list entries can contain that deal's text, so it is held for the rep.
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

/**
 * A person's decision stays attached to a value when its ID changes, unless the value was merged
 * from the old deal's entries.
 */
function withId(entry: JournalEntry, proposal: Proposal, id: string): Proposal {
	for (const decision of proposal.reason === 'otherDealsEntry' ? [] : entry.decisions)
		if (decision.proposalId === proposal.id && decision.kind !== 'undone') decision.proposalId = id;
	return { ...proposal, id };
}

function isOfEntries(proposals: Proposal[], { field }: Proposal): boolean {
	return proposals.some((each) => each.field === field && each.entry !== undefined);
}

/**
 * The new deal gets the values and contact roles that were meant for the old deal, or that had no
 * deal yet.
 */
export function carryToDeal(entry: JournalEntry, dealId: string, oldDealId?: string): void {
	const leaving = entry.proposals.filter(
		({ object, recordId, leftDealId }) =>
			['Opportunity', ROLE_OBJECT].includes(object) &&
			(!recordId || (oldDealId && leftDealId === oldDealId)),
	);
	const { values = [], roles = [] } = Object.groupBy(
		leaving.filter((each) => !isRefusedByExtractor(each)),
		({ object }) => (object === ROLE_OBJECT ? 'roles' : 'values'),
	);
	// If the call is moved back to a deal that it was on before, its earlier edits of that deal's
	// list entries apply again.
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
	// The entry keeps the old deal's proposals that were undone or could not be undone, so that the
	// Task can report them.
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

/**
 * Placing a call reopens the values that waited for the rep's answer, those that Undo took back,
 * and those that the call had on this deal before it was moved away.
 */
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
