import type { JournalEntry, Proposal } from '../contracts/journalEntry';
import { orgSettings } from '../salesforce/orgFacts';
import type { StoredRecord } from '../salesforce/query';
import { requireField } from '../salesforce/requireField';
import { fieldOf, type SObject } from '../salesforce/SObject';
import { Lock } from '../store/Lock';
import { changeLedger, loadLedger } from '../upsert/ledger/storedLedgers';
import { parentColumnsOf } from '../upsert/match/parents';
import { storeKeysOf } from '../upsert/match/storeKeys';
import { CURRENCY } from '../upsert/plan/currencies';
import { fieldsToRead } from '../upsert/plan/PlanContext';
import { idRequest } from '../upsert/UpsertRequest';
import type { WritePolicy } from '../upsert/WritePolicy';
import { textOf, unique } from '../values';
import { PersonsEdits } from './decide/PersonsEdits';
import { reopenUnsentChanges, settle, type LockedRecord } from './decide/settle';
import { startOf, targetOf, type EntryWithTask } from './journal/entries';
import type { LockedCall } from './LockedCall';
import { otherCallsOf } from './otherCalls';
import { ROLE_OBJECT } from './people/roles';
import { readState, type RecordState, type Target } from './readState';
import { ownTasksOf } from './task/taskKeys';
import { updatePolicy } from './writeRequests';

/**
 * An open record has been locked and read, and the journal knows the outcome of every earlier write
 * to it.
 */
export interface OpenRecord extends RecordState, LockedRecord {
	policy: WritePolicy;
	/**
	 * The currency is that of the record's amounts, or else the org's. It is undefined if neither is
	 * known.
	 */
	currency?: string;
	/** `others` has the journal entries of the record's other calls. */
	others: JournalEntry[];
	hasUnknownCall: boolean;
	edits: PersonsEdits;
	/**
	 * `rememberEdits` notes in the ledger when a person last edited each field. It must run before a
	 * write, because the write replaces the record's Last Modified By.
	 */
	rememberEdits(): Promise<void>;
}

export interface OpenCall {
	locked: LockedCall;
	entry: EntryWithTask;
	/** The lock covers the records and the call's Task. A dry run has none. */
	lock?: Lock;
	/** The list has the call's own Tasks and those of other calls on the record, oldest first. */
	tasks: StoredRecord[];
	/** A record that was deleted or converted is missing from the list. */
	records: OpenRecord[];
	/** The target is the call's main record, and is also in `records`. */
	target?: OpenRecord;
	/**
	 * The roles are the main record's contact roles. They are read only if `roleObject` was given.
	 */
	roles: StoredRecord[];
}

function columnsOf({ sobject, id }: Target, names: string[]): string[] {
	const values = Object.fromEntries(names.map((name) => [name, null]));
	return [
		...fieldsToRead(sobject, [{ ...idRequest(sobject, id), values }]),
		...parentColumnsOf(sobject),
	];
}

/**
 * The ledger is told of the writes that turned out to be saved although their outcome was never
 * noted.
 */
async function noteInLedger(
	{ run, isDryRun }: LockedCall,
	{ sobject, record }: LockedRecord,
	settled: Proposal[],
): Promise<void> {
	if (isDryRun || settled.length === 0) return;
	await changeLedger(run, { id: record.Id }, (ledger) => {
		for (const { status, field, to, at = 0 } of settled) {
			if (status === 'undone') ledger.noteUndo(requireField(sobject, field), record[field]);
			else if (status === 'written' && to !== undefined)
				ledger.noteCallWrite(requireField(sobject, field), to, at);
		}
	});
}

/**
 * Undoing another call can change this call's proposals until the record is locked, so they are
 * read from the journal again.
 */
async function refresh(
	{ journal }: LockedCall,
	entry: JournalEntry,
	locked: LockedRecord,
): Promise<void> {
	const noted = await journal.find(entry.call);
	if (entry.rebuiltFrom === 'release2' && noted?.rebuiltFrom !== 'release2')
		return reopenUnsentChanges(entry, locked);
	const isOnRecord = ({ recordId }: Proposal): boolean => recordId === locked.record.Id;
	entry.proposals = entry.proposals.map(
		(own) =>
			(isOnRecord(own) &&
				noted?.proposals.find((each) => each.id === own.id && isOnRecord(each))) ||
			own,
	);
}

async function openRecord(
	{ locked, entry, tasks }: OpenCall,
	state: RecordState,
	names: string[],
	entries: JournalEntry[],
): Promise<OpenRecord> {
	const { run, journal, isDryRun } = locked;
	const { sobject, record } = state;
	const { userId: ourId, currency } = await orgSettings(run.salesforce);
	const lockedRecord = { sobject, record, ourId };
	await refresh(locked, entry, lockedRecord);
	const { noted, ofRelease2, hasUnknownCall } = await otherCallsOf(journal, entry, record.Id, {
		entries,
		tasks,
		ourId,
	});
	const others = [...noted, ...ofRelease2];
	const settled = settle(entry, others, lockedRecord);
	for (const other of others) {
		const changed = settle(other, others, lockedRecord);
		if (changed.length === 0 || !noted.includes(other)) continue;
		settled.push(...changed);
		if (!isDryRun) await journal.change(other, (current) => settle(current, others, lockedRecord));
	}
	await noteInLedger(locked, lockedRecord, settled);

	// If the journal has no call for the record, a ledger that mentions calls is out of date, as it
	// is after a sandbox refresh.
	const hasCalls = [entry, ...others].some(
		(each) =>
			targetOf(each)?.id === record.Id ||
			each.proposals.some(({ recordId }) => recordId === record.Id),
	);
	const ledger = hasCalls ? await loadLedger(run, record.Id, record, ourId) : undefined;
	const edits = new PersonsEdits(state, ledger, ourId);
	return {
		...state,
		...lockedRecord,
		policy: updatePolicy(sobject, isDryRun, entry.call.timeZone),
		currency: textOf(record[CURRENCY]) || currency,
		others,
		hasUnknownCall,
		edits,
		async rememberEdits() {
			if (isDryRun) return;
			await changeLedger(run, { id: record.Id, record, ourId }, (current) => {
				if (!ledger) current.forgetCalls();
				for (const field of names.map((name) => requireField(sobject, name)))
					current.noteSeen(field, record[field.name] ?? null, edits.last(field).at);
			});
		},
	};
}

/** A record's `fields` are read in addition to the fields that the journal's proposals name. */
type WantedRecord = Target & { fields?: string[] };

export interface WantedRecords {
	target?: WantedRecord;
	others?: WantedRecord[];
	/** If `roleObject` is given, all contact roles of the target are opened too. */
	roleObject?: SObject;
}

function namesToRead(
	entries: JournalEntry[],
	{ sobject, id, fields = [] }: WantedRecord,
): string[] {
	const proposals = entries.flatMap((each) => each.proposals);
	const noted = proposals
		.filter(({ recordId }) => recordId === id || recordId === null)
		.map(({ field }) => field);
	return unique([...fields, ...noted].flatMap((name) => fieldOf(sobject, name)?.name ?? []));
}

/**
 * Opening a call locks its records and reads them together with the call's Tasks. The lock is held
 * until `work` ends.
 */
export async function openCall<T>(
	locked: LockedCall,
	entry: EntryWithTask,
	{ target: main, others = [], roleObject }: WantedRecords,
	work: (open: OpenCall) => Promise<T>,
): Promise<T> {
	const { run, setUp, isDryRun } = locked;
	const { salesforce } = run;
	const own = ownTasksOf(setUp, entry);
	const wanted = [main ?? [], others].flat();
	const keys = [own.request, ...wanted.map(({ sobject, id }) => idRequest(sobject, id))].flatMap(
		(request) => storeKeysOf('lock', salesforce.orgKey, request),
	);
	const lock = isDryRun ? undefined : await Lock.acquire(run.store, keys, salesforce.signal);
	try {
		const noted = await locked.journal.ofEachRecord(wanted.map(({ id }) => id));
		const names = new Map(
			wanted.map((each) => [each.id, namesToRead([entry, ...(noted.get(each.id) ?? [])], each)]),
		);
		const { userId } = await orgSettings(salesforce);
		const { tasks, records } = await readState(salesforce, {
			own,
			main,
			targets: wanted.map((each) => ({
				...each,
				columns: columnsOf(each, names.get(each.id) ?? []),
			})),
			roleObject,
			// The field history is needed only if somebody else has edited the record since the call
			// began. The ledger knows the edits before our own last write.
			needsHistory: ({ LastModifiedById, LastModifiedDate }) =>
				LastModifiedById !== userId && Date.parse(textOf(LastModifiedDate)) > startOf(entry),
		});
		const roles = records
			.filter(({ sobject }) => sobject.name === ROLE_OBJECT)
			.map(({ record }) => record);
		const open: OpenCall = { locked, entry, lock, tasks, records: [], roles };
		for (const state of records) {
			const { Id } = state.record;
			const entries = noted.get(Id) ?? (await locked.journal.withRecords([Id]));
			open.records.push(await openRecord(open, state, names.get(Id) ?? [], entries));
		}
		open.target = open.records.find(({ record }) => record.Id === main?.id);
		return await work(open);
	} finally {
		await lock?.release();
	}
}
