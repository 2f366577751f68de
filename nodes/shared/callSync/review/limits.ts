import type { Proposal } from '../../contracts/journalEntry';
import type { Field, FieldValue } from '../../fields/Field';
import { fieldOf } from '../../salesforce/SObject';
import { openStages } from '../../salesforce/stages';
import { isOptOut } from '../../upsert/people/consent';
import { textOf } from '../../values';
import { whyOutdated, type Acceptance } from '../decide/accept';
import { hasEntry, isListEdit } from '../decide/listEdits';
import { because, type Reason } from '../decide/reasons';
import { valueBefore } from '../decide/settle';
import { isToPutBack } from '../journal/entries';
import type { OpenCall, OpenRecord } from '../openCall';
import type { PutBackLimits } from '../undo/putBack';

// Whoever has a review link writes to Salesforce as our user, so the page is allowed less than a
// workflow is.

export function isStage({ object, field }: Proposal): boolean {
	return object === 'Opportunity' && field === 'StageName';
}

function isClosedDeal({ sobject, record }: OpenRecord): boolean {
	return sobject.name === 'Opportunity' && record.IsClosed === true;
}

/**
 * The review page never closes a deal, and a stage that is not known to be open counts as closed.
 */
export async function whyNotThisStage(
	{ locked }: OpenCall,
	proposal: Proposal,
	value: FieldValue | undefined,
): Promise<Reason | undefined> {
	if (!isStage(proposal)) return undefined;
	const isOpen = (await openStages(locked.run.salesforce)).includes(textOf(value));
	return isOpen ? undefined : because('neverClosed');
}

export function recordOf({ records }: OpenCall, { recordId }: Proposal): OpenRecord | undefined {
	return records.find(({ record }) => record.Id === recordId);
}

/** The acceptance is for the proposed value, or for the person's correction if one is given. */
export function acceptanceOf(proposal: Proposal, corrected?: FieldValue): Acceptance {
	if (isListEdit(proposal))
		return { proposal, added: corrected === undefined ? undefined : textOf(corrected) };
	return { proposal, seen: { from: proposal.from ?? null, to: corrected ?? proposal.to ?? null } };
}

/**
 * A held value is stopped if it can no longer be saved whatever the rep decides, as when its record
 * is gone.
 */
export async function whyStopped(open: OpenCall, proposal: Proposal): Promise<Reason | undefined> {
	const { entry, target: main } = open;
	// A contact role that does not exist yet has no record of its own, so the deal is checked
	// instead.
	const target = proposal.recordId === null ? main : recordOf(open, proposal);
	if (!target) return because('recordGone');
	if (isClosedDeal(target) && (isStage(proposal) || !proposal.recordId))
		return because('closedDeal');
	if (!proposal.recordId) return undefined;
	const field = fieldOf(target.sobject, proposal.field);
	if (!field) return because('hiddenField');
	const isGone =
		proposal.entry !== undefined && !hasEntry(field, target.record[field.name], proposal.entry);
	return (
		whyOutdated(entry, target, field, acceptanceOf(proposal)) ??
		(isGone ? because('changedSince') : await whyNotThisStage(open, proposal, proposal.to))
	);
}

/**
 * An opt-out is never taken back, and neither is a value whose removal would leave a required field
 * empty.
 */
export function canTakeBack(proposal: Proposal, field?: Field): boolean {
	const wouldBeMissing = field?.required && !valueBefore(proposal);
	return isToPutBack(proposal) && !isOptOut(proposal.field) && !wouldBeMissing;
}

/**
 * The review page undoes nothing on a deal that is closed, and never puts back a stage that would
 * close one.
 */
export function limitsOf(open: OpenCall): PutBackLimits {
	return {
		whyKept: async (target, proposal) =>
			isClosedDeal(target)
				? because('closedDeal')
				: await whyNotThisStage(open, proposal, valueBefore(proposal)),
	};
}
