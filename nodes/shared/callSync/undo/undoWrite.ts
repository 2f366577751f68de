import type { Changes } from '../../contracts/approval';
import { Failure } from '../../Failure';
import { sameValue } from '../../fields/sameValue';
import { requireField } from '../../salesforce/requireField';
import { fieldOf } from '../../salesforce/SObject';
import { changeLedger } from '../../upsert/ledger/storedLedgers';
import { findRecords } from '../../upsert/match/findRecords';
import type { NodeRun } from '../../upsert/NodeRun';
import { convertedTo } from '../../upsert/people/convertedLeads';
import { idRequest } from '../../upsert/UpsertRequest';
import { because, becauseSkipped } from '../decide/reasons';
import type { Target } from '../readState';
import { updatePolicy, writeWhatFits } from '../writeRequests';

export interface NotUndone {
	field?: string;
	id?: string;
	reason: string;
}

export async function noteUndone(
	run: NodeRun,
	{ sobject, id }: Target,
	changes: Changes,
): Promise<void> {
	await changeLedger(run, { id }, (ledger) => {
		for (const [name, { to }] of Object.entries(changes))
			ledger.noteUndo(requireField(sobject, name), to);
	});
}

/**
 * A result of Create or Update is undone field by field, and a field that somebody has changed
 * since is left alone.
 */
export async function undoWrite(
	run: NodeRun,
	target: Target,
	changes: Changes,
	dryRun: boolean,
): Promise<{ changes: Changes; left: NotUndone[] }> {
	const { sobject, id } = target;
	const request = idRequest(sobject, id);
	const [{ records }] = await findRecords(run.salesforce, {
		sobject,
		requests: [request],
		names: Object.keys(changes),
	});
	const record = records.get(id);
	if (!record || convertedTo(sobject, record) !== undefined)
		return { changes: {}, left: [{ id, reason: because('recordGone').explanation }] };
	const left: NotUndone[] = [];
	for (const [name, { from, to }] of Object.entries(changes)) {
		const field = fieldOf(sobject, name);
		if (!field) left.push({ field: name, reason: because('hiddenField').explanation });
		else if (sameValue(field, record[field.name], to)) request.values[field.name] = from;
		else if (!sameValue(field, record[field.name], from))
			left.push({ field: name, reason: because('changedSince').explanation });
	}
	if (Object.keys(request.values).length === 0) return { changes: {}, left };
	const policy = { ...updatePolicy(sobject, dryRun), clearBlanks: true };
	const result = await writeWhatFits(
		run,
		policy,
		{ ...request, expected: record },
		(field, { message }) => left.push({ field, reason: message }),
	);
	if (result instanceof Failure) throw result;
	if (!dryRun) await noteUndone(run, target, result.changes);
	for (const { field, reason } of result.skipped)
		left.push({ field, reason: becauseSkipped(reason).explanation });
	return { changes: result.changes, left };
}
