import { deflateSync, inflateSync } from 'node:zlib';
import {
	JOURNAL_VERSION,
	type CallIdentity,
	type JournalEntry,
} from '../../contracts/journalEntry';
import { Failure, invalid } from '../../Failure';
import { orgSettings } from '../../salesforce/orgFacts';
import type { Salesforce } from '../../salesforce/Salesforce';
import { commitAlways, KEYS_AT_ONCE } from '../../store/inSlices';
import { Lock } from '../../store/Lock';
import type { Store, StoreChanges } from '../../store/Store';
import { storeKey } from '../../store/storeKey';
import { retryUntilWritten } from '../../store/update';
import { chunked, unique } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import { isSameCall, KEPT_MS, startOf } from './entries';

type Kind = JournalEntry['kind'];

export const KINDS: Kind[] = ['real', 'dryRun', 'skipped'];

/** A period includes its start and not its end. Both are in epoch milliseconds. */
export interface CallPeriod {
	from: number;
	to: number;
}

function pack(entry: JournalEntry): string {
	return deflateSync(JSON.stringify(entry)).toString('base64');
}

function unpack(packed: string): JournalEntry {
	const entry = JSON.parse(inflateSync(Buffer.from(packed, 'base64')).toString()) as JournalEntry;
	if (entry.version === JOURNAL_VERSION) return entry;
	throw invalid(
		'STORE_TOO_NEW',
		`The journal has an entry of format ${entry.version}, and this release reads format ${JOURNAL_VERSION}. Update the package.`,
	);
}

function dayOf(time: number): string {
	return new Date(time).toISOString().slice(0, 10);
}

/**
 * The journal holds one org's calls. Each entry is indexed by its call ID, its records, its day and
 * its review link, so that no lookup has to scan other entries.
 */
export class CallJournal {
	constructor(
		private readonly store: Store,
		readonly orgId: string,
	) {}

	static async of(store: Store, salesforce: Salesforce): Promise<CallJournal> {
		const { orgId } = await orgSettings(salesforce);
		if (orgId) return new CallJournal(store, orgId);
		throw new Failure(
			'auth',
			'NO_ORG_ID',
			"Salesforce did not tell the org's ID, which the journal needs. Give the user access to the Connect API.",
		);
	}

	/**
	 * Whoever changes a call must hold its lock. Calls of different providers that share an ID also
	 * share the lock, because they compete for one Task key.
	 */
	async lock(callId: string, signal?: AbortSignal): Promise<Lock> {
		return await Lock.acquire(this.store, [storeKey('lock', this.orgId, 'call', callId)], signal);
	}

	async find(call: CallIdentity, kind: Kind = 'real'): Promise<JournalEntry | undefined> {
		const entries = await this.withCallId(call.id, kind);
		return (
			entries.find((entry) => entry.call.provider === call.provider) ??
			entries.find((entry) => isSameCall(entry.call, call))
		);
	}

	/** The result can have several entries, because different providers can use the same call ID. */
	async withCallId(id: string, kind: Kind = 'real'): Promise<JournalEntry[]> {
		return await this.listed([this.listOf(kind, 'call', id)]);
	}

	async withLink(token: string): Promise<JournalEntry | undefined> {
		const entries = await this.listed([this.listOf('real', 'link', token)]);
		return entries.find(({ link }) => link?.token === token);
	}

	async withRecords(ids: string[], kind: Kind = 'real'): Promise<JournalEntry[]> {
		return await this.listed(unique(ids).map((id) => this.listOf(kind, 'record', id)));
	}

	/**
	 * An entry that belongs to several of the records is read once, so a change to it shows in the
	 * list of each record.
	 */
	async ofEachRecord(ids: string[]): Promise<Map<string, JournalEntry[]>> {
		const lists = await Promise.all(
			ids.map(async (id) => await this.store.members(this.listOf('real', 'record', id))),
		);
		const entries = await this.read(unique(lists.flat()));
		const byKey = new Map(entries.map((entry) => [this.keyOf(entry), entry]));
		return new Map(ids.map((id, at) => [id, lists[at].flatMap((key) => byKey.get(key) ?? [])]));
	}

	/** The entries come day by day, so that a long period never has to fit into memory. */
	async *during({ from, to }: CallPeriod, kind: Kind = 'real'): AsyncGenerator<JournalEntry> {
		const isInPeriod = (entry: JournalEntry): boolean =>
			startOf(entry) >= from && startOf(entry) < to;
		const days = (await this.store.members(this.listOf(kind, 'days'))).filter(
			(day) => Date.parse(day) < to && day >= dayOf(from),
		);
		for (const day of days.sort()) {
			const keys = await this.store.members(this.listOf(kind, 'day', day));
			for (const some of chunked(keys, KEYS_AT_ONCE)) {
				await yieldToEventLoop();
				// If a call's start was corrected, its entry is still indexed under the old day too, and
				// must not be given twice.
				yield* (await this.read(some)).filter(
					(entry) => isInPeriod(entry) && dayOf(startOf(entry)) === day,
				);
			}
		}
	}

	/** A durable save waits for the disk, as it must before anything is sent to Salesforce. */
	async save(entry: JournalEntry, isDurable = false): Promise<void> {
		await this.listDay(entry);
		await commitAlways(this.store, { ...this.changesOf(entry), isDurable });
	}

	/**
	 * `add` saves the entry only if the journal has none for that call yet, and says whether it did.
	 */
	async add(entry: JournalEntry): Promise<boolean> {
		await this.listDay(entry);
		return await this.store.commit(this.keyOf(entry), null, this.changesOf(entry));
	}

	/**
	 * `change` edits another call's entry without taking that call's lock. It starts over if the
	 * entry is saved meanwhile, so that neither change is lost.
	 */
	async change(entry: JournalEntry, change: (entry: JournalEntry) => void): Promise<void> {
		const key = this.keyOf(entry);
		await this.listDay(entry);
		await retryUntilWritten(async () => {
			const [packed] = (await this.store.read([key])).values;
			const current = packed ? unpack(packed) : structuredClone(entry);
			change(current);
			const changes = { ...this.changesOf(current), isDurable: true };
			return (await this.store.commit(key, packed, changes)) && { result: undefined };
		});
	}

	async erase(entry: JournalEntry): Promise<void> {
		const { lists } = this.changesOf(entry);
		await commitAlways(this.store, {
			values: [[this.keyOf(entry), null]],
			lists: lists.map(([list, member]) => [list, member, false]),
			ttlMs: 0,
			isDurable: true,
		});
	}

	private keyOf({ kind, call }: JournalEntry): string {
		return storeKey('journal', this.orgId, kind, call.provider, call.id);
	}

	private listOf(kind: Kind, ...name: string[]): string {
		return storeKey('journalList', this.orgId, kind, ...name);
	}

	private changesOf(entry: JournalEntry): StoreChanges {
		const { kind, call, records, link, expiresAt } = entry;
		const key = this.keyOf(entry);
		const lists = [
			this.listOf(kind, 'call', call.id),
			this.listOf(kind, 'day', dayOf(startOf(entry))),
			...records.flatMap(({ id }) => (id ? this.listOf(kind, 'record', id) : [])),
			...(link ? [this.listOf(kind, 'link', link.token)] : []),
		];
		return {
			values: [[key, pack(entry)]],
			lists: lists.map((list) => [list, key, true]),
			ttlMs: expiresAt - Date.now(),
		};
	}

	/**
	 * The list of days is saved in a commit of its own, because it needs a longer expiry than the
	 * entry.
	 */
	private async listDay(entry: JournalEntry): Promise<void> {
		const day = dayOf(startOf(entry));
		const lists: StoreChanges['lists'] = [[this.listOf(entry.kind, 'days'), day, true]];
		await commitAlways(this.store, { values: [], lists, ttlMs: KEPT_MS });
	}

	private async listed(lists: string[]): Promise<JournalEntry[]> {
		const keys = await Promise.all(lists.map(async (list) => await this.store.members(list)));
		return await this.read(unique(keys.flat()));
	}

	private async read(keys: string[]): Promise<JournalEntry[]> {
		if (keys.length === 0) return [];
		const { values } = await this.store.read(keys);
		return values.flatMap((packed) => (packed ? unpack(packed) : []));
	}
}
