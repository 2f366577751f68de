import type { Changes } from '../contracts/approval';
import type { Proposal } from '../contracts/journalEntry';
import { Failure } from '../Failure';
import type { FieldValues } from '../fields/Field';
import { LostReply } from '../salesforce/errors';
import { requireField } from '../salesforce/requireField';
import { changeLedger } from '../upsert/ledger/storedLedgers';
import { idRequest } from '../upsert/UpsertRequest';
import { becauseSkipped, explanationOf, setStatus } from './decide/reasons';
import type { OpenCall, OpenRecord } from './openCall';
import { writeRequests, writeWhatFits, type Written } from './writeRequests';

/** After a lost reply, a stale value can also be one that a person changed after our write had landed. */
export function mayHaveLanded(failure: Failure): boolean {
	const isRunning = failure instanceof LostReply && failure.request !== 'ended';
	return (
		isRunning ||
		failure.category === 'unknownOutcome' ||
		['CANCELLED', 'STALE_APPROVAL'].includes(failure.code)
	);
}

/**
 * This sends changes to an open record, and notes the entry before each request. A value that is
 * refused by name is left out, so that the rest is saved.
 */
export async function sendChanges(
	{ locked, lock, entry }: OpenCall,
	{ sobject, record, policy }: OpenRecord,
	values: FieldValues,
	refused: (field: string, failure: Failure) => void,
): Promise<Written> {
	return await writeWhatFits(
		{ ...idRequest(sobject, record.Id), values, expected: record },
		async (rest) => {
			await locked.noteIntent(entry);
			const held = { lock, records: [record] };
			return await writeRequests(locked.run, { ...policy, clearBlanks: true }, [rest], held);
		},
		refused,
	);
}

/**
 * This notes the pending proposals in the journal, writes them, and gives each the status that says
 * what became of it. It returns the changes, or the failure of the whole write.
 */
export async function writeProposals(
	open: OpenCall,
	target: OpenRecord,
	proposals: Proposal[],
): Promise<Changes | Failure> {
	const { locked, entry } = open;
	const pending = (): Proposal[] => proposals.filter(({ status }) => status === 'pending');
	await target.rememberEdits();
	if (pending().length === 0) return {};
	const values = Object.fromEntries(pending().map(({ field, to = null }) => [field, to]));
	const result = await sendChanges(open, target, values, (name, failure) => {
		for (const each of pending().filter(({ field }) => field === name))
			setStatus(each, 'refused', { reason: 'invalid', explanation: explanationOf(failure) });
	});
	if (result instanceof Failure) {
		if (!mayHaveLanded(result)) for (const each of pending()) setStatus(each, 'failed');
		await locked.noteOutcome(entry);
		return result;
	}

	const changes: Changes = {};
	for (const proposal of pending()) {
		const { field, from = null, to = null } = proposal;
		const skipped = result.skipped.find((each) => each.field === field);
		// A write that was saved although its reply was lost looks like no change at all.
		if (!skipped)
			changes[field] = { from, to: field in result.changes ? result.changes[field].to : to };
		Object.assign(proposal, changes[field]);
		setStatus(proposal, skipped ? 'refused' : 'written', skipped && becauseSkipped(skipped.reason));
	}
	if (!locked.isDryRun) {
		await changeLedger(locked.run, { id: target.record.Id }, (ledger) => {
			for (const [name, { to }] of Object.entries(changes))
				ledger.noteCallWrite(requireField(target.sobject, name), to, Date.now());
		});
	}
	await locked.noteOutcome(entry);
	return { ...result.changes, ...changes };
}
