import { Failure, toFailure } from '../../Failure';
import { objectOfId } from '../../salesforce/ids';
import { orgSettings } from '../../salesforce/orgFacts';
import { queryVisibleRecords } from '../../salesforce/query';
import { dateTimeLiteral, quoted, selectWhereIn } from '../../salesforce/soql';
import type { UpsertResult } from '../../upsert/UpsertResult';
import { unique } from '../../values';
import type { CallInput } from '../CallInput';
import { noteRecord } from '../journal/entries';
import type { OpenCall } from '../openCall';
import { createContacts, createRoles } from '../people/newPeople';
import type { Written } from '../writeRequests';

export interface AddedPeople {
	/** These Contacts and roles were created, or were there already. */
	results: UpsertResult[];
	failures: Failure[];
}

/** This makes Contacts of the customer's missing attendees, and gives each attendee a role on the deal. */
export async function addAttendees(
	{ locked, entry }: OpenCall,
	input: CallInput,
): Promise<AddedPeople> {
	const { run, isDryRun: dryRun } = locked;
	const settings = { coercion: { timeZone: entry.call.timeZone }, dryRun };
	const added: AddedPeople = { results: [], failures: [] };
	const take = async (writing: Promise<Written[]>): Promise<void> => {
		for (const result of [await writing.catch(toFailure)].flat()) {
			if (result instanceof Failure) added.failures.push(result);
			else added.results.push(result);
			if (!(result instanceof Failure) && result.action === 'created' && result.id)
				noteRecord(entry, { object: result.object, id: result.id, isCreated: true });
		}
	};
	entry.isCreating = true;
	await locked.noteIntent(entry);
	await take(createContacts(run, settings, input));
	const personIds = [...input.attendees, ...added.results].flatMap(({ id }) => id ?? []);
	if (input.dealId) await take(createRoles(run, settings, input.dealId, personIds));
	return added;
}

/**
 * A run that was cut off while it created records did not learn their IDs. They are those that our
 * user has made since, and that no other call has made.
 */
export async function noteUnnotedRecords(
	{ locked, entry }: OpenCall,
	ids: string[],
): Promise<void> {
	const { run, journal } = locked;
	const { userId = '' } = await orgSettings(run.salesforce);
	const isOurs = ` AND CreatedById = ${quoted(userId)} AND CreatedDate >= ${dateTimeLiteral(entry.notedAt)}`;
	const statements = [...Map.groupBy(unique(ids).filter(objectOfId), objectOfId)].flatMap(
		([object, some]) => selectWhereIn(object, ['Id'], 'Id', some.map(quoted), isOurs),
	);
	for (const { Id } of await queryVisibleRecords(run.salesforce, statements)) {
		const claims = (await journal.withRecords([Id])).flatMap(({ records }) => records);
		if (!claims.some(({ id, isCreated }) => id === Id && isCreated))
			noteRecord(entry, { object: objectOfId(Id), id: Id, isCreated: true });
	}
}
