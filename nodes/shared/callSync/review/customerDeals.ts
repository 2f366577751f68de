import type { JournalEntry } from '../../contracts/journalEntry';
import { describeIfVisible } from '../../salesforce/describe';
import { queryVisibleRecords, type StoredRecord } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { quoted } from '../../salesforce/soql';
import { columnsFor } from '../../upsert/match/columns';

const MAX_DEALS = 50;

/**
 * The review page can move a call only to the customer's open deals, which are the call's
 * candidates and the deals of its Account.
 */
export async function customerDeals(
	salesforce: Salesforce,
	{ records }: JournalEntry,
): Promise<StoredRecord[]> {
	const conditions = Object.entries({ Id: 'Opportunity', AccountId: 'Account' }).flatMap(
		([column, wanted]) => {
			const ids = records.flatMap(({ object, id }) => (id && object === wanted ? quoted(id) : []));
			return ids.length > 0 ? `${column} IN (${ids.join(',')})` : [];
		},
	);
	const sobject = conditions.length > 0 && (await describeIfVisible(salesforce, 'Opportunity'));
	if (!sobject) return [];
	const columns = columnsFor(sobject, ['Name', 'StageName', 'CloseDate'], []);
	return await queryVisibleRecords(salesforce, [
		`SELECT ${columns.join(',')} FROM Opportunity WHERE (${conditions.join(' OR ')}) AND IsClosed = false ORDER BY CloseDate,Id LIMIT ${MAX_DEALS}`,
	]);
}
