import { queryVisibleRecords } from '../../salesforce/query';
import { leadsBehindDeals } from '../../upsert/people/convertedLeads';
import { NEW_PERSON_OBJECT } from '../../upsert/people/personObjects';
import { targetOf } from '../journal/entries';
import type { OpenCall } from '../openCall';
import { callsOn, gapsOf, standingsOf } from './levels';

/**
 * The Leads that were converted to a deal are queried once, and the deal's later calls take their
 * IDs from the journal.
 */
async function leadIdsOf({ locked, target }: OpenCall): Promise<string[]> {
	if (target?.sobject.name !== 'Opportunity') return [];
	const { Id } = target.record;
	const known = target.others.find(({ scoring }) => scoring?.recordId === Id)?.scoring?.leadIds;
	if (known) return known;
	const leads = await queryVisibleRecords(locked.run.salesforce, leadsBehindDeals([Id]));
	return leads.map((lead) => lead.Id);
}

/**
 * The gaps are worked out again only if the call's record changes, so that a repeat of the call
 * adds nothing to the Task.
 */
export async function noteGaps(open: OpenCall): Promise<void> {
	const { locked, entry, target } = open;
	const { scoring } = entry;
	const { id = null, object = '' } = targetOf(entry) ?? {};
	if (!scoring || scoring.recordId === id) return;
	const leadIds = await leadIdsOf(open);
	const others = [...(target?.others ?? []), ...(await locked.journal.withRecords(leadIds))];
	const calls = [...callsOn(others, [id ?? [], leadIds].flat()), entry];
	const isScored = ['Opportunity', NEW_PERSON_OBJECT].includes(object);
	const gaps = isScored ? gapsOf(standingsOf(scoring.method, calls)) : [];
	entry.scoring = { ...scoring, recordId: id, leadIds, gaps };
}
