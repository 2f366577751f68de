import { attempt, Failure, toFailure } from '../../Failure';
import { describeIfVisible } from '../../salesforce/describe';
import { isLargeObject } from '../../salesforce/orgFacts';
import { queryEach, type StoredRecord } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { searchRecords } from '../../salesforce/search';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { unique } from '../../values';
import { forEachYielding, yieldToEventLoop } from '../../yieldToEventLoop';
import { withAccountFields } from '../people/company';
import { convertedTo } from '../people/convertedLeads';
import { describeTarget, describeTargetIfVisible } from '../people/describeTarget';
import type { PersonCriteria } from '../people/isSomeoneElse';
import { mappedField } from '../people/mappedField';
import { mapKey } from '../people/mapRequest';
import { IS_PERSON } from '../people/personAccounts';
import { belongsToAccount, otherPersonObject } from '../people/personObjects';
import { idKey, type MatchKey } from '../UpsertRequest';
import { columnsFor } from './columns';
import { isIndexed } from './conditions';
import { canAvoidScan, withoutScan, type Search } from './largeObjects';
import { hasArchive, Queries } from './queries';
import { RecordSet, type FoundRecords } from './RecordSet';
import { byAge, isRecent, withinScope, type Scoped } from './scopes';

const ACCOUNT_WEBSITE = 'Account.Website';

export type RecordCriteria = PersonCriteria & Scoped;

export interface RecordSearch {
	sobject: SObject;
	requests: RecordCriteria[];
	/** The stored values of these fields are read. */
	names: string[];
	/** If this is set, Leads are searched for a Contact's keys, and Contacts for a Lead's. */
	bothPeople?: boolean;
	/**
	 * If this is set, the search goes on without the other of Lead and Contact when the user has no
	 * access to it.
	 */
	onlyVisible?: boolean;
	businessesOnly?: boolean;
	/** In a large load, a statement with a list of values may be this many bytes long. */
	maxListBytes?: number;
	/** These records of another object are fetched in the same API call. */
	alongside?: { source: RecordSource; keys: MatchKey[] };
}

/** A source holds the records of one object found so far, and the queries that ask for more. */
export interface RecordSource extends FoundRecords {
	queries: Queries;
}

interface Wanted {
	request: RecordCriteria;
	keys: MatchKey[];
}

/** A search timed out, and it would work without these requests. */
export class ScanTimeout extends Failure {
	constructor(
		failure: Failure,
		readonly requests: Set<RecordCriteria>,
	) {
		super(failure.category, failure.code, failure.message, failure);
	}
}

class Finder {
	readonly sources: RecordSource[] = [];
	private readonly keys: MatchKey[];

	constructor(
		private readonly salesforce: Salesforce,
		private readonly search: RecordSearch,
	) {
		this.keys = search.requests.flatMap(({ keys }) => keys);
	}

	/** Indexed keys come first. A scan is spent only on the items that they leave unmatched. */
	async find(): Promise<void> {
		const { sobject, requests, names, bothPeople, alongside } = this.search;
		const own = await this.open(sobject, names, this.keys, true);
		if (bothPeople) await this.openOther();
		const { scoped = [], plain = [] } = Object.groupBy(requests, ({ scope }) =>
			scope ? 'scoped' : 'plain',
		);
		const isFirst = (key: MatchKey, at: number): boolean => at === 0 || isIndexed(key);
		const first = plain.map((request) => ({ request, keys: request.keys.filter(isFirst) }));
		const searches: Array<[RecordSource, Search]> = [
			[own, { statements: withinScope(own.queries, scoped) }],
		];
		if (alongside)
			searches.push([
				alongside.source,
				{ statements: alongside.source.queries.forKeys(alongside.keys) },
			]);
		await this.fetchKeys(first, searches);

		const open = plain.filter(({ keys }) => !keys.every(isFirst));
		const old = scoped.filter((request) => !isRecent(request));
		if (open.length + old.length === 0) return;
		const set = new RecordSet(this.sources);
		// An ambiguous key also ends the search.
		const settles = (request: RecordCriteria, key: MatchKey): boolean =>
			attempt(() => set.matchKey(request, key)) !== undefined;
		const left = open.map((request) => {
			const end = request.keys.findIndex((key, at) => isFirst(key, at) && settles(request, key));
			return {
				request,
				keys: request.keys.filter((key, at) => !isFirst(key, at) && (end < 0 || at < end)),
			};
		});
		const unfound = old.filter((request) => !request.keys.some((key) => settles(request, key)));
		await this.fetchKeys(left, [[own, { statements: byAge(own.queries, unfound) }]], unfound);
	}

	private async open(
		sobject: SObject,
		names: string[],
		keys: MatchKey[],
		searched: boolean,
	): Promise<RecordSource> {
		let columns = columnsFor(sobject, names, keys);
		if (columns.includes(ACCOUNT_WEBSITE)) {
			const account = await describeIfVisible(this.salesforce, 'Account');
			if (!account || !fieldOf(account, 'Website'))
				columns = columns.filter((name) => name !== ACCOUNT_WEBSITE);
		}
		const source: RecordSource = {
			sobject,
			records: new Map(),
			searched,
			queries: new Queries(sobject, columns, this.search.maxListBytes),
		};
		this.sources.push(source);
		return source;
	}

	private async openOther(): Promise<RecordSource | undefined> {
		const { sobject, names, bothPeople = false, onlyVisible } = this.search;
		if (this.sources[1]) return this.sources[1];
		const other = await (onlyVisible ? describeTargetIfVisible : describeTarget)(
			this.salesforce,
			otherPersonObject(sobject),
		);
		if (!other) return undefined;
		const mappedNames = names.map((name) => mappedField(name, other)?.name ?? 'Id');
		return await this.open(other, mappedNames, this.keysOn(other, this.keys), bothPeople);
	}

	private keysOn(sobject: SObject, keys: MatchKey[]): MatchKey[] {
		return sobject === this.search.sobject
			? keys
			: keys.map((key) => mapKey(key, sobject)).filter((key) => key !== undefined);
	}

	private async searchFor({ sobject, queries }: RecordSource, keys: MatchKey[]): Promise<Search> {
		const [slow, rest]: MatchKey[][] = [[], []];
		await forEachYielding(keys, (key) => (canAvoidScan(key) ? slow : rest).push(key));
		await yieldToEventLoop();
		if (slow.length === 0 || !(await isLargeObject(this.salesforce, sobject.name)))
			return { statements: queries.forKeys(keys) };
		const search = withoutScan(queries, slow);
		return { ...search, statements: [...queries.forKeys(rest), ...search.statements] };
	}

	/** `scanning` are the requests for which the given `searches` may scan. */
	private async fetchKeys(
		wanted: Wanted[],
		searches: Array<[RecordSource, Search]>,
		scanning: RecordCriteria[] = [],
	): Promise<void> {
		const keys = wanted.flatMap((each) => each.keys);
		for (const source of this.sources.filter(({ searched }) => searched))
			searches.push([source, await this.searchFor(source, this.keysOn(source.sobject, keys))]);
		const failure = await this.fetch(searches).catch(toFailure);
		if (failure?.code === 'QUERY_TIMEOUT') {
			const scans = (key: MatchKey): boolean => !isIndexed(key) && !canAvoidScan(key);
			const timedOut = [
				...scanning,
				...wanted.flatMap((each) => (each.keys.some(scans) ? [each.request] : [])),
			];
			if (timedOut.length > 0) throw new ScanTimeout(failure, new Set(timedOut));
		}
		if (failure) throw failure;
		await this.fetchContactsOfLeads();
	}

	private async fetchContactsOfLeads(): Promise<void> {
		const contactIds = this.sources.flatMap(({ sobject, records }) =>
			[...records.values()].flatMap((record) => convertedTo(sobject, record) ?? []),
		);
		const missing = unique(contactIds).filter(
			(id) => id && !this.sources.some(({ records }) => records.has(id)),
		);
		if (missing.length === 0) return;
		const contacts = belongsToAccount(this.search.sobject)
			? this.sources[0]
			: await this.openOther();
		if (!contacts) return;
		const keys = missing.map((id) => idKey(contacts.sobject, id));
		await this.fetch([[contacts, { statements: contacts.queries.forKeys(keys) }]]);
	}

	private async fetch(searches: Array<[RecordSource, Search]>): Promise<void> {
		await yieldToEventLoop();
		const owners = searches.flatMap(([source, { statements }]) => statements.map(() => source));
		const results = await queryEach(
			this.salesforce,
			searches.flatMap(([, { statements }]) => statements),
			{ archived: hasArchive(this.search.sobject) },
		);
		results.forEach((records, index) => this.keep(owners[index], records));
		for (const [source, { phones = [], websites = [] }] of searches) {
			const { sobject, columns } = source.queries;
			this.keep(
				source,
				await searchRecords(this.salesforce, sobject.name, columns, 'PHONE', phones),
			);
			this.keep(
				source,
				await searchRecords(this.salesforce, sobject.name, columns, 'ALL', websites),
			);
		}
	}

	private keep(source: RecordSource, records: StoredRecord[]): void {
		for (const record of records)
			if (!this.search.businessesOnly || !record[IS_PERSON])
				source.records.set(record.Id, withAccountFields(record));
	}
}

/**
 * `findRecords` finds every record that the requests can come to match, and the Contacts of the
 * converted Leads among them.
 */
export async function findRecords(
	salesforce: Salesforce,
	search: RecordSearch,
): Promise<FoundRecords[]> {
	const finder = new Finder(salesforce, search);
	await finder.find();
	return finder.sources;
}
