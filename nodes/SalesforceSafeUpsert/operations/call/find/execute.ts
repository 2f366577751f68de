import { readCallFacts } from '../../../../shared/callSync/CallInput';
import { findMeetings } from '../../../../shared/callSync/find/findMeetings';
import { meetingOf } from '../../../../shared/callSync/find/Meeting';
import { newerCallsOf } from '../../../../shared/callSync/find/newerCalls';
import { visiblePeople } from '../../../../shared/callSync/find/people';
import { noteSkipped } from '../../../../shared/callSync/journal/noteSkipped';
import { OrgUsers } from '../../../../shared/callSync/people/users';
import type { FindResult } from '../../../../shared/contracts/findResult';
import { Failure, messageOf, toFailure } from '../../../../shared/Failure';
import { isTool } from '../../../../shared/n8n/internals/isTool';
import { chunked, namesOf } from '../../../../shared/values';
import { groupBySettings } from '../../items';
import { INTERNAL_OUTPUT } from '../../outputs';
import type { OperationContext } from '../../UpsertOperation';

/**
 * Find looks up at most this many calls at once, so that the IDs of their records fit into one
 * query for the open Tasks.
 */
const CALLS_AT_ONCE = 100;

/**
 * An internal meeting is noted in the journal only for the report, so a failure to note it is just
 * a warning.
 */
async function skipInternal(
	{ run, batch, journal }: OperationContext,
	index: number,
): Promise<void> {
	batch.succeed(index, { found: false, isInternal: true } satisfies FindResult, INTERNAL_OUTPUT);
	try {
		const call = readCallFacts(batch.json(index).call, batch.context.getTimezone());
		if (call.id) await noteSkipped(await journal(), call, 'internal');
	} catch (error) {
		run.warnings.add(`An internal meeting could not be noted in the journal. ${messageOf(error)}`);
	}
}

async function withNewerCalls(
	{ batch, journal }: OperationContext,
	index: number,
	found: FindResult,
): Promise<FindResult> {
	if (!found.records) return found;
	const call = readCallFacts(batch.json(index).call, batch.context.getTimezone());
	const ids = [...found.records, ...(found.deals ?? [])].flatMap(({ id }) => id ?? []);
	return { ...found, newerCalls: await newerCallsOf(await journal(), call, ids) };
}

export async function execute(context: OperationContext): Promise<void> {
	const { run, batch, parameters, version } = context;
	const { transport } = run.salesforce;
	// An agent gets no meeting details, because it asks for one person and pays for every token of
	// the answer.
	const knowsMeetings = version.knowsMeetings && !isTool(batch.context);
	const users = knowsMeetings ? await OrgUsers.of(run.salesforce) : undefined;
	const hasContext = knowsMeetings && version.updatesSeveralRecords;
	const queries = batch.readEach((index) => ({
		index,
		meeting: meetingOf(
			knowsMeetings ? batch.json(index).call : undefined,
			{
				email: parameters.text('email', index),
				phone: parameters.text('phone', index),
				timeZone: batch.context.getTimezone(),
			},
			users,
		),
		settings: {
			personFields: namesOf(parameters.get('options.personFields', index)),
			opportunityFields: namesOf(parameters.get('options.opportunityFields', index)),
		},
	}));
	for (const { index, meeting } of queries)
		if (meeting.isInternal) await skipInternal(context, index);
	const outside = queries.filter(({ meeting }) => !meeting.isInternal);
	for (const [objects, alike] of await groupBySettings(
		batch,
		outside,
		async () => await visiblePeople(run.salesforce),
	)) {
		for (const some of chunked(alike, hasContext ? CALLS_AT_ONCE : alike.length)) {
			const callsBefore = transport.calls;
			const settings = { ...some[0].settings, objects, users, hasContext };
			const results = await findMeetings(
				run,
				some.map(({ meeting }) => meeting),
				settings,
			).catch(toFailure);
			const apiCalls = Math.round(((transport.calls - callsBefore) / some.length) * 100) / 100;
			for (const [at, { index }] of some.entries()) {
				const found = results instanceof Failure ? results : results[at];
				if (found instanceof Failure) batch.fail(index, found);
				else if (found.isInternal) await skipInternal(context, index);
				else
					batch.settle(
						index,
						await withNewerCalls(context, index, { ...found, ...(users && { apiCalls }) }).catch(
							toFailure,
						),
					);
			}
		}
	}
}
