import { isIdOf } from '../../salesforce/ids';
import type { StoredRecord } from '../../salesforce/query';
import { isLargeObject } from '../../salesforce/orgFacts';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf } from '../../salesforce/SObject';
import { unique } from '../../values';
import { mailDomainOf } from '../../upsert/identity/websites';
import { columnsFor } from '../../upsert/match/columns';
import { findRecords, type RecordSearch, type RecordSource } from '../../upsert/match/findRecords';
import { Queries } from '../../upsert/match/queries';
import { RecordSet } from '../../upsert/match/RecordSet';
import { describeTargetIfVisible } from '../../upsert/people/describeTarget';
import type { MatchKey } from '../../upsert/UpsertRequest';
import type { Attendee, Meeting } from './Meeting';

const COLUMNS = ['Name', 'Website'];

/**
 * Companies are the Accounts that meetings point to, by an ID or by their attendees' mail domains.
 */
export interface Companies {
	/** `alongside` lets the search for people fetch these Accounts in the same API call. */
	alongside?: RecordSearch['alongside'];
	/**
	 * `fetchFor` searches for the attendees' domains in an API call of its own, and does so only if
	 * they were left out of `alongside`.
	 */
	fetchFor(strangers: Attendee[]): Promise<void>;
	given(meeting: Meeting): StoredRecord[];
	byDomain(attendees: Attendee[]): StoredRecord[];
}

export async function companiesOf(salesforce: Salesforce, meetings: Meeting[]): Promise<Companies> {
	const domainsOf = (attendees: Attendee[]): string[] =>
		unique(attendees.flatMap(({ email }) => mailDomainOf(email) ?? []));
	const idsOf = ({ ids }: Meeting): string[] => ids.filter((id) => isIdOf('Account', id));
	const isNeeded = meetings.some(
		(meeting) => domainsOf(meeting.attendees).length + idsOf(meeting).length > 0,
	);
	const sobject = isNeeded ? await describeTargetIfVisible(salesforce, 'Account') : undefined;
	if (!sobject) return { fetchFor: async () => undefined, given: () => [], byDomain: () => [] };

	const keysOn = (name: string, values: string[]): MatchKey[] => {
		const field = fieldOf(sobject, name);
		return field?.filterable ? unique(values).map((value) => [{ field, value }]) : [];
	};
	const domainKeys = (attendees: Attendee[]): MatchKey[] => keysOn('Website', domainsOf(attendees));
	// Website has no index, so in an org with many Accounts it is searched only for attendees who
	// were not found otherwise.
	const isDeferred = await isLargeObject(salesforce, sobject.name);
	const keys = [
		...keysOn('Id', meetings.flatMap(idsOf)),
		...(isDeferred ? [] : domainKeys(meetings.flatMap(({ attendees }) => attendees))),
	];
	const source: RecordSource = {
		sobject,
		records: new Map(),
		searched: true,
		queries: new Queries(sobject, columnsFor(sobject, COLUMNS, keys)),
	};
	let set: RecordSet | undefined;
	return {
		alongside: { source, keys },
		async fetchFor(strangers) {
			const requests = isDeferred ? domainKeys(strangers).map((key) => ({ keys: [key] })) : [];
			if (requests.length === 0) return;
			const [{ records }] = await findRecords(salesforce, { sobject, requests, names: COLUMNS });
			for (const [id, record] of records) source.records.set(id, record);
		},
		given: (meeting) => idsOf(meeting).flatMap((id) => source.records.get(id) ?? []),
		byDomain: (attendees) =>
			domainKeys(attendees)
				.flatMap((key) => (set ??= new RecordSet([source])).withKey(key))
				.map(({ stored }) => stored as StoredRecord),
	};
}
