import type { FindResult } from '../../contracts/findResult';
import { Failure } from '../../Failure';
import { describeIfVisible } from '../../salesforce/describe';
import { hiddenRecordWarnings } from '../../salesforce/hiddenRecords';
import { isIdOf } from '../../salesforce/ids';
import type { StoredRecord } from '../../salesforce/query';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { findRecords } from '../../upsert/match/findRecords';
import { RecordSet } from '../../upsert/match/RecordSet';
import type { NodeRun } from '../../upsert/NodeRun';
import { mappedField } from '../../upsert/people/mappedField';
import { belongsToAccount, PERSON_COLUMNS } from '../../upsert/people/personObjects';
import { textOf } from '../../values';
import type { OrgUsers } from '../people/users';
import { callRecordsOf, contextColumns } from './callRecords';
import { chooseDeal } from './chooseDeal';
import { companiesOf } from './companies';
import { findResult, meetingResult, targetColumns, type Findings } from './findResult';
import { matchPeople, searchesOf } from './matchPeople';
import type { Meeting } from './Meeting';
import { fetchDeals, visibleColumns, type DealQuery, type FetchedDeals } from './openDeals';
import { hiddenOf, SHOWN_COLUMNS } from './people';
import { isAtCompany, matchMeeting, strangersAmong, type MatchedMeeting } from './matchMeeting';
import { namesakeOf, relatedStatements } from './related';

export interface FindSettings {
	/** `objects` has those of Contact and Lead that the user can see. */
	objects: SObject[];
	personFields: string[];
	opportunityFields: string[];
	/**
	 * The org's users are given only if Find is to use all the call's attendees, and not just one
	 * email and phone.
	 */
	users?: OrgUsers;
	/**
	 * If `hasContext` is set, the result also lists every record that the call can update, with the
	 * values that the model is to see.
	 */
	hasContext: boolean;
}

const CHOICE_COLUMNS = ['IsClosed', 'OwnerId', 'CreatedDate', 'LastModifiedDate'];

function columnsOf(sobject: SObject, { users, hasContext }: FindSettings): string[] {
	return users ? [...targetColumns(sobject), ...(hasContext ? contextColumns(sobject) : [])] : [];
}

/**
 * The result has each meeting's people and companies. `unshown` names the columns that were read
 * only for later nodes, and are left out of `person`.
 */
async function findPeople(
	{ salesforce }: NodeRun,
	meetings: Meeting[],
	settings: FindSettings,
): Promise<{ matched: MatchedMeeting[]; unshown: string[] }> {
	const { objects, personFields, users } = settings;
	const [sobject] = objects;
	const asked = belongsToAccount(sobject)
		? personFields
		: personFields.filter((name) => fieldOf(sobject, name));
	const shown = visibleColumns(sobject, SHOWN_COLUMNS, asked);
	const isShown = new Set([
		...PERSON_COLUMNS,
		...shown.flatMap((name) => [name, ...objects.map((each) => mappedField(name, each)?.name)]),
	]);
	const unshown = objects
		.flatMap((each) => columnsOf(each, settings))
		.filter((name) => !isShown.has(name));
	const searches = meetings.map((meeting) => searchesOf(sobject, meeting));
	const companies = await companiesOf(salesforce, users ? meetings : []);
	const set = new RecordSet(
		await findRecords(salesforce, {
			sobject,
			requests: searches.flat(),
			names: [...shown, ...unshown],
			bothPeople: true,
			onlyVisible: true,
			alongside: companies.alongside,
		}),
	);
	const withPeople = meetings.map((meeting, at) => ({
		meeting,
		people: matchPeople(set, searches[at]),
	}));
	await companies.fetchFor(withPeople.flatMap(({ people }) => strangersAmong(people)));
	const matched = withPeople.map((each) => ({
		...each,
		...matchMeeting(each.meeting, each.people, companies),
	}));
	return { matched, unshown };
}

function withNamesakes(
	matched: MatchedMeeting,
	contact: SObject | undefined,
	namesakes: StoredRecord[],
): MatchedMeeting {
	const people = matched.people.map((person) => {
		const { attendee, match } = person;
		const isCandidate = contact && !match && attendee?.name && isAtCompany(matched, attendee);
		const stored =
			isCandidate && namesakeOf(attendee.name ?? '', matched.wanted.accountIds, namesakes);
		if (!stored) return person;
		return {
			...person,
			match: {
				entry: { sobject: contact, id: textOf(stored.Id), stored, current: stored },
				key: [],
			},
		};
	});
	const added = people.flatMap(
		(person, at) => (person !== matched.people[at] && person.match) || [],
	);
	return { ...matched, people, candidates: [...matched.candidates, ...added] };
}

/**
 * If the recorder names a Case, the call is a support call and gets no deal, unless the recorder
 * names a deal too.
 */
function findingsOf(
	matched: MatchedMeeting,
	deals: FetchedDeals,
	{ users, hasContext }: FindSettings,
): Findings {
	const { meeting } = matched;
	const repIds = users?.repsAmong(meeting.ours).map(({ id }) => id) ?? [];
	const choice = chooseDeal(deals, { ...matched, repIds, looksBack: hasContext });
	const isSupport = !choice.isNamed && meeting.ids.some((id) => isIdOf('Case', id));
	return { ...matched, ...choice, ...(isSupport && { best: [], candidateDeals: [] }) };
}

/** The records of all the meetings are found together, usually in two API calls. */
export async function findMeetings(
	run: NodeRun,
	meetings: Meeting[],
	settings: FindSettings,
): Promise<Array<FindResult | Failure>> {
	const { salesforce } = run;
	const { objects, personFields, opportunityFields, users, hasContext } = settings;
	const { matched, unshown } = await findPeople(run, meetings, settings);
	const hidden = new Set(hiddenOf(objects));
	const all = (key: keyof DealQuery): string[] => matched.flatMap(({ wanted }) => wanted[key]);
	const deals = await fetchDeals(salesforce, {
		wanted: {
			contactIds: all('contactIds'),
			accountIds: all('accountIds'),
			dealIds: all('dealIds'),
		},
		asked: opportunityFields,
		hidden,
		...(users && {
			since: Math.min(...meetings.map(({ startedAt }) => startedAt)),
			moreColumns: (sobject) => [
				...columnsOf(sobject, settings),
				...CHOICE_COLUMNS.filter((name) => fieldOf(sobject, name)),
			],
			related: await relatedStatements(salesforce, matched, hasContext),
		}),
	});
	const { cases = [], namesakes = [], accounts = [], tasks = [] } = deals.related;
	const account = accounts.length > 0 ? await describeIfVisible(salesforce, 'Account') : undefined;

	const always = [...hidden].map(
		(name) => `Find went on without ${name}, which this user cannot see or search.`,
	);
	const searched = matched.some(({ candidates }) => candidates.length === 0)
		? objects.map(({ name }) => name)
		: [];
	const whenNotFound = [...always, ...(await hiddenRecordWarnings(salesforce, searched))];
	for (const warning of whenNotFound) run.warnings.add(warning);
	return matched.map((each) => {
		const findings = findingsOf(
			withNamesakes(each, objects.find(belongsToAccount), namesakes),
			deals,
			settings,
		);
		const { meeting, candidates, best, people } = findings;
		const isUnknown = candidates.length + best.length === 0;
		// If an attendee's lookup failed and nothing else was found, the item fails. Otherwise Save
		// Call could create a Lead for somebody who already has several records.
		const failure = isUnknown && people.find((person) => person.failure)?.failure;
		if (failure) return failure;
		if (isUnknown && meeting.onlyColleaguesSpoke && findings.accounts.length === 0)
			return { found: false, isInternal: true };
		const warnings = candidates.length > 0 ? always : whenNotFound;
		const found = {
			...findResult(findings, deals, (name) => !unshown.includes(name)),
			...(users && meetingResult(findings, deals, [...personFields, ...opportunityFields], cases)),
		};
		return {
			...found,
			...(hasContext &&
				callRecordsOf(findings, found, { deal: deals.sobject, account, accounts, tasks })),
			...(warnings.length > 0 && { warnings }),
		};
	});
}
