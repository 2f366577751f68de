import { Failure } from '../../Failure';
import { describeIfVisible } from '../../salesforce/describe';
import { isIdOf, objectOfId } from '../../salesforce/ids';
import { hiddenObject } from '../../salesforce/SObject';
import { describeTargetIfVisible } from '../../upsert/people/describeTarget';
import { isOptOut } from '../../upsert/people/consent';
import { NEW_PERSON_OBJECT } from '../../upsert/people/personObjects';
import { textOf } from '../../values';
import type { CallInput } from '../CallInput';
import { isSettled } from '../decide/openValues';
import { because, setStatus } from '../decide/reasons';
import {
	hasTask,
	lastPlacement,
	newEntry,
	newTask,
	targetOf,
	type EntryWithTask,
} from '../journal/entries';
import { noteSkipped } from '../journal/noteSkipped';
import { entryOfRelease2 } from '../journal/release2';
import { LockedCall, type CallTools } from '../LockedCall';
import { openCall } from '../openCall';
import { ROLE_OBJECT } from '../people/roles';
import { OrgUsers } from '../people/users';
import { readState } from '../readState';
import { unknownTaskOf } from '../task/findOwnTask';
import { freeKeyFor, ownTasksOf } from '../task/taskKeys';
import { assertCanLog } from '../task/taskRequest';
import { isElsewhere, linksFor, placeCall } from './placeCall';
import { addContacts } from './addPeople';
import { rulesFor } from './decideCall';
import { routeValues } from './routeValues';
import { saveOpenCall, type SavedCall } from './saveOpenCall';
import type { SaveSettings } from './SaveSettings';
import { isRecordedTwice, whyNothingSaved, withoutContent } from './skipCall';

/**
 * A repeat of the call can fill in a missing title, customer name or recording, but cannot change
 * the call's time.
 */
async function entryFor({ journal }: LockedCall, { call }: CallInput): Promise<EntryWithTask> {
	const entry = (await journal.find(call)) ?? newEntry(journal.orgId, call);
	entry.call.title ??= call.title;
	entry.call.customerName ??= call.customerName;
	entry.call.recordingUrl ??= call.recordingUrl;
	if (!entry.isExtracted) entry.call.timeZone = call.timeZone;
	return hasTask(entry) ? entry : { ...entry, task: newTask(await freeKeyFor(journal, call)) };
}

/**
 * A caller with no phone number or email is identified only by what they said, which a model may
 * read differently next time. So if the journal has lost the call, the person is taken from its
 * Task.
 */
async function loggedPerson(
	{ run, setUp }: LockedCall,
	entry: EntryWithTask,
): Promise<CallInput['person']> {
	const { tasks } = await readState(run.salesforce, { own: ownTasksOf(setUp, entry), targets: [] });
	const id = textOf(unknownTaskOf(entry, tasks)?.WhoId);
	return id ? { object: objectOfId(id), id } : undefined;
}

/** A person's choice of the deal outranks Find's and the model's. */
function asPlaced(entry: EntryWithTask, input: CallInput): CallInput {
	const { recordId: dealId = '' } = lastPlacement(entry) ?? {};
	const isChosen = isIdOf('Opportunity', dealId) && (input.dealId || input.tie.length > 0);
	if (!isChosen) return input;
	// The person decided on the values of the first extraction, so those of a second one are dropped,
	// except for opt-outs. They could bring back what the person rejected.
	const said = input.said.filter(({ field }) => !entry.isExtracted || isOptOut(field));
	return { ...input, dealId, tie: [], dealQuestion: undefined, said };
}

function leftAlone(entry: EntryWithTask, skipped: SavedCall['skipped']): SavedCall {
	const { id = null, text } = entry.task;
	const task = { action: id ? 'unchanged' : 'skipped', id, text } as const;
	return {
		entry,
		skipped,
		sobjects: [],
		changes: new Map(),
		created: [],
		task,
		actions: [],
		failures: [],
	};
}

/**
 * A skipped call gets an entry of a separate kind, so that it can still be saved if it arrives
 * again with more information.
 */
async function skip(
	{ journal, isDryRun }: LockedCall,
	entry: EntryWithTask,
	reason: NonNullable<SavedCall['skipped']>,
): Promise<SavedCall> {
	if (!isDryRun) {
		await journal.erase(entry);
		await noteSkipped(journal, entry.call, reason);
	}
	return leftAlone({ ...entry, records: [], proposals: [] }, reason);
}

function forgetTarget(entry: EntryWithTask): void {
	const target = targetOf(entry);
	for (const proposal of entry.proposals)
		if (proposal.recordId === target?.id && !isSettled(proposal))
			setStatus(proposal, 'refused', because('recordGone'));
	delete target?.isTarget;
}

export async function saveEntry(
	locked: LockedCall,
	entry: EntryWithTask,
	input: CallInput,
	settings: SaveSettings,
): Promise<SavedCall> {
	// A call that was undone stays undone, and one call never goes to two deals.
	if (entry.state === 'undone') return leftAlone(entry, 'undone');
	if (entry.state === 'saved' && isElsewhere(entry, input))
		return leftAlone(entry, 'savedElsewhere');
	const reason =
		!entry.task.id && !entry.isCreating && whyNothingSaved(input, settings.unknownCaller);
	if (reason) return await skip(locked, entry, reason);
	const { run, journal } = locked;
	const { salesforce } = run;
	const users = await OrgUsers.of(salesforce);
	const reps = users.repsAmong(input.ours);
	const object =
		input.described.object ||
		(input.dealId || input.tie.length > 0 ? 'Opportunity' : NEW_PERSON_OBJECT);
	const described = await describeTargetIfVisible(salesforce, object);
	const wasCreating = entry.isCreating === true;
	const place = await placeCall(locked, entry, input, {
		ownerId: reps[0]?.id,
		createsLead:
			settings.unknownCaller === 'lead' && !(settings.waitsForReading && input.earlierFailure),
		isSaved(name) {
			const rule = described && rulesFor(described, settings).get(name);
			return (
				isOptOut(name) ||
				(settings.mode === 'write' && !rule?.needsApproval && !rule?.skipsNewRecords)
			);
		},
	});
	const { target } = place;
	const isKnown = input.person ?? (input.dealId || input.tie.length > 0);
	const addsAttendees =
		settings.createsContacts && Boolean(isKnown) && !place.isPinned && !input.result;
	const contacts = await addContacts(locked, entry, {
		...input,
		attendees: addsAttendees ? input.attendees : [],
	});
	const { contactIds } = contacts;
	const personId =
		input.dealId || input.tie.length > 0
			? (input.person?.id ?? [...contactIds.values()][0])
			: target?.id;
	if (!place.isPinned)
		entry.task.links = linksFor(entry, input, personId || entry.task.links.whoId);
	const routes = await routeValues(salesforce, entry, input, { place, contactIds });
	const roleIds =
		addsAttendees && input.dealId
			? [...input.attendees.flatMap(({ id }) => id || []), ...contactIds.values()]
			: [];
	const wanted = {
		target: target && {
			...target,
			fields: [...input.described.fields, ...routes.main.map(({ field }) => field)],
		},
		others: routes.others.map(({ values, ...other }) => ({
			...other,
			fields: values.map(({ field }) => field),
		})),
		roleObject:
			routes.roles.length + roleIds.length > 0
				? await describeIfVisible(salesforce, ROLE_OBJECT)
				: undefined,
	};

	const result = await openCall(locked, entry, wanted, async (open) => {
		const unknown = unknownTaskOf(entry, open.tasks);
		const old = unknown && entryOfRelease2(unknown, journal.orgId, entry.call.timeZone);
		if (old) return { again: { ...old, call: { ...entry.call, startedAt: old.call.startedAt } } };
		if (target && !open.target) {
			if (place.isPinned) return { again: entry, isGone: true };
			throw new Failure(
				'conflict',
				'STALE_FIND',
				`The ${target.sobject.name} ${target.id} was deleted or converted after Find. Run the call again from the start.`,
			);
		}
		const ids = [target?.id, input.person?.id].flatMap((id) => id ?? []);
		const isFirstRun = !unknown && !entry.task.id && !entry.isExtracted && !place.newLead;
		if (isFirstRun && (await isRecordedTwice(open, ids)))
			return await skip(locked, entry, 'recordedTwice');
		const sobject = target?.sobject ?? described ?? hiddenObject(object);
		return await saveOpenCall({
			open,
			input,
			place,
			routes,
			sobject,
			users,
			settings,
			contacts,
			roleIds,
			wasCreating,
		});
	});
	if (!('again' in result)) return result;
	// The call is placed again, because its record turned out to be gone or release 2.0 turned out to
	// have saved it.
	if (result.isGone) forgetTarget(entry);
	return await saveEntry(locked, result.again, input, settings);
}

/**
 * Save Call reads the records, decides on the values, notes the proposals in the journal, writes
 * them, and then writes the Task. It can be cut off anywhere and run again.
 */
export async function saveCall(
	tools: CallTools,
	input: CallInput,
	settings: SaveSettings,
): Promise<SavedCall> {
	const { person, dealId, account, attendees } = input;
	const links = { WhoId: !dealId || person, WhatId: dealId || account, Description: true };
	assertCanLog(
		tools.setUp.policy.sobject,
		Object.entries(links).flatMap(([name, isSet]) => (isSet ? name : [])),
	);
	return await LockedCall.during(tools, input.call.id, async (locked) => {
		const entry = await entryFor(locked, input);
		const isNameless = !person && !dealId && attendees.length === 0 && !entry.task.id;
		const known = isNameless ? { ...input, person: await loggedPerson(locked, entry) } : input;
		return await saveEntry(locked, entry, withoutContent(asPlaced(entry, known)), settings);
	});
}
