import pLimit from 'p-limit';
import { dig, objectsOf, unique } from '../values';
import { MAX_PARALLEL_REQUESTS, withoutAttributes, type StoredRecord } from './query';
import type { Salesforce } from './Salesforce';
import { encodeSoql } from './soql';

/** Past 4,000 characters Salesforce drops the ORs between the terms, and says nothing. */
const MAX_SEARCH_LENGTH = 3900;

function searchesOf(terms: string[]): string[] {
	const searches: string[] = [];
	for (const term of unique(terms)) {
		const phrase = `"${term.replace(/[?&|!{}[\]()^~*:\\"'+-]/g, '\\$&')}"`;
		const longer = `${searches.at(-1)} OR ${phrase}`;
		if (searches.length > 0 && longer.length <= MAX_SEARCH_LENGTH)
			searches[searches.length - 1] = longer;
		else searches.push(phrase);
	}
	return searches;
}

/**
 * `searchRecords` gives the records that Salesforce's search index has for any of the terms. The
 * index lags behind writes.
 */
export async function searchRecords(
	salesforce: Salesforce,
	object: string,
	columns: string[],
	scope: 'PHONE' | 'ALL',
	terms: string[],
): Promise<StoredRecord[]> {
	// Without an order, a search of one object stops at 250 records and not at 2,000.
	const returning = `${object}(${columns.join(',')} ORDER BY Id)`;
	const replies = await pLimit(MAX_PARALLEL_REQUESTS).map(searchesOf(terms), async (search) => {
		const sosl = `FIND {${search}} IN ${scope} FIELDS RETURNING ${returning}`;
		return await salesforce.get(`/search?q=${encodeSoql(sosl)}`);
	});
	return replies.flatMap((reply) => objectsOf(dig(reply, 'searchRecords'))).map(withoutAttributes);
}
