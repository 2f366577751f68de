import type { FindResult } from '../../../../shared/contracts/findResult';
import { readCallFacts } from '../../../../shared/callSync/CallInput';
import { noteSkipped } from '../../../../shared/callSync/journal/noteSkipped';
import { Failure, messageOf, toFailure } from '../../../../shared/Failure';
import { isTool } from '../../../../shared/n8n/internals/isTool';
import { describeIfVisible } from '../../../../shared/salesforce/describe';
import { hiddenRecordWarnings } from '../../../../shared/salesforce/hiddenRecords';
import type { Salesforce } from '../../../../shared/salesforce/Salesforce';
import { fieldOf, type SObject } from '../../../../shared/salesforce/SObject';
import { namesOf } from '../../../../shared/values';
import { findRecords } from '../../../../shared/upsert/match/findRecords';
import { RecordSet } from '../../../../shared/upsert/match/RecordSet';
import { INTERNAL_OUTPUT } from '../../outputs';
import { mappedField } from '../../../../shared/upsert/people/mappedField';
import { belongsToAccount, PERSON_COLUMNS } from '../../../../shared/upsert/people/personObjects';
import { groupBySettings } from '../../items';
import type { OperationContext } from '../../UpsertOperation';
import { chooseDeal } from '../../../../shared/callSync/find/chooseDeal';
import { companiesOf } from '../../../../shared/callSync/find/companies';
import {
	findResult,
	meetingResult,
	targetColumns,
} from '../../../../shared/callSync/find/findResult';
import { matchPeople, searchesOf } from '../../../../shared/callSync/find/matchPeople';
import { meetingOf, type Meeting } from '../../../../shared/callSync/find/Meeting';
import {
	fetchDeals,
	visibleColumns,
	type DealQuery,
} from '../../../../shared/callSync/find/openDeals';
import { placeMeeting, strangersAmong } from '../../../../shared/callSync/find/placeMeeting';
import { hiddenOf, SHOWN_COLUMNS, visiblePeople } from '../../../../shared/callSync/find/people';

interface Query {
	index: number;
	meeting: Meeting;
	settings: { personFields: string[]; opportunityFields: string[] };
}

/**
 * An agent gets no meeting details, because it asks for one person and pays for every token of the
 * answer.
 */
function knowsMeetings({ batch, version }: OperationContext): boolean {
	return version.knowsMeetings && !isTool(batch.context);
}

async function dealColumns(salesforce: Salesforce, sobject: SObject): Promise<string[]> {
	const user = await describeIfVisible(salesforce, 'User');
	const seesOwner = user && fieldOf(user, 'Email') && fieldOf(sobject, 'OwnerId');
	return [...targetColumns(sobject), 'IsClosed', ...(seesOwner ? ['Owner.Email'] : [])];
}

async function findAll(
	context: OperationContext,
	objects: SObject[],
	queries: Query[],
): Promise<void> {
	const { run, batch } = context;
	const { salesforce } = run;
	const callsBefore = salesforce.transport.calls;
	const [sobject] = objects;
	const forMeetings = knowsMeetings(context);
	const { personFields, opportunityFields } = queries[0].settings;
	const asked = belongsToAccount(sobject)
		? personFields
		: personFields.filter((name) => fieldOf(sobject, name));
	const shown = visibleColumns(sobject, SHOWN_COLUMNS, asked);
	const isShown = new Set([
		...PERSON_COLUMNS,
		...shown.flatMap((name) => [name, ...objects.map((each) => mappedField(name, each)?.name)]),
	]);
	const unshown = (forMeetings ? objects.flatMap(targetColumns) : []).filter(
		(name) => !isShown.has(name),
	);

	const searches = queries.map(({ meeting }) => searchesOf(sobject, meeting));
	const companies = await companiesOf(
		salesforce,
		forMeetings ? queries.map(({ meeting }) => meeting) : [],
	);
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
	const matched = queries.map((query, at) => ({
		...query,
		people: matchPeople(set, searches[at]),
	}));
	await companies.fetchFor(matched.flatMap(({ people }) => strangersAmong(people)));
	const placed = matched.map((each) => ({
		...each,
		...placeMeeting(each.meeting, each.people, companies),
	}));

	const hidden = new Set(hiddenOf(objects));
	const all = (key: keyof DealQuery): string[] => placed.flatMap(({ wanted }) => wanted[key]);
	const deals = await fetchDeals(
		salesforce,
		{ contactIds: all('contactIds'), accountIds: all('accountIds'), dealIds: all('dealIds') },
		opportunityFields,
		hidden,
		forMeetings ? async (deal) => await dealColumns(salesforce, deal) : undefined,
	);

	const always = [...hidden].map(
		(name) => `Find went on without ${name}, which this user cannot see or search.`,
	);
	const searched = placed.some(({ candidates }) => candidates.length === 0)
		? objects.map(({ name }) => name)
		: [];
	const whenNotFound = [...always, ...(await hiddenRecordWarnings(salesforce, searched))];
	for (const warning of whenNotFound) run.warnings.add(warning);
	const apiCalls =
		Math.round(((salesforce.transport.calls - callsBefore) / queries.length) * 100) / 100;
	for (const each of placed) {
		const findings = { ...each, ...chooseDeal(deals, each) };
		// Going on would make a new Lead of somebody who is there twice already.
		const failure =
			each.candidates.length + findings.best.length === 0 &&
			each.people.find((person) => person.failure)?.failure;
		const warnings = each.candidates.length > 0 ? always : whenNotFound;
		batch.settle(
			each.index,
			failure || {
				...findResult(findings, deals, (name) => !unshown.includes(name)),
				...(forMeetings && meetingResult(findings, deals, [...personFields, ...opportunityFields])),
				...(forMeetings && { apiCalls }),
				...(warnings.length > 0 && { warnings }),
			},
		);
	}
}

/** The journal counts internal meetings for the report, which is no reason to fail one. */
async function noteInternal(
	{ run, batch, journal }: OperationContext,
	index: number,
): Promise<void> {
	try {
		const call = readCallFacts(batch.json(index).call, batch.context.getTimezone());
		if (call.id) await noteSkipped(await journal(), call, 'internal');
	} catch (error) {
		run.warnings.add(`An internal meeting could not be noted in the journal. ${messageOf(error)}`);
	}
}

export async function execute(context: OperationContext): Promise<void> {
	const { run, batch, parameters } = context;
	const queries = batch.readEach((index): Query => ({
		index,
		meeting: meetingOf(
			knowsMeetings(context) ? batch.json(index).call : undefined,
			parameters.text('email', index),
			parameters.text('phone', index),
		),
		settings: {
			personFields: namesOf(parameters.get('options.personFields', index)),
			opportunityFields: namesOf(parameters.get('options.opportunityFields', index)),
		},
	}));
	const { internal = [], outside = [] } = Object.groupBy(queries, ({ meeting }) =>
		meeting.isInternal ? 'internal' : 'outside',
	);
	for (const { index } of internal)
		batch.succeed(index, { found: false, isInternal: true } satisfies FindResult, INTERNAL_OUTPUT);
	for (const { index } of internal) await noteInternal(context, index);
	for (const [objects, alike] of await groupBySettings(
		batch,
		outside,
		async () => await visiblePeople(run.salesforce),
	)) {
		const failure = await findAll(context, objects, alike).catch(toFailure);
		if (failure instanceof Failure)
			for (const { index } of alike) if (!batch.outcomes[index]) batch.fail(index, failure);
	}
}
