import type { Changes } from '../../contracts/approval';
import type { Proposal } from '../../contracts/journalEntry';
import { Failure } from '../../Failure';
import type { Field, FieldValue, FieldValues } from '../../fields/Field';
import { sameValue } from '../../fields/sameValue';
import { splitSelection } from '../../fields/splitSelection';
import { fieldOf } from '../../salesforce/SObject';
import type { UpsertResult } from '../../upsert/UpsertResult';
import { textOf } from '../../values';
import { isListEdit, revertEdit } from '../decide/listEdits';
import { because, becauseInvalid, becauseSkipped, setStatus, type Reason } from '../decide/reasons';
import { newPartOf } from '../decide/growingText';
import { valueBefore } from '../decide/settle';
import { isToPutBack, proposalsInForce, type CallProposal } from '../journal/entries';
import type { OpenCall, OpenRecord } from '../openCall';
import { mayHaveBeenSaved, sendChanges, type WrittenProposals } from '../writeProposals';
import { isRefusedAccess } from '../writeRequests';
import { noteUndone } from './undoWrite';

/**
 * The result says whether a list field whose content is `rest` lacks any part of the proposal's
 * value.
 */
function isMissingFrom(field: Field, rest: FieldValue, { value }: Proposal): boolean {
	if (value === null) return false;
	if (field.type !== 'multipicklist') return newPartOf(field, rest, textOf(value)) !== '';
	const kept = splitSelection(rest);
	return splitSelection(textOf(value)).some((option) => !kept.includes(option));
}

/**
 * If a later call replaced or confirmed the value that is being undone, it inherits the old value.
 * Undoing that call then goes back to what was there before both.
 */
async function handOver(
	{ locked }: OpenCall,
	field: Field,
	undone: Proposal,
	successor: CallProposal,
): Promise<void> {
	const { status, to } = successor.proposal;
	const isConfirmed = status === 'confirmed';
	const restsOn = isConfirmed ? (to ?? undone.to) : valueBefore(successor.proposal);
	const isSuccessor = isListEdit(undone) ? isConfirmed : sameValue(field, restsOn, undone.to);
	if (!isSuccessor || locked.isDryRun) return;
	const inherited = {
		restoreTo: valueBefore(undone) ?? null,
		...(isConfirmed && { to: undone.to, added: undone.added, entry: undone.entry }),
	};
	await locked.journal.change(successor.entry, ({ proposals }) => {
		for (const each of proposals)
			if (each.id === successor.proposal.id) Object.assign(each, inherited);
	});
}

/**
 * The result is the field's content once the proposal is undone, or the reason to leave it.
 * `values` has the content of fields that earlier steps of this Undo have changed.
 */
async function planOne(
	open: OpenCall,
	target: OpenRecord,
	proposal: Proposal,
	values: FieldValues,
): Promise<{ to: FieldValue } | Reason> {
	const { sobject, record, others, edits } = target;
	const { at = 0 } = proposal;
	const field = fieldOf(sobject, proposal.field);
	if (!field) return because('hiddenField');
	const stored = field.name in values ? values[field.name] : (record[field.name] ?? null);
	const later = proposalsInForce(others, proposal).filter(
		(other) => (other.proposal.at ?? 0) >= at,
	);
	if (isListEdit(proposal)) {
		const rest = revertEdit(field, stored, proposal);
		if (rest === undefined) return because('changedSince');
		const successor = later.find(
			(other) =>
				isMissingFrom(field, rest, other.proposal) && !isMissingFrom(field, stored, other.proposal),
		);
		if (successor) await handOver(open, field, proposal, successor);
		return successor ? because('otherCallAgrees') : { to: rest };
	}
	const isThere = sameValue(field, stored, proposal.to);
	if (later.length > 0) await handOver(open, field, proposal, later[0]);
	if (later.length > 0 && isThere) return because('otherCallAgrees');
	const edit = edits.last(field);
	// If a person has edited the field since, the value is theirs even if they typed the same one
	// again.
	return !isThere || (edit.isSure && edit.at > at)
		? because('changedSince')
		: { to: valueBefore(proposal) ?? null };
}

function markPutBack(
	{ record }: OpenRecord,
	undoing: Proposal[],
	values: FieldValues,
	result: UpsertResult,
): Changes {
	const changes: Changes = {};
	for (const proposal of undoing) {
		const { field } = proposal;
		const skipped = result.skipped.find((each) => each.field === field);
		if (!skipped) changes[field] = { from: record[field] ?? null, to: values[field] };
		setStatus(proposal, skipped ? 'written' : 'undone', skipped && becauseSkipped(skipped.reason));
	}
	return changes;
}

export interface PutBackLimits {
	/** If `ids` is given, only the proposals with those IDs are put back. */
	ids?: string[];
	/** `whyKept` can give a reason to leave a value that could otherwise be put back. */
	whyKept?(target: OpenRecord, proposal: Proposal): Promise<Reason | undefined>;
}

/**
 * Each field gets its old value back, unless a person has changed it since or another call has
 * stated it. The result's changes are keyed by record ID.
 */
export async function putBack(
	open: OpenCall,
	targets: OpenRecord[],
	{ ids, whyKept }: PutBackLimits = {},
): Promise<WrittenProposals> {
	const { locked, entry } = open;
	const proposalsOn = ({ record }: OpenRecord): Proposal[] =>
		entry.proposals.filter(
			({ id, recordId }) => recordId === record.Id && (ids?.includes(id) ?? true),
		);
	const undoing = (target: OpenRecord): Proposal[] =>
		proposalsOn(target).filter(({ status }) => status === 'undoing');
	const wanted = new Map<OpenRecord, FieldValues>();
	for (const target of targets) {
		const values: FieldValues = {};
		// A field's later edit builds on its earlier one, and so is taken back first.
		for (const proposal of proposalsOn(target).filter(isToPutBack).reverse()) {
			const plan =
				(await whyKept?.(target, proposal)) ?? (await planOne(open, target, proposal, values));
			if ('to' in plan) {
				values[proposal.field] = plan.to;
				setStatus(proposal, 'undoing');
			} else setStatus(proposal, proposal.status, plan);
		}
		if (undoing(target).length > 0) wanted.set(target, values);
	}
	for (const target of wanted.keys()) await target.rememberEdits();
	const leave = (proposals: Proposal[], failure?: Failure): void => {
		for (const each of proposals) setStatus(each, 'written', failure && becauseInvalid(failure));
	};
	const results = await sendChanges(open, wanted, (target, name, failure) =>
		leave(
			undoing(target).filter(({ field }) => field === name),
			failure,
		),
	);
	const written: WrittenProposals = { changes: new Map(), failures: [] };
	for (const [target, result] of results) {
		if (!(result instanceof Failure)) {
			const changes = markPutBack(target, undoing(target), wanted.get(target) ?? {}, result);
			written.changes.set(target.record.Id, changes);
			if (!locked.isDryRun)
				await noteUndone(locked.run, { sobject: target.sobject, id: target.record.Id }, changes);
		} else if (target !== open.target && isRefusedAccess(result)) leave(undoing(target), result);
		else {
			if (!mayHaveBeenSaved(result)) leave(undoing(target));
			written.failures.push(result);
		}
	}
	return written;
}
