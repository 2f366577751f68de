import type { Proposal } from '../../contracts/journalEntry';
import { attempt, Failure, toFailure } from '../../Failure';
import { describeIfVisible } from '../../salesforce/describe';
import { objectOfId } from '../../salesforce/ids';
import { orgSettings } from '../../salesforce/orgFacts';
import { queryVisibleRecords } from '../../salesforce/query';
import { dateTimeLiteral, quoted, selectWhereIn } from '../../salesforce/soql';
import { isLeadId } from '../../upsert/people/personObjects';
import { readValues } from '../../upsert/prepare/readValues';
import type { UpsertResult } from '../../upsert/UpsertResult';
import { unique } from '../../values';
import type { CallInput } from '../CallInput';
import { because, becauseInvalid, type Reason } from '../decide/reasons';
import { noteRecord, type EntryWithTask } from '../journal/entries';
import type { LockedCall } from '../LockedCall';
import type { OpenCall } from '../openCall';
import { createContacts, missingAttendees } from '../people/newPeople';
import { createRoles, ROLE_OBJECT } from '../people/roles';
import type { WriteOutcome } from '../writeRequests';
import type { Routes } from './routeValues';

export interface AddedRecords {
	/** The results cover the records that were created and those that existed already. */
	results: UpsertResult[];
	failures: Failure[];
}

function noted(entry: EntryWithTask, written: WriteOutcome[], names: string[]): AddedRecords {
	const added: AddedRecords = { results: [], failures: [] };
	written.forEach((result, at) => {
		if (result instanceof Failure) return added.failures.push(result);
		const { action, object, id } = result;
		if (action === 'created' && id)
			noteRecord(entry, { object, id, name: names[at], isCreated: true });
		return added.results.push(result);
	});
	return added;
}

/**
 * The customer's missing attendees become Contacts, and `contactIds` has their IDs by email
 * address.
 */
export async function addContacts(
	locked: LockedCall,
	entry: EntryWithTask,
	input: CallInput,
): Promise<AddedRecords & { contactIds: Map<string, string> }> {
	const missing = missingAttendees(input);
	if (missing.length === 0) return { results: [], failures: [], contactIds: new Map() };
	entry.isCreating = true;
	await locked.noteIntent(entry);
	const settings = { coercion: { timeZone: entry.call.timeZone }, dryRun: locked.isDryRun };
	const written = [
		await createContacts(locked.run, settings, input, missing).catch(toFailure),
	].flat();
	const ids = written.flatMap((result, at) =>
		result instanceof Failure || !result.id ? [] : [[missing[at].email, result.id] as const],
	);
	return {
		...noted(
			entry,
			written,
			missing.map(({ name }) => name),
		),
		contactIds: new Map(ids),
	};
}

export interface WantedRoles {
	dealId: string;
	/**
	 * The Contacts in `contactIds` get a contact role even if the call does not say which role they
	 * play.
	 */
	contactIds: string[];
	said: Routes['roles'];
	/** If `holdsAll` is set, no role is created, and each is held for that reason. */
	holdsAll?: Reason;
}

function roleProposal(
	{ name, contactId, said }: Routes['roles'][number],
	outcome: WriteOutcome | Reason,
): Proposal {
	const { field, value, quotes, doubt, mode } = said;
	const proposal = {
		id: `${contactId}.${ROLE_OBJECT}.${field}`,
		object: ROLE_OBJECT,
		recordId: null,
		field,
		value,
		quotes,
		doubt,
		mode,
		contactId,
		at: Date.now(),
	};
	if (outcome instanceof Failure)
		return { ...proposal, about: name, status: 'refused', ...becauseInvalid(outcome) };
	if (!('action' in outcome)) return { ...proposal, about: name, status: 'held', ...outcome };
	const { id, changes } = outcome;
	return {
		...proposal,
		...(id ? { id: `${id}.${field}`, recordId: id } : { about: name }),
		...changes[field],
		status: 'written',
	};
}

/**
 * Attendees who have no contact role on the deal get one. The result has a proposal for each role
 * that the call named.
 */
export async function addRoles(
	{ locked, entry, roles: stored }: OpenCall,
	wanted: WantedRoles,
): Promise<AddedRecords & { proposals: Proposal[] }> {
	const { run, isDryRun: dryRun } = locked;
	const isMissing = (id: string): boolean =>
		!isLeadId(id) && !stored.some(({ ContactId }) => ContactId === id);
	// A role that the rep has deleted is not made again by a repeat.
	const isNew = ({ name }: Routes['roles'][number]): boolean =>
		!entry.records.some(
			(each) =>
				each.object === ROLE_OBJECT && each.isCreated && !each.isDeleted && each.name === name,
		);
	const said = wanted.said.filter((each) => isMissing(each.contactId) && isNew(each));
	const ids = unique([
		...said.map(({ contactId }) => contactId),
		...wanted.contactIds.filter(isMissing),
	]);
	const sobject = ids.length > 0 && (await describeIfVisible(run.salesforce, ROLE_OBJECT));
	if (!sobject) return { results: [], failures: [], proposals: [] };

	const plans = ids.map((ContactId) => {
		const own = said.find(({ contactId }) => contactId === ContactId);
		const { field = '', value, doubt, mode } = own?.said ?? {};
		const read = attempt(() =>
			own ? readValues({ sobject, coercion: {} }, { [field]: value }).values : {},
		);
		const why = doubt
			? { reason: 'doubted', explanation: doubt }
			: (wanted.holdsAll ?? (mode === 'suggest' ? because('suggested') : undefined));
		const role = read instanceof Failure ? read : why;
		const isCreated = !wanted.holdsAll && (!role || wanted.contactIds.includes(ContactId));
		return {
			own,
			refusal: role,
			values: isCreated && { OpportunityId: wanted.dealId, ContactId, ...(!role && read) },
		};
	});
	const created = plans.filter(({ values }) => values);
	if (created.length > 0) {
		entry.isCreating = true;
		await locked.noteIntent(entry);
	}
	const written = await createRoles(
		run,
		sobject,
		created.map(({ values }) => Object(values)),
		{ stored, dryRun },
	);
	return {
		...noted(
			entry,
			written,
			created.map(({ own }) => own?.name ?? ''),
		),
		proposals: plans.flatMap((plan) =>
			plan.own ? roleProposal(plan.own, plan.refusal ?? written[created.indexOf(plan)]) : [],
		),
	};
}

/**
 * A run that was cut off while it created records never learned their IDs. A record counts as
 * created by this call if our user created it after the call was first noted and no other call
 * claims it.
 */
export async function recoverCreatedRecords(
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
