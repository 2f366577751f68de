import { Failure } from '../../shared/Failure';
import type { Field, FieldValues, ObjectModel } from '../../shared/fields/Field';
import { preview, textOf, unique } from '../../shared/values';
import type { MatchKey } from '../Job';
import { translateKey } from '../prepare/translate';
import { partMatches, searchedFields, tokenOf } from './comparison';
import type { Found } from './lookUp';

const LISTED_IDS = 50;

/** A stored record, or one that an earlier item of the batch is going to create. */
export interface Entry {
	model: ObjectModel;
	id?: string;
	stored: FieldValues;
	/** With the changes of the items so far. */
	current: FieldValues;
}

export interface Match {
	entry: Entry;
	key: MatchKey;
}

/** The entries of one object by the tokens of one match rule. */
class Index {
	private readonly entries = new Map<string, Set<Entry>>();

	constructor(private readonly fields: Field[]) {}

	add(entry: Entry): void {
		let tokens = [''];
		for (const field of this.fields) {
			const own = searchedFields(entry.model, field).map(({ name }) =>
				tokenOf(field, entry.current[name]),
			);
			tokens = tokens.flatMap((before) => own.map((token) => `${before}\0${token}`));
		}
		for (const token of tokens)
			this.entries.set(token, (this.entries.get(token) ?? new Set()).add(entry));
	}

	/** An entry stays under its old tokens when it changes, so each candidate is checked. */
	find(key: MatchKey): Entry[] {
		const token = key.map(({ field, value }) => `\0${tokenOf(field, value)}`).join('');
		return [...(this.entries.get(token) ?? [])].filter(({ model, current }) =>
			key.every((part) => partMatches(model, part, current)),
		);
	}
}

interface Shelf {
	searched: boolean;
	entries: Entry[];
	indexes: Map<string, Index>;
}

function ambiguous(key: MatchKey, entries: Entry[]): Failure {
	const ids = entries.flatMap(({ id }) => id ?? []).slice(0, LISTED_IDS);
	const by = key.map(({ field, value }) => `${field.name} ${preview(value ?? '')}`).join(' and ');
	return new Failure(
		'ambiguous',
		'MULTIPLE_MATCHES',
		`${entries.length} ${entries[0].model.name} records have ${by} (${ids.slice(0, 5).join(', ')}). Merge them, or match on more fields.`,
		{ fields: key.map(({ field }) => field.name), extra: { ids } },
	);
}

/** The records that a batch can touch, as they would be if its items ran one after another. */
export class WorkingSet {
	private readonly shelves = new Map<ObjectModel, Shelf>();
	private readonly byId = new Map<string, Entry>();

	constructor(private readonly found: Found[]) {
		for (const { model, records, searched } of found) {
			const entries = [...records].map(([id, stored]) => ({
				model,
				id,
				stored,
				current: { ...stored },
			}));
			for (const entry of entries) this.byId.set(entry.id, entry);
			this.shelves.set(model, { searched, entries, indexes: new Map() });
		}
	}

	/** The one record of the first key that matches any. Throws when that key matches several. */
	match(keys: MatchKey[]): Match | undefined {
		for (const key of keys) {
			const entries = unique(this.withKey(key).flatMap((entry) => this.followed(entry) ?? []));
			// Someone who is both is a customer, and the Lead is a leftover.
			const contacts = entries.filter(({ model }) => model.name === 'Contact');
			const preferred = contacts.length > 0 ? contacts : entries;
			if (preferred.length > 1) throw ambiguous(key, preferred);
			if (preferred.length === 1) return { entry: preferred[0], key };
		}
		return undefined;
	}

	/** Every record of the searched objects that has the key. */
	withKey(key: MatchKey): Entry[] {
		return [...this.shelves].flatMap(([model, { searched, entries, indexes }]) => {
			const own = model === this.found[0].model ? key : translateKey(key, model);
			if (!searched || !own) return [];
			const rule = own.map(({ field }) => field.name).join();
			let index = indexes.get(rule);
			if (!index) {
				index = new Index(own.map(({ field }) => field));
				for (const entry of entries) index.add(entry);
				indexes.set(rule, index);
			}
			return index.find(own);
		});
	}

	create(model: ObjectModel): Entry {
		const entry: Entry = { model, stored: {}, current: {} };
		this.shelves.get(model)?.entries.push(entry);
		return entry;
	}

	change(entry: Entry, values: FieldValues): void {
		Object.assign(entry.current, values);
		for (const index of this.shelves.get(entry.model)?.indexes.values() ?? []) index.add(entry);
	}

	private followed(entry: Entry): Entry | undefined {
		const isConverted = entry.model.name === 'Lead' && entry.stored.IsConverted === true;
		return isConverted ? this.byId.get(textOf(entry.stored.ConvertedContactId)) : entry;
	}
}
