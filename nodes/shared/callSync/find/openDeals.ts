import { describeIfVisible } from '../../salesforce/describe';
import { queryEachVisible, type StoredRecord } from '../../salesforce/query';
import { requireField } from '../../salesforce/requireField';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { dateTimeLiteral, quoted, selectWhereIn } from '../../salesforce/soql';
import { dig, isObject, textOf, unique } from '../../values';

const OPPORTUNITY_COLUMNS = [
	'Id',
	'Name',
	'StageName',
	'Amount',
	'CloseDate',
	'NextStep',
	'AccountId',
];

export function visibleColumns(sobject: SObject, usual: string[], asked: string[]): string[] {
	return unique([
		...usual.filter((name) => fieldOf(sobject, name)),
		...asked.map((name) => requireField(sobject, name).name),
	]);
}

function dealOf(role: StoredRecord): StoredRecord[] {
	const deal = dig(role, 'Opportunity');
	if (!isObject(deal)) return [];
	const { attributes: _attributes, ...fields } = deal;
	return [fields as StoredRecord];
}

/**
 * A deal query names the Contacts and Accounts whose deals are wanted, and the deals that the
 * recorder named.
 */
export interface DealQuery {
	contactIds: string[];
	accountIds: string[];
	dealIds: string[];
}

/** The related records are fetched in the same API call as the deals. */
export type RelatedKind = 'cases' | 'namesakes' | 'accounts' | 'tasks';

export interface FetchedDeals {
	sobject?: SObject;
	/** `shown` has the columns of a deal that appear in Find's result. */
	shown: string[];
	/**
	 * `ofContact` gives the deals on which the Contact has a role, if they are open or were open at
	 * the time of the call.
	 */
	ofContact(id: string): StoredRecord[];
	/** `ofAccount` gives the Account's deals that are open or were open at the time of the call. */
	ofAccount(id: string): StoredRecord[];
	/** `byId` gives a deal that the recorder named, whether it is open or closed. */
	byId(id: string): StoredRecord[];
	related: Partial<Record<RelatedKind, StoredRecord[]>>;
}

export function uniqueByCloseDate(deals: StoredRecord[]): StoredRecord[] {
	return [...new Map(deals.map((deal) => [deal.Id, deal])).values()].sort((a, b) =>
		textOf(a.CloseDate).localeCompare(textOf(b.CloseDate)),
	);
}

/**
 * A Close Date has no time zone, so the call's day is taken one day early in order to miss no deal
 * that closed on that day.
 */
function firstDayOf(time: number): string {
	return new Date(time - 86_400_000).toISOString().slice(0, 10);
}

/**
 * A closed deal counts as open at a time if it was modified after that time and its Close Date is
 * not earlier.
 */
export function wasOpenAt(
	{ IsClosed, CloseDate, LastModifiedDate }: StoredRecord,
	time: number,
): boolean {
	if (!IsClosed) return true;
	return Date.parse(textOf(LastModifiedDate)) >= time && textOf(CloseDate) >= firstDayOf(time);
}

function isOpenCondition(prefix: string, since?: number): string {
	if (since === undefined) return ` AND ${prefix}IsClosed = false`;
	return ` AND (${prefix}IsClosed = false OR (${prefix}CloseDate >= ${firstDayOf(since)} AND ${prefix}LastModifiedDate >= ${dateTimeLiteral(since)}))`;
}

export interface DealSearch {
	wanted: DealQuery;
	/** `asked` has the further columns that the user chose in Find's options. */
	asked: string[];
	/** The search adds to `hidden` the name of each object or field that the user cannot see. */
	hidden: Set<string>;
	/** If `since` is given, deals that were closed after that time are fetched too. */
	since?: number;
	moreColumns?(sobject: SObject): string[];
	/** The related statements are sent in the same API call as those for the deals. */
	related?: Record<RelatedKind, string[]>;
}

export function literals(values: unknown[]): string[] {
	return unique(values.map(textOf)).filter(Boolean).map(quoted);
}

function dealStatements(
	columns: string[],
	{ wanted, since }: DealSearch,
): Record<string, string[]> {
	const roleColumns = ['ContactId', ...columns.map((name) => `Opportunity.${name}`)];
	return {
		'Opportunity.AccountId': selectWhereIn(
			'Opportunity',
			columns,
			'AccountId',
			literals(wanted.accountIds),
			isOpenCondition('', since),
		),
		OpportunityContactRole: selectWhereIn(
			'OpportunityContactRole',
			roleColumns,
			'ContactId',
			literals(wanted.contactIds),
			isOpenCondition('Opportunity.', since),
		),
		Opportunity: selectWhereIn('Opportunity', columns, 'Id', literals(wanted.dealIds)),
	};
}

/** The queries are sent together, usually in one API call. */
export async function fetchDeals(
	salesforce: Salesforce,
	search: DealSearch,
): Promise<FetchedDeals> {
	const { wanted, asked, hidden, moreColumns, related = {} } = search;
	const isNeeded = Object.values(wanted).flat().length > 0;
	const sobject = isNeeded ? await describeIfVisible(salesforce, 'Opportunity') : undefined;
	if (isNeeded && !sobject) hidden.add('Opportunity');
	const shown = sobject ? visibleColumns(sobject, OPPORTUNITY_COLUMNS, asked) : [];
	const own = sobject
		? dealStatements(unique([...shown, ...(moreColumns?.(sobject) ?? [])]), search)
		: {};
	const kinds = Object.entries<string[]>({ ...own, ...related });
	const answers = await queryEachVisible(
		salesforce,
		kinds.flatMap(([, statements]) => statements),
	);
	const found = Object.fromEntries(
		kinds.map(([name, { length }]) => {
			const pages = answers.splice(0, length);
			if (name in own && pages.includes(undefined)) hidden.add(name);
			return [name, pages.flatMap((records) => records ?? [])];
		}),
	);
	const {
		'Opportunity.AccountId': ofAccounts = [],
		OpportunityContactRole: roles = [],
		Opportunity: given = [],
	} = found;
	const byAccount = Map.groupBy(ofAccounts, ({ AccountId }) => AccountId);
	const byContact = Map.groupBy(roles, ({ ContactId }) => ContactId);
	return {
		sobject,
		shown,
		ofContact: (id) => (byContact.get(id) ?? []).flatMap(dealOf),
		ofAccount: (id) => byAccount.get(id) ?? [],
		byId: (id) => given.filter(({ Id }) => Id === id),
		related: found,
	};
}
