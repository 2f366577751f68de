import type { FieldValues } from '../../fields/Field';
import { orgSettings } from '../../salesforce/orgFacts';
import { readAll, writeAll } from '../../store/inSlices';
import { storeKey } from '../../store/storeKey';
import { update } from '../../store/update';
import type { FoundRecords, TrackedRecord } from '../match/RecordSet';
import type { NodeRun } from '../NodeRun';
import { FieldLedger, type StoredLedger } from './FieldLedger';

/** A ledger is kept this long after the last item or call that named its record. */
const REMEMBER_MS = 3 * 365 * 86_400_000;

const keyOf = ({ salesforce }: NodeRun, id: string): string =>
	storeKey('origins', salesforce.orgKey, id);

/** `storedOf` gives what the store has of each record, by record ID. */
async function storedOf(run: NodeRun, ids: string[]): Promise<Map<string, Partial<StoredLedger>>> {
	const [ledgers, ofCalls] = await Promise.all([
		readAll(run.store, ids, (id) => keyOf(run, id)),
		// Release 2.0 kept what calls had seen under a key of its own.
		readAll(run.store, ids, (id) => storeKey('record', run.salesforce.orgKey, id)),
	]);
	return new Map(
		ids.map((id, at) => {
			const [ledger, seen] = [ledgers.values[at], ofCalls.values[at]];
			return [id, { ...(seen && { seenAtCall: JSON.parse(seen) }), ...JSON.parse(ledger ?? '{}') }];
		}),
	);
}

/**
 * The returned function gives the ledger of any record that was found or is planned, and the same
 * one each time.
 */
export async function loadLedgers(
	run: NodeRun,
	found: FoundRecords[],
): Promise<(entry: TrackedRecord) => FieldLedger> {
	const ids = found.flatMap(({ records }) => [...records.keys()]);
	const [{ userId }, known] = await Promise.all([orgSettings(run.salesforce), storedOf(run, ids)]);
	const byEntry = new WeakMap<TrackedRecord, FieldLedger>();
	return (entry) => {
		const ledger =
			byEntry.get(entry) ?? new FieldLedger(entry.stored, known.get(entry.id ?? '') ?? {}, userId);
		byEntry.set(entry, ledger);
		return ledger;
	};
}

export async function loadLedger(
	run: NodeRun,
	id: string,
	record: FieldValues,
	ourId?: string,
): Promise<FieldLedger> {
	return new FieldLedger(record, (await storedOf(run, [id])).get(id) ?? {}, ourId);
}

export async function saveLedgers(run: NodeRun, byId: Map<string, FieldLedger>): Promise<void> {
	await writeAll(
		run.store,
		[...byId],
		([id, ledger]) => [keyOf(run, id), JSON.stringify(ledger)],
		REMEMBER_MS,
	).catch(() => {
		run.warnings.add(
			'The records are saved, but the store could not note their sources. Run the items again.',
		);
	});
}

/**
 * `changeLedger` changes one record's ledger without losing what another execution notes meanwhile.
 */
export async function changeLedger(
	run: NodeRun,
	{ id, record = {}, ourId }: { id: string; record?: FieldValues; ourId?: string },
	change: (ledger: FieldLedger) => void,
): Promise<void> {
	const earlier = (await storedOf(run, [id])).get(id);
	await update<StoredLedger, void>(run.store, keyOf(run, id), (stored) => {
		const ledger = new FieldLedger(record, { ...earlier, ...stored }, ourId);
		change(ledger);
		return { result: undefined, next: ledger.toJSON(), ttlMs: REMEMBER_MS };
	});
}
