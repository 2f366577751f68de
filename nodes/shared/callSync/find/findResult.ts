import type { FindResult } from '../../contracts/findResult';
import type { FieldValues } from '../../fields/Field';
import { callFields } from '../../salesforce/callFields';
import type { StoredRecord } from '../../salesforce/query';
import type { SObject } from '../../salesforce/SObject';
import { unique } from '../../values';
import type { Match } from '../../upsert/match/RecordSet';
import {
	belongsToAccount,
	NEW_PERSON_OBJECT,
	personAndAccount,
} from '../../upsert/people/personObjects';
import type { DealChoice } from './chooseDeal';
import type { FetchedDeals } from './openDeals';
import type { MatchedMeeting } from './matchMeeting';

export type Findings = DealChoice & MatchedMeeting;

function only(record: FieldValues, keep: (name: string) => boolean): FieldValues {
	return Object.fromEntries(Object.entries(record).filter(([name]) => keep(name)));
}

/**
 * Find reads the columns that the Describer will pick, so that the model can be shown today's
 * values.
 */
export function targetColumns(sobject: SObject): string[] {
	const names = callFields(sobject).chosen.map(({ field }) => field.name);
	return sobject.recordTypes.length > 0 ? [...names, 'RecordTypeId'] : names;
}

function mainPerson(
	{ candidates, accounts, best }: Findings,
	deals: FetchedDeals,
): Match | undefined {
	const contacts = candidates.filter(({ entry }) => belongsToAccount(entry.sobject));
	const [deal] = best;
	if (!deal) return contacts[0] ?? candidates[0];
	return (
		contacts.find(({ entry }) =>
			deals.ofContact(entry.id ?? '').some(({ Id }) => Id === deal.Id),
		) ??
		contacts.find(({ entry }) => entry.stored.AccountId === deal.AccountId) ??
		// If the deal was found through an attendee's mail domain, a person from another company must
		// not become the call's main person.
		(accounts.some(({ Id }) => Id === deal.AccountId) ? undefined : (contacts[0] ?? candidates[0]))
	);
}

/** `isShown` says which of the person's columns appear in the result. */
export function findResult(
	findings: Findings,
	deals: FetchedDeals,
	isShown: (name: string) => boolean,
): FindResult {
	const { best, opportunities, accounts } = findings;
	const match = mainPerson(findings, deals);
	const shownDeal = (deal: StoredRecord): FieldValues =>
		only(deal, (name) => deals.shown.includes(name));
	const { person = null, account = null } = match
		? personAndAccount(only(match.entry.stored, isShown))
		: {};
	const company =
		accounts.find(({ Id }) => Id === best[0]?.AccountId) ??
		(accounts.length === 1 ? accounts[0] : undefined);
	return {
		found: Boolean(match),
		object: match?.entry.sobject.name ?? null,
		id: match?.entry.id ?? null,
		matchedBy: match?.key.map(({ field }) => field.name) ?? [],
		person,
		account:
			// A Contact who was found by name comes without the Account's own fields.
			(account?.Name || account?.Id !== company?.Id ? account : null) ??
			(company ? { Id: company.Id, Name: company.Name, Website: company.Website ?? null } : null),
		opportunities: opportunities.map(shownDeal),
		opportunity: best.length === 1 ? shownDeal(best[0]) : null,
	};
}

/**
 * From version 2 on, Find's result also says who attended, and which record the call is to update.
 */
export function meetingResult(
	findings: Findings,
	deals: FetchedDeals,
	asked: string[],
	cases: StoredRecord[],
): Omit<FindResult, 'found'> {
	const { people, best, meeting, doubtOf } = findings;
	const { ours, noConversation, ids } = meeting;
	const dealDoubt = best.length === 1 && doubtOf(best[0]);
	const supportCase = best.length === 0 && cases.find(({ Id }) => ids.includes(Id));
	const entry = mainPerson(findings, deals)?.entry;
	const [sobject, record] =
		best.length > 0
			? [deals.sobject, best.length === 1 ? best[0] : undefined]
			: [entry?.sobject, entry?.stored];
	const names = unique([...(sobject ? targetColumns(sobject) : []), ...asked]);
	return {
		attendees: people.flatMap(({ attendee, match, failure }) =>
			attendee
				? [
						{
							name: attendee.name,
							email: attendee.email || null,
							phone: attendee.phone || null,
							id: match?.entry.id ?? null,
							...(failure && { problem: failure.message }),
						},
					]
				: [],
		),
		ours: ours.map(({ name, email }) => ({ name: name || null, email: email || null })),
		...(dealDoubt && { dealDoubt }),
		...(supportCase && { case: supportCase }),
		...(noConversation && { noConversation }),
		tie: best.length > 1 ? best.map(({ Id, Name, OwnerId = null }) => ({ Id, Name, OwnerId })) : [],
		target: {
			object: sobject?.name ?? NEW_PERSON_OBJECT,
			id: record?.Id ?? null,
			recordTypeId: record?.RecordTypeId ?? null,
			values: only(record ?? {}, (name) => name !== 'RecordTypeId' && names.includes(name)),
		},
	};
}
