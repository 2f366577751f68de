import type { Job } from '../bulk/job';
import { notFound, Refusal } from '../refusal';
import type { Settings } from '../settings';
import type { Describe, Json, StoredRecord } from '../types';
import { Access } from './access';
import { fullId, makeId } from './ids';
import { Table } from './table';

/** `record` is the record as it would be saved; `stored` is absent on create. */
export type RowRule = (
	record: Json,
	context: { operation: 'create' | 'update'; stored: Json | undefined },
) => undefined | { statusCode: string; message: string; fields?: string[] };

/** Gets all the records of one request, and returns the message of an exception that it does not handle. */
export type Trigger = (records: Json[]) => string | undefined;

export interface DuplicateRule {
	object: string;
	field: string;
	/** The objects searched for a match; by default the rule's own. */
	against?: string[];
	action: 'block' | 'alert';
}

let orgsMade = 0;

/** Everything that a reset throws away. Like a refreshed sandbox, the next org has another ID. */
export class Org {
	readonly id = makeId('00D', ++orgsMade);
	readonly tables = new Map<string, Table>();
	readonly rowRules: Array<{ table: Table; rule: RowRule }> = [];
	readonly triggers: Array<{ table: Table; trigger: Trigger; code: string }> = [];
	/** Objects whose saved record a trigger answers by changing the Lead that it points to. */
	readonly touchesLead = new Set<string>();
	/** Locked by requests that are still under way, and by the one being worked on. */
	readonly lockedParents = new Set<string>();
	readonly parentsOfWrite = new Set<string>();
	readonly access = new Access(this);
	readonly duplicateRules: DuplicateRule[] = [];
	readonly assignedOwners = new Map<string, string>();
	/** Record type id, then field name. A field that is not listed allows all its values. */
	readonly recordTypeValues = new Map<string, Record<string, string[]>>();
	readonly jobs: Job[] = [];
	readonly cursors = new Map<string, Json[]>();
	readonly describeVersions = new Map<string, { etag: string; modified: number }>();
	private readonly removed = new Set<string>();
	private undo: Array<() => void> | undefined;
	// Serial 1 belongs to the seeded user and organisation.
	private serial = 1;

	constructor(readonly settings: Settings) {}

	load(describe: Describe): void {
		const table = this.findTable(describe.name);
		describe.keyPrefix ??= table?.describe.keyPrefix ?? `a${this.tables.size + 10}`;
		if (table) table.describe = describe;
		else this.tables.set(describe.name.toLowerCase(), new Table(describe));
	}

	findTable(object: string): Table | undefined {
		return this.tables.get(object.toLowerCase());
	}

	table(object: string): Table {
		const table = this.findTable(object);
		if (!table) throw notFound();
		return table;
	}

	/** For a request of the API user. */
	visibleTable(object: string): Table | undefined {
		const table = this.findTable(object);
		return table && !this.access.hiddenObjects.has(table.name) ? table : undefined;
	}

	nextId(keyPrefix: string): string {
		return makeId(keyPrefix, ++this.serial);
	}

	locate(text: unknown): { table: Table; record: StoredRecord } | undefined {
		const id = fullId(text);
		if (!id) return undefined;
		for (const table of this.tables.values()) {
			const record = table.rows.get(id);
			if (record) return { table, record };
		}
		return undefined;
	}

	/** Why a well-formed id cannot be written to or pointed at. */
	missing(id: string, status: number, fields: string[] = []): Refusal {
		return this.removed.has(id)
			? new Refusal('ENTITY_IS_DELETED', 'entity is deleted', { status, fields })
			: new Refusal('INVALID_CROSS_REFERENCE_KEY', 'invalid cross reference id', {
					status,
					fields,
				});
	}

	write(table: Table, id: string, record: StoredRecord | undefined): void {
		const before = table.rows.get(id);
		this.undo?.push(() => {
			table.set(id, before);
			this.removed.delete(id);
		});
		table.set(id, record);
		if (!record) this.removed.add(id);
	}

	/** Runs `work`, then takes its writes back if `rollBack` says so. Calls may nest. */
	transaction<T>(work: () => T, rollBack: (result: T) => boolean): T {
		const outer = this.undo;
		const steps: Array<() => void> = [];
		this.undo = steps;
		try {
			const result = work();
			if (rollBack(result)) steps.reverse().forEach((step) => step());
			else outer?.push(...steps);
			return result;
		} finally {
			this.undo = outer;
		}
	}
}
