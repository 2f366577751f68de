import { Failure, toFailure } from '../../Failure';
import type { Salesforce } from '../../salesforce/Salesforce';
import { MAX_LONG_BYTES } from '../../salesforce/soql';
import { chunked } from '../../values';
import { forEachYielding } from '../../yieldToEventLoop';
import { findRecords, type RecordSearch } from './findRecords';
import type { FoundRecords } from './RecordSet';

/** Up to this many requests, statements of the usual length take a call or two. */
const FEW_REQUESTS = 2000;
/** Building the statements for more requests at once would block n8n. */
const REQUESTS_AT_ONCE = 9000;

/** Salesforce does not document how long a statement in a composite request may be. */
const refusesLong = new WeakSet<Salesforce>();

async function findSome(salesforce: Salesforce, search: RecordSearch): Promise<FoundRecords[]> {
	if (refusesLong.has(salesforce)) return await findRecords(salesforce, search);
	const found = await findRecords(salesforce, { ...search, maxListBytes: MAX_LONG_BYTES }).catch(
		toFailure,
	);
	if (!(found instanceof Failure)) return found;
	if (found.category === 'quota' || found.code === 'CANCELLED') throw found;
	refusesLong.add(salesforce);
	return await findRecords(salesforce, search);
}

/**
 * `findMany` works like `findRecords`, and takes about one call per object for every 9,000 keys.
 */
export async function findMany(
	salesforce: Salesforce,
	search: RecordSearch,
): Promise<FoundRecords[]> {
	if (search.requests.length <= FEW_REQUESTS) return await findRecords(salesforce, search);
	const all: FoundRecords[] = [];
	for (const requests of chunked(search.requests, REQUESTS_AT_ONCE)) {
		for (const source of await findSome(salesforce, { ...search, requests })) {
			const known = all.find(({ sobject }) => sobject.name === source.sobject.name);
			if (!known) all.push(source);
			else
				await forEachYielding(source.records, ([id, record]) => {
					const earlier = known.records.get(id);
					known.records.set(id, earlier ? { ...earlier, ...record } : record);
				});
		}
	}
	return all;
}
