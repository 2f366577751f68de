import { attempt, Failure, toFailure } from '../../Failure';
import { sameValue } from '../../fields/sameValue';
import { LostReply } from '../../salesforce/errors';
import { requireField } from '../../salesforce/requireField';
import type { Salesforce } from '../../salesforce/Salesforce';
import { unique } from '../../values';
import { wait } from '../../waiting';
import { findRecords, type RecordCriteria } from '../match/findRecords';
import { RecordSet } from '../match/RecordSet';
import { idKey } from '../UpsertRequest';
import type { Write } from './Write';

/** Salesforce can still be working on a request whose connection has gone. */
const [FIRST_LOOK_MS, SECOND_LOOK_MS, ...LATER_LOOKS_MS] = [250, 2000, 4000, 6000];
/** Salesforce ends any request after ten minutes. One that did not time out is over long before. */
const [RUNNING_MS, SETTLING_MS] = [600_000, 30_000];

function couldDuplicate({ id, upsertKey }: Write): boolean {
	return !id && !upsertKey;
}

function soughtFor({ sobject, id, planned, values }: Write): RecordCriteria {
	if (id) return { keys: [idKey(sobject, id)] };
	const { defaults, scope } = planned[0].item.request;
	return { keys: planned.flatMap(({ item }) => item.request.keys), values, defaults, scope };
}

function markUnknown(write: Write, cause: string): void {
	if (couldDuplicate(write))
		write.mayLandForMs =
			(write.outcome as LostReply).request === 'running' ? RUNNING_MS : SETTLING_MS;
	write.outcome = new Failure(
		'unknownOutcome',
		'UNKNOWN_OUTCOME',
		`It is not known whether Salesforce saved this ${write.sobject.name}: ${cause} Replay the item. That is safe at once: it finds the record, or fails again while the request can still land.`,
		{ retryable: !couldDuplicate(write) },
	);
}

function markIfSaved(set: RecordSet, write: Write): void {
	const { sobject, id, values } = write;
	const match = attempt(() => set.match(soughtFor(write)));
	if (match instanceof Failure) {
		write.outcome = match;
	} else if (match?.entry.id) {
		const { stored } = match.entry;
		const isApplied =
			!id ||
			Object.keys(values).every((name) =>
				sameValue(requireField(sobject, name), stored[name], values[name]),
			);
		if (isApplied) write.outcome = { id: match.entry.id, created: !id };
	}
}

async function look(salesforce: Salesforce, afterMs: number, writes: Write[]): Promise<void> {
	if (writes.length === 0) return;
	try {
		await wait(afterMs, salesforce.signal);
		for (const [sobject, alike] of Map.groupBy(writes, (write) => write.sobject)) {
			const names = unique(alike.flatMap(({ values }) => Object.keys(values)));
			const set = new RecordSet(
				await findRecords(salesforce, {
					sobject,
					requests: alike.map(soughtFor),
					names,
				}),
			);
			for (const write of alike) markIfSaved(set, write);
		}
	} catch (error) {
		for (const write of writes.filter(isLost)) {
			markUnknown(write, `its reply was lost, and so was the check. ${toFailure(error).message}`);
		}
	}
}

export function isLost({ outcome }: Write): boolean {
	return outcome instanceof LostReply;
}

/**
 * `checkLostWrites` finds out what became of writes whose reply was lost. Those still lost
 * afterwards may be sent again.
 */
export async function checkLostWrites(salesforce: Salesforce, sent: Write[]): Promise<void> {
	const writes = sent.filter(isLost);
	const risky = (): Write[] => writes.filter((write) => isLost(write) && couldDuplicate(write));
	await look(salesforce, FIRST_LOOK_MS, writes);
	await look(salesforce, SECOND_LOOK_MS, risky());
	const whose = (request: LostReply['request']): Write[] =>
		risky().filter(({ outcome }) => (outcome as LostReply).request === request);
	for (const afterMs of LATER_LOOKS_MS)
		await look(salesforce, afterMs, [...whose('dropped'), ...whose('running')]);
	// A request that outlasted a timeout, ours or a gateway's, can run for ten minutes, so absence proves nothing.
	for (const write of whose('running'))
		markUnknown(write, 'the request timed out, and the record is not there yet.');
}
