import type { Describe, Field, StoredRecord, Value } from '../types';
import { keyOf } from './fields';

interface Index {
	field: Field;
	ids: Map<Value, Set<string>>;
}

export const byId = (a: StoredRecord, b: StoredRecord) => (a.Id < b.Id ? -1 : 1);

/** The records of one object. They are replaced, never edited, so a query result is a snapshot. */
export class Table {
	readonly rows = new Map<string, StoredRecord>();
	private readonly indexes = new Map<string, Index>();

	constructor(public describe: Describe) {}

	get name(): string {
		return this.describe.name;
	}

	all(): StoredRecord[] {
		return [...this.rows.values()].sort(byId);
	}

	set(id: string, record: StoredRecord | undefined): void {
		const before = this.rows.get(id);
		for (const index of this.indexes.values()) {
			if (before) index.ids.get(keyOf(index.field, before[index.field.name]))?.delete(id);
			if (record) addTo(index, record);
		}
		if (record) this.rows.set(id, record);
		else this.rows.delete(id);
	}

	idsWith(field: Field, value: Value): ReadonlySet<string> {
		if (field.name === 'Id') return new Set(this.rows.has(String(value)) ? [String(value)] : []);
		return this.indexOn(field).ids.get(keyOf(field, value)) ?? new Set();
	}

	find(field: Field, value: Value): StoredRecord[] {
		return [...this.idsWith(field, value)].flatMap((id) => this.rows.get(id) ?? []).sort(byId);
	}

	private indexOn(field: Field): Index {
		const name = `${field.name} ${field.type} ${field.caseSensitive}`;
		let index = this.indexes.get(name);
		if (!index) {
			index = { field: { ...field }, ids: new Map() };
			for (const record of this.rows.values()) addTo(index, record);
			this.indexes.set(name, index);
		}
		return index;
	}
}

function addTo({ field, ids }: Index, record: StoredRecord): void {
	const key = keyOf(field, record[field.name] ?? null);
	if (key !== null) ids.set(key, (ids.get(key) ?? new Set<string>()).add(record.Id));
}
