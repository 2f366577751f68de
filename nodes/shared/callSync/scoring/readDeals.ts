import { describeObject } from '../../salesforce/describe';
import { queryEachVisible, queryRecords, type StoredRecord } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { quoted, selectWhereIn } from '../../salesforce/soql';
import { columnsFor } from '../../upsert/match/columns';
import { leadsBehindDeals } from '../../upsert/people/convertedLeads';
import { CURRENCY } from '../../upsert/plan/currencies';
import { chunked, textOf } from '../../values';
import { ROLE_OBJECT } from '../people/roles';

const COLUMNS = `Name OwnerId StageName Amount CloseDate IsClosed CreatedDate LastActivityDate ${CURRENCY}`;
/**
 * The history of this many deals usually fits into one page of results, and five such queries cost
 * one API call.
 */
const DEALS_PER_HISTORY = 100;

/** A list is undefined if the user may not read its object. */
export interface DealWithRelated {
	deal: StoredRecord;
	roles?: StoredRecord[];
	/** The history is sorted with the oldest row first. */
	history?: StoredRecord[];
	overdueTasks?: StoredRecord[];
	/** The Leads are those that were converted to the deal. */
	leads?: StoredRecord[];
}

/** All open deals are read if no IDs are given. A Task is overdue if it was due before `today`. */
export async function readDeals(
	salesforce: Salesforce,
	today: string,
	wantedIds?: string[],
): Promise<DealWithRelated[]> {
	const sobject = await describeObject(salesforce, 'Opportunity');
	const columns = columnsFor(sobject, COLUMNS.split(' '), []);
	const deals = await queryRecords(
		salesforce,
		wantedIds
			? selectWhereIn(sobject.name, columns, 'Id', wantedIds.map(quoted))
			: [`SELECT ${columns.join(',')} FROM Opportunity WHERE IsClosed = false ORDER BY CloseDate`],
	);
	const ids = deals.map(({ Id }) => Id);
	const select = (object: string, names: string[], some: string[], rest = ''): string[] =>
		selectWhereIn(object, names, names[0], some.map(quoted), rest);
	const statements = [
		select(ROLE_OBJECT, ['OpportunityId', 'ContactId'], ids),
		chunked(ids, DEALS_PER_HISTORY).flatMap((some) =>
			select(
				'OpportunityHistory',
				['OpportunityId', 'CloseDate', 'CreatedDate'],
				some,
				' ORDER BY CreatedDate,Id',
			),
		),
		select(
			'Task',
			['WhatId', 'Subject', 'ActivityDate', 'CallObject'],
			ids,
			` AND IsClosed = false AND ActivityDate < ${today} ORDER BY ActivityDate`,
		),
		leadsBehindDeals(ids),
	];
	const answers = await queryEachVisible(salesforce, statements.flat());
	const [roles, history, overdueTasks, leads] = statements.map(({ length }) => {
		const pages = answers.splice(0, length);
		const byDeal = Map.groupBy(
			pages.flatMap((rows) => rows ?? []),
			(row) => textOf(row.OpportunityId ?? row.WhatId ?? row.ConvertedOpportunityId),
		);
		return (id: string) => (pages.includes(undefined) ? undefined : (byDeal.get(id) ?? []));
	});
	return deals.map((deal) => ({
		deal,
		roles: roles(deal.Id),
		history: history(deal.Id),
		overdueTasks: overdueTasks(deal.Id),
		leads: leads(deal.Id),
	}));
}
