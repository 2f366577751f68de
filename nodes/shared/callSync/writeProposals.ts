import type { Changes } from '../contracts/approval';
import type { Proposal } from '../contracts/journalEntry';
import { Failure } from '../Failure';
import type { FieldValues } from '../fields/Field';
import { LostReply } from '../salesforce/errors';
import { requireField } from '../salesforce/requireField';
import { changeLedger } from '../upsert/ledger/storedLedgers';
import { isOptOut } from '../upsert/people/consent';
import { idRequest } from '../upsert/UpsertRequest';
import type { UpsertResult } from '../upsert/UpsertResult';
import { becauseInvalid, becauseSkipped, explanationOf, setStatus } from './decide/reasons';
import type { OpenCall, OpenRecord } from './openCall';
import { isRefusedAccess, writeGroups, type WriteOutcome } from './writeRequests';

/**
 * A write may have been saved if its reply was lost or the execution was cancelled. A stale value
 * counts too, because a retry finds one when a person edits the field just after our write was
 * saved.
 */
export function mayHaveBeenSaved(failure: Failure): boolean {
	const isRunning = failure instanceof LostReply && failure.request !== 'ended';
	return (
		isRunning ||
		failure.category === 'unknownOutcome' ||
		['CANCELLED', 'STALE_APPROVAL'].includes(failure.code)
	);
}

/**
 * The changes to all the records are sent in one request, after the entry has been saved. If
 * Salesforce refuses a particular field, the rest of that record is sent again without it.
 */
export async function sendChanges(
	{ locked, lock, entry }: OpenCall,
	changes: Map<OpenRecord, FieldValues>,
	refused: (target: OpenRecord, field: string, failure: Failure) => void,
): Promise<Map<OpenRecord, WriteOutcome>> {
	const results = new Map<OpenRecord, WriteOutcome>();
	for (let open = [...changes]; open.length > 0;) {
		await locked.noteIntent(entry);
		const written = await writeGroups(
			locked.run,
			open.map(([{ sobject, record, policy }, values]) => ({
				policy: { ...policy, clearBlanks: true, sharesRequests: true },
				requests: [{ ...idRequest(sobject, record.Id), values, expected: record }],
				underLock: { lock, records: [record] },
			})),
		);
		open = open.flatMap(([target, values], at): typeof open => {
			const [result] = written[at];
			results.set(target, result);
			if (!(result instanceof Failure) || result.category !== 'validation') return [];
			const named = result.fields.filter((name) => name in values);
			for (const name of named) refused(target, name, result);
			const rest = Object.entries(values).filter(([name]) => !named.includes(name));
			return named.length > 0 ? [[target, Object.fromEntries(rest)]] : [];
		});
	}
	return results;
}

/**
 * If a field has several proposals, its change runs from the first one's old content to the last
 * one's new content.
 */
function markWritten(proposals: Proposal[], result: UpsertResult): Changes {
	const changes: Changes = {};
	for (const [field, alike] of Map.groupBy(proposals, (each) => each.field)) {
		const skipped = result.skipped.find((each) => each.field === field);
		const last = alike[alike.length - 1];
		// If a write was saved but its reply was lost, the retry reports no change, and the proposal
		// keeps its planned value.
		if (field in result.changes) last.to = result.changes[field].to;
		if (!skipped) changes[field] = { from: alike[0].from ?? null, to: last.to ?? null };
		for (const each of alike)
			setStatus(each, skipped ? 'refused' : 'written', skipped && becauseSkipped(skipped.reason));
	}
	return { ...result.changes, ...changes };
}

/**
 * If the user may not edit a record other than the main one, the call only gets a warning. It still
 * fails if that would lose an opt-out.
 */
function isLeftOut(
	{ target, locked }: OpenCall,
	own: OpenRecord,
	proposals: Proposal[],
	failure: Failure,
): boolean {
	if (
		!target ||
		own === target ||
		!isRefusedAccess(failure) ||
		proposals.some(({ field }) => isOptOut(field))
	)
		return false;
	locked.run.warnings.add(`A call could not change a ${own.sobject.label}. ${failure.message}`);
	for (const each of proposals)
		setStatus(each, 'refused', { reason: 'noAccess', explanation: explanationOf(failure) });
	return true;
}

export interface WrittenProposals {
	/** The map has each record's changes under its ID. */
	changes: Map<string, Changes>;
	failures: Failure[];
}

/**
 * The pending proposals are noted in the journal and then written, and each gets the status that
 * says what became of it.
 */
export async function writeProposals(
	open: OpenCall,
	proposals: Proposal[],
): Promise<WrittenProposals> {
	const { locked, entry, records } = open;
	const pendingOn = ({ record }: OpenRecord): Proposal[] =>
		proposals.filter(({ status, recordId }) => status === 'pending' && recordId === record.Id);
	const written: WrittenProposals = { changes: new Map(), failures: [] };
	for (const target of records) await target.rememberEdits();
	const wanted = records.filter((target) => pendingOn(target).length > 0);
	if (wanted.length === 0) return written;
	const valuesOf = (target: OpenRecord): FieldValues =>
		Object.fromEntries(pendingOn(target).map(({ field, to = null }) => [field, to]));
	const results = await sendChanges(
		open,
		new Map(wanted.map((target) => [target, valuesOf(target)])),
		(target, name, failure) => {
			for (const each of pendingOn(target).filter(({ field }) => field === name))
				setStatus(each, 'refused', becauseInvalid(failure));
		},
	);
	for (const [target, result] of results) {
		const { sobject, record } = target;
		if (result instanceof Failure) {
			if (isLeftOut(open, target, pendingOn(target), result)) continue;
			if (!mayHaveBeenSaved(result))
				for (const each of pendingOn(target)) setStatus(each, 'failed');
			written.failures.push(result);
			continue;
		}
		const changes = markWritten(pendingOn(target), result);
		written.changes.set(record.Id, changes);
		if (locked.isDryRun) continue;
		await changeLedger(locked.run, { id: record.Id }, (ledger) => {
			for (const [name, { to }] of Object.entries(changes))
				ledger.noteCallWrite(requireField(sobject, name), to, Date.now());
		});
	}
	await locked.noteOutcome(entry);
	return written;
}
