import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { Field, FieldValue } from '../../fields/Field';
import { sameValue } from '../../fields/sameValue';
import type { StoredRecord } from '../../salesforce/query';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { textOf } from '../../values';
import { proposalsInForce } from '../journal/entries';
import { hasEdit, isListEdit } from './listEdits';
import { because, setStatus } from './reasons';

/** A locked record was read while we held its lock, so none of our own writes can be under way. */
export interface LockedRecord {
	sobject: SObject;
	record: StoredRecord;
	ourId?: string;
}

export function hasProposedValue(field: Field, stored: FieldValue, proposal: Proposal): boolean {
	if (isListEdit(proposal)) return hasEdit(field, stored, proposal);
	return proposal.to !== undefined && sameValue(field, stored, proposal.to);
}

export function valueBefore({ restoreTo, from }: Proposal): FieldValue | undefined {
	return restoreTo === undefined ? from : restoreTo;
}

/**
 * Salesforce's timestamps have no milliseconds, so an edit in the same second as our write counts
 * as later.
 */
function isEditedSince({ record, ourId }: LockedRecord, at = 0): boolean {
	const modifiedAt = Date.parse(textOf(record.LastModifiedDate));
	return record.LastModifiedById !== ourId && modifiedAt >= at - (at % 1000);
}

/**
 * Salesforce saves all the fields of one write or none. So if another field of the write was saved,
 * a field that has neither its old nor its new value was saved too, and somebody has changed it
 * since.
 */
function settlePending(
	proposal: Proposal,
	field: Field,
	locked: LockedRecord,
	isOtherSaved: boolean,
): void {
	const stored = locked.record[field.name];
	const isChanged = !isListEdit(proposal) && !sameValue(field, stored, proposal.from);
	if (hasProposedValue(field, stored, proposal) || (isChanged && isOtherSaved))
		setStatus(proposal, 'written');
	else if (isEditedSince(locked, proposal.at)) setStatus(proposal, 'held', because('unsureWrite'));
	else setStatus(proposal, 'failed');
}

/**
 * Release 2.0 did not note approvals, so a held value counts as written if the field has it and no
 * other call wrote it.
 */
function settleRelease2(
	proposal: Proposal,
	field: Field,
	others: JournalEntry[],
	stored: FieldValue,
): void {
	const isOthers = proposalsInForce(others, proposal).some(
		(other) =>
			other.proposal.status === 'written' && hasProposedValue(field, stored, other.proposal),
	);
	if (proposal.status === 'held' && hasProposedValue(field, stored, proposal) && !isOthers)
		setStatus(proposal, 'written');
}

/**
 * Settling reads from the record what became of writes whose outcome was never noted. The result
 * lists the proposals whose status changed.
 */
export function settle(
	entry: JournalEntry,
	others: JournalEntry[],
	locked: LockedRecord,
): Proposal[] {
	const { sobject, record } = locked;
	const read = entry.proposals.flatMap((proposal) => {
		const field = proposal.recordId === record.Id && fieldOf(sobject, proposal.field);
		if (!field || !(field.name in record)) return [];
		return {
			proposal,
			field,
			status: proposal.status,
			isThere: hasProposedValue(field, record[field.name], proposal),
		};
	});
	const isAnySaved = read.some(({ status, isThere }) => status === 'pending' && isThere);
	return read.flatMap(({ proposal, field, status, isThere }) => {
		const stored = record[field.name];
		if (status === 'pending') settlePending(proposal, field, locked, isAnySaved);
		else if (status === 'undoing') {
			const isBack = isListEdit(proposal)
				? !isThere
				: sameValue(field, stored, valueBefore(proposal));
			setStatus(proposal, isBack ? 'undone' : 'written');
		} else if (entry.rebuiltFrom === 'release2') settleRelease2(proposal, field, others, stored);
		return proposal.status === status ? [] : proposal;
	});
}

/**
 * Release 2.0 created the Task before it updated the record, so a change that the Task lists may
 * never have been sent. Such a change becomes pending again if the record lacks it.
 */
export function reopenUnsentChanges(
	{ proposals }: JournalEntry,
	{ sobject, record }: LockedRecord,
): void {
	for (const proposal of proposals) {
		const { status, recordId, added, from } = proposal;
		const field =
			status === 'written' && recordId === record.Id && fieldOf(sobject, proposal.field);
		if (!field || !(field.name in record)) continue;
		const stored = record[field.name];
		if (
			added === undefined
				? sameValue(field, stored, from)
				: !hasProposedValue(field, stored, proposal)
		)
			setStatus(proposal, 'pending');
	}
}
