import type { Changes } from '../../contracts/approval';
import type { Proposal } from '../../contracts/journalEntry';
import { Failure } from '../../Failure';
import type { Field, FieldValue, FieldValues } from '../../fields/Field';
import { sameValue } from '../../fields/sameValue';
import { splitSelection } from '../../fields/splitSelection';
import { fieldOf } from '../../salesforce/SObject';
import { textOf } from '../../values';
import { withoutAdded } from '../decide/growingFields';
import { because, becauseSkipped, explanationOf, setStatus, type Reason } from '../decide/reasons';
import { newPartOf } from '../decide/runningText';
import { valueBefore } from '../decide/settle';
import { isToPutBack, standingOn, type Standing } from '../journal/entries';
import type { OpenCall, OpenRecord } from '../openCall';
import { mayHaveLanded, sendChanges } from '../writeProposals';
import { noteUndone } from './undoWrite';

/** This says whether a call's value would be missing from a growing field that held only the rest. */
function isMissingFrom(field: Field, rest: FieldValue, { value }: Proposal): boolean {
	if (field.type !== 'multipicklist') return newPartOf(field, rest, textOf(value)) !== '';
	const kept = splitSelection(rest);
	return splitSelection(textOf(value)).some((option) => !kept.includes(option));
}

/** The call that now answers for the value must know what was there before this one. */
async function handOver(
	{ locked }: OpenCall,
	field: Field,
	undone: Proposal,
	heir: Standing,
): Promise<void> {
	const { status, to } = heir.proposal;
	const isConfirmed = status === 'confirmed';
	const restsOn = isConfirmed ? (to ?? undone.to) : valueBefore(heir.proposal);
	const isHeir = undone.added === undefined ? sameValue(field, restsOn, undone.to) : isConfirmed;
	if (!isHeir || locked.isDryRun) return;
	const inherited = {
		restoreTo: valueBefore(undone) ?? null,
		...(isConfirmed && { to: undone.to, added: undone.added }),
	};
	await locked.journal.change(heir.entry, ({ proposals }) => {
		for (const each of proposals) if (each.id === heir.proposal.id) Object.assign(each, inherited);
	});
}

/** This gives the field's content without the call's change, or the reason to leave it. */
async function planOne(
	open: OpenCall,
	target: OpenRecord,
	proposal: Proposal,
): Promise<{ to: FieldValue } | Reason> {
	const { sobject, record, others, edits } = target;
	const { added, at = 0 } = proposal;
	const field = fieldOf(sobject, proposal.field);
	if (!field) return because('hiddenField');
	const stored = record[field.name] ?? null;
	const later = standingOn(others, proposal).filter((other) => (other.proposal.at ?? 0) >= at);
	if (added !== undefined) {
		const rest = withoutAdded(field, stored, added);
		if (rest === undefined) return because('changedSince');
		const heir = later.find(
			(other) =>
				isMissingFrom(field, rest, other.proposal) && !isMissingFrom(field, stored, other.proposal),
		);
		if (heir) await handOver(open, field, proposal, heir);
		return heir ? because('otherCallAgrees') : { to: rest };
	}
	const isThere = sameValue(field, stored, proposal.to);
	if (later.length > 0) await handOver(open, field, proposal, later[0]);
	if (later.length > 0 && isThere) return because('otherCallAgrees');
	const edit = edits.last(field);
	// A person who has typed the same value again has made it their own.
	return !isThere || (edit.isSure && edit.at > at)
		? because('changedSince')
		: { to: valueBefore(proposal) ?? null };
}

/** Each field gets its old value back, unless a person or another call has had a say in it since. */
export async function putBack(open: OpenCall, target: OpenRecord): Promise<Changes> {
	const { locked, entry } = open;
	const { sobject, record } = target;
	const values: FieldValues = {};
	const own = entry.proposals.filter((each) => each.recordId === record.Id && isToPutBack(each));
	for (const proposal of own) {
		const plan = await planOne(open, target, proposal);
		if ('to' in plan) values[proposal.field] = plan.to;
		if ('to' in plan) setStatus(proposal, 'undoing');
		else setStatus(proposal, proposal.status, plan);
	}
	const undoing = (field?: string): Proposal[] =>
		own.filter((each) => each.status === 'undoing' && each.field === (field ?? each.field));
	if (undoing().length === 0) return {};

	await target.rememberEdits();
	const result = await sendChanges(open, target, values, (field, failure) => {
		for (const each of undoing(field))
			setStatus(each, 'written', { reason: 'invalid', explanation: explanationOf(failure) });
	});
	if (result instanceof Failure) {
		if (!mayHaveLanded(result)) for (const each of undoing()) setStatus(each, 'written');
		await locked.noteOutcome(entry);
		throw result;
	}
	for (const { field, reason } of result.skipped)
		for (const each of undoing(field)) setStatus(each, 'written', becauseSkipped(reason));
	const changes: Changes = {};
	for (const proposal of undoing()) {
		const { field } = proposal;
		changes[field] = { from: record[field] ?? null, to: values[field] };
		setStatus(proposal, 'undone');
	}
	if (!locked.isDryRun) await noteUndone(locked.run, { sobject, id: record.Id }, changes);
	await locked.noteOutcome(entry);
	return changes;
}
