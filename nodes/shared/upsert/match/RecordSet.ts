import { emptyObject, merged } from '../../emptyObject';
import { Failure } from '../../Failure';
import type { Field, FieldValues } from '../../fields/Field';
import type { StoredRecord } from '../../salesforce/query';
import type { SObject } from '../../salesforce/SObject';
import { unique } from '../../values';
import { forEachYielding } from '../../yieldToEventLoop';
import { canonicalOf, isSameKey } from '../identity/canonical';
import { convertedTo } from '../people/convertedLeads';
import { isSomeoneElse, type PersonCriteria } from '../people/isSomeoneElse';
import { mapKey } from '../people/mapRequest';
import { searchedFields } from '../people/matchFields';
import { preferContacts } from '../people/personObjects';
import { describeKey, type MatchKey, type UpsertRequest } from '../UpsertRequest';

const LISTED_IDS = 50;

export interface FoundRecords {
	sobject: SObject;
	/** The map's keys are record IDs. */
	records: Map<string, StoredRecord>;
	/**
	 * `searched` is false for Contacts that were fetched only because a Lead was converted to them.
	 */
	searched: boolean;
}

/**
 * A tracked record is a stored record, or one that an earlier item of the batch is going to create.
 */
export interface TrackedRecord {
	sobject: SObject;
	id?: string;
	stored: FieldValues;
	/** These values include the changes of the items so far. */
	current: FieldValues;
}

type MatchCriteria = PersonCriteria & Pick<UpsertRequest, 'scope'>;

export interface Match {
	entry: TrackedRecord;
	key: MatchKey;
}

/** An index finds the records of one object by the canonical values of one match rule. */
class Index {
	private readonly entries = new Map<string, Set<TrackedRecord>>();

	constructor(private readonly fields: Field[]) {}

	add(entry: TrackedRecord): void {
		let forms = [''];
		for (const field of this.fields) {
			const own = searchedFields(entry.sobject, field).map(({ name }) =>
				canonicalOf(field, entry.current[name]),
			);
			forms = forms.flatMap((before) => own.map((form) => `${before}\0${form}`));
		}
		for (const form of forms)
			this.entries.set(form, (this.entries.get(form) ?? new Set()).add(entry));
	}

	reads(sobject: SObject, values: FieldValues): boolean {
		return this.fields.some((field) =>
			searchedFields(sobject, field).some(({ name }) => name in values),
		);
	}

	/** A record stays under its old values when it changes, so each candidate is checked. */
	find(key: MatchKey): TrackedRecord[] {
		let form = '';
		for (const { field, value } of key) form += `\0${canonicalOf(field, value)}`;
		return [...(this.entries.get(form) ?? [])].filter(({ sobject, current }) =>
			key.every(({ field, value }) =>
				searchedFields(sobject, field).some(({ name }) => isSameKey(field, value, current[name])),
			),
		);
	}
}

interface ObjectRecords {
	searched: boolean;
	entries: TrackedRecord[];
	indexes: Map<string, Index>;
}

function ambiguous(key: MatchKey, entries: TrackedRecord[]): Failure {
	const ids = entries.flatMap(({ id }) => id ?? []).slice(0, LISTED_IDS);
	return new Failure(
		'ambiguous',
		'MULTIPLE_MATCHES',
		`${entries.length} ${entries[0].sobject.name} records have ${describeKey(key)} (${ids.slice(0, 5).join(', ')}). Merge them, or match on more fields.`,
		{ fields: key.map(({ field }) => field.name), extra: { ids } },
	);
}

/**
 * The set holds the records that a batch can touch, as they would be if its items ran one after
 * another.
 */
export class RecordSet {
	private readonly byObject = new Map<SObject, ObjectRecords>();
	private readonly byId = new Map<string, TrackedRecord>();

	constructor(private readonly found: FoundRecords[]) {
		for (const { sobject, records, searched } of found) {
			this.byObject.set(sobject, { searched, entries: [], indexes: new Map() });
			for (const stored of records.values()) this.track(sobject, stored);
		}
	}

	/**
	 * `inTurns` builds the set for a large load, and indexes it for these keys' rules, without
	 * blocking n8n.
	 */
	static async inTurns(found: FoundRecords[], keys: MatchKey[]): Promise<RecordSet> {
		const set = new RecordSet(found.map((each) => ({ ...each, records: new Map() })));
		for (const key of keys) set.withKey(key);
		for (const { sobject, records } of found)
			await forEachYielding(records.values(), (stored) => set.track(sobject, stored));
		return set;
	}

	/**
	 * `match` gives the one record of the first key that matches any. It throws when that key matches
	 * several.
	 */
	match(request: MatchCriteria): Match | undefined {
		for (const key of request.keys) {
			const entry = this.matchKey(request, key);
			if (entry) return { entry, key };
		}
		return undefined;
	}

	matchKey(request: MatchCriteria, key: MatchKey): TrackedRecord | undefined {
		const entries = unique(this.withKey(key).flatMap((entry) => this.followed(entry) ?? []));
		const preferred = preferContacts(
			entries.filter(({ current }) => !isSomeoneElse(request, key, current)),
		);
		if (preferred.length > 1 && !request.scope?.hasClones) throw ambiguous(key, preferred);
		// An org hands its IDs out in rising order.
		return preferred.sort(({ id: one = '' }, { id: other = '' }) => (one < other ? -1 : 1))[0];
	}

	/** `withKey` gives every record of the searched objects that has the key. */
	withKey(key: MatchKey): TrackedRecord[] {
		let found: TrackedRecord[] = [];
		for (const [sobject, { searched, entries, indexes }] of this.byObject) {
			if (!searched) continue;
			const own = sobject === this.found[0].sobject ? key : mapKey(key, sobject);
			if (!own) continue;
			const rule = own.map(({ field }) => field.name).join();
			let index = indexes.get(rule);
			if (!index) {
				index = new Index(own.map(({ field }) => field));
				for (const entry of entries) index.add(entry);
				indexes.set(rule, index);
			}
			found = found.concat(index.find(own));
		}
		return found;
	}

	create(sobject: SObject): TrackedRecord {
		const entry: TrackedRecord = { sobject, stored: {}, current: emptyObject() };
		this.byObject.get(sobject)?.entries.push(entry);
		return entry;
	}

	change(entry: TrackedRecord, values: FieldValues): void {
		Object.assign(entry.current, values);
		for (const index of this.byObject.get(entry.sobject)?.indexes.values() ?? [])
			if (!entry.id || index.reads(entry.sobject, values)) index.add(entry);
	}

	private track(sobject: SObject, stored: StoredRecord): void {
		const entry = { sobject, id: stored.Id, stored, current: merged(stored) };
		const { entries, indexes } = this.byObject.get(sobject) as ObjectRecords;
		this.byId.set(entry.id, entry);
		entries.push(entry);
		for (const index of indexes.values()) index.add(entry);
	}

	private followed(entry: TrackedRecord): TrackedRecord | undefined {
		const contactId = convertedTo(entry.sobject, entry.stored);
		return contactId === undefined ? entry : this.byId.get(contactId);
	}
}
