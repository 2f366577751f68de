import pLimit from 'p-limit';
import { emptyObject } from '../emptyObject';
import { invalid } from '../Failure';
import type { FieldValues } from '../fields/Field';
import { chunked } from '../values';
import { withRetries } from '../waiting';
import { forEachYielding } from '../yieldToEventLoop';
import { failureFromResponse, isAccessError, ignoreAccessError } from './errors';
import type { Salesforce } from './Salesforce';
import { encodeSoql, MAX_ENCODED_BYTES } from './soql';

export type StoredRecord = FieldValues & { Id: string };

interface Page {
	totalSize: number;
	records: Array<StoredRecord & { attributes?: unknown }>;
	nextRecordsUrl?: string;
}

interface CompositeReply {
	compositeResponse: Array<{ referenceId: string; httpStatusCode: number; body: unknown }>;
}

/** Developer orgs allow five long requests at once; this leaves one for everybody else. */
export const MAX_PARALLEL_REQUESTS = 4;
export const QUERIES_PER_COMPOSITE = 5;
/** Each 2,000 rows cost a call, so a key that fits this many records is a mistake. */
const MAX_ROWS = 50_000;

export interface QueryOptions {
	/**
	 * `archived` makes the query also read archived activities, and deleted records unless the
	 * statement leaves them out.
	 */
	archived?: boolean;
}

/** With `tolerant`, a statement that the user may not run gives undefined. */
async function firstPages(
	salesforce: Salesforce,
	statements: string[],
	{ archived }: QueryOptions,
	tolerant: boolean,
): Promise<Array<Page | undefined>> {
	const resource = archived ? 'queryAll' : 'query';
	const urls = statements.map((soql) => `${salesforce.root}/${resource}?q=${encodeSoql(soql)}`);
	if (urls.length === 1 && urls[0].length - urls[0].indexOf('=') - 1 <= MAX_ENCODED_BYTES) {
		const page = salesforce.transport.send<Page>({ method: 'GET', url: urls[0] });
		return [await (tolerant ? ignoreAccessError(page) : page)];
	}
	const compositeRequest = urls.map((url, index) => ({
		method: 'GET',
		url,
		referenceId: `q${index}`,
	}));
	const inner = new WeakSet<Error>();
	const send = async (): Promise<Array<Page | undefined>> => {
		const { compositeResponse } = await salesforce.transport.send<CompositeReply>({
			method: 'POST',
			url: `${salesforce.root}/composite`,
			body: JSON.stringify({ allOrNone: false, compositeRequest }),
			isRepeatable: true,
		});
		return compositeRequest.map(({ referenceId }) => {
			const reply = compositeResponse.find((each) => each.referenceId === referenceId);
			if (reply?.httpStatusCode === 200) return reply.body as Page;
			const failure = failureFromResponse(reply?.httpStatusCode ?? 500, reply?.body);
			if (tolerant && isAccessError(failure)) return undefined;
			inner.add(failure);
			throw failure;
		});
	};
	// The transport has already repeated a request that failed as a whole.
	return await withRetries(
		send,
		salesforce.signal,
		(failure) => failure.retryable && inner.has(failure),
	);
}

export function withoutAttributes(given: Record<string, unknown>): StoredRecord {
	const record = emptyObject<unknown>();
	for (const name in given) if (name !== 'attributes') record[name] = given[name];
	return record as StoredRecord;
}

async function allRecords(salesforce: Salesforce, first: Page): Promise<StoredRecord[]> {
	if (first.totalSize > MAX_ROWS) {
		throw invalid(
			'TOO_MANY_MATCHES',
			`The lookup fits ${first.totalSize} records. Match on a field that tells records apart.`,
		);
	}
	const pages = [first];
	for (let url = first.nextRecordsUrl; url; url = pages[pages.length - 1].nextRecordsUrl) {
		pages.push(await salesforce.transport.send<Page>({ method: 'GET', url }));
	}
	const all: StoredRecord[] = [];
	for (const { records } of pages)
		await forEachYielding(records, (record) => all.push(withoutAttributes(record)));
	return all;
}

async function run(
	salesforce: Salesforce,
	statements: string[],
	options: QueryOptions,
	tolerant: boolean,
): Promise<Array<StoredRecord[] | undefined>> {
	const groups = await pLimit(MAX_PARALLEL_REQUESTS).map(
		chunked(statements, QUERIES_PER_COMPOSITE),
		async (group) => {
			const results: Array<StoredRecord[] | undefined> = [];
			for (const page of await firstPages(salesforce, group, options, tolerant))
				results.push(page && (await allRecords(salesforce, page)));
			return results;
		},
	);
	return groups.flat();
}

/**
 * `queryEach` gives the records of each statement. Five statements travel in one composite request,
 * which is one API call.
 */
export async function queryEach(
	salesforce: Salesforce,
	statements: string[],
	options: QueryOptions = {},
): Promise<StoredRecord[][]> {
	return (await run(salesforce, statements, options, false)).map((records) => records ?? []);
}

/**
 * `queryEachVisible` works like `queryEach`, but gives undefined for a statement whose object or
 * fields the user cannot see.
 */
export async function queryEachVisible(
	salesforce: Salesforce,
	statements: string[],
	options: QueryOptions = {},
): Promise<Array<StoredRecord[] | undefined>> {
	return await run(salesforce, statements, options, true);
}

/** `queryRecords` gives the records of all the statements in one list. */
export async function queryRecords(
	salesforce: Salesforce,
	statements: string[],
): Promise<StoredRecord[]> {
	return (await queryEach(salesforce, statements)).flat();
}

/**
 * `queryVisibleRecords` works like `queryRecords`, but skips a statement whose object or fields the
 * user cannot see.
 */
export async function queryVisibleRecords(
	salesforce: Salesforce,
	statements: string[],
): Promise<StoredRecord[]> {
	return (await queryEachVisible(salesforce, statements)).flatMap((records) => records ?? []);
}
