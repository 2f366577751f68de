import { Failure } from '../../Failure';
import { objectOfId } from '../../salesforce/ids';
import { hiddenObject } from '../../salesforce/SObject';
import { describeTargetIfVisible } from '../../upsert/people/describeTarget';
import { NEW_PERSON_OBJECT } from '../../upsert/people/personObjects';
import { textOf } from '../../values';
import type { CallInput } from '../CallInput';
import { isSettled } from '../decide/openValues';
import { because, setStatus } from '../decide/reasons';
import { hasTask, newEntry, newTask, targetOf, type EntryWithTask } from '../journal/entries';
import { entryOfRelease2 } from '../journal/release2';
import { LockedCall, type CallTools } from '../LockedCall';
import { openCall } from '../openCall';
import { repsAmong } from '../people/users';
import { readState } from '../readState';
import { unknownTaskOf } from '../task/findOwnTask';
import { freeKeyFor, ownTasksOf } from '../task/taskKeys';
import { assertCanLog } from '../task/taskRequest';
import { isElsewhere, linksFor, placeCall } from './placeCall';
import { rulesFor, saveOpenCall, type SavedCall, type SaveSettings } from './saveOpenCall';

/** A repeat may know more of the call, but cannot change when it was or whose it is. */
async function entryFor({ journal }: LockedCall, { call }: CallInput): Promise<EntryWithTask> {
	const entry = (await journal.find(call)) ?? newEntry(journal.orgId, call);
	entry.call.title ??= call.title;
	entry.call.customerName ??= call.customerName;
	entry.call.recordingUrl ??= call.recordingUrl;
	if (!entry.isExtracted) entry.call.timeZone = call.timeZone;
	return hasTask(entry) ? entry : { ...entry, task: newTask(await freeKeyFor(journal, call)) };
}

/**
 * A caller with no number or address is known by their words alone, which a model may read
 * differently next time. So a call that the journal has lost takes the person from its Task.
 */
async function loggedPerson(
	{ run, setUp }: LockedCall,
	entry: EntryWithTask,
): Promise<CallInput['person']> {
	const { tasks } = await readState(run.salesforce, ownTasksOf(setUp, entry));
	const id = textOf(unknownTaskOf(entry, tasks)?.WhoId);
	return id ? { object: objectOfId(id), id } : undefined;
}

/** A call that was undone stays undone, and one call never goes to two records. */
function leftAlone(entry: EntryWithTask): SavedCall {
	const { id = null, text } = entry.task;
	return {
		entry,
		skipped: entry.state === 'undone' ? 'undone' : 'savedElsewhere',
		changes: {},
		created: [],
		task: { action: 'unchanged', id, text },
		actions: [],
		failures: [],
	};
}

function forgetTarget(entry: EntryWithTask): void {
	const target = targetOf(entry);
	for (const proposal of entry.proposals)
		if (proposal.recordId === target?.id && !isSettled(proposal))
			setStatus(proposal, 'refused', because('recordGone'));
	delete target?.isTarget;
}

async function saveEntry(
	locked: LockedCall,
	entry: EntryWithTask,
	input: CallInput,
	settings: SaveSettings,
): Promise<SavedCall> {
	if (entry.state === 'undone' || (entry.state === 'saved' && isElsewhere(entry, input)))
		return leftAlone(entry);
	const { run, journal } = locked;
	const { salesforce } = run;
	const reps = await repsAmong(salesforce, input.ours);
	const object =
		input.described.object ||
		(input.dealId || input.tie.length > 0 ? 'Opportunity' : NEW_PERSON_OBJECT);
	const described = await describeTargetIfVisible(salesforce, object);
	const wasCreating = entry.isCreating === true;
	const place = await placeCall(locked, entry, input, {
		ownerId: reps[0]?.id,
		isSaved(name) {
			const rule = described && rulesFor(described, settings).get(name);
			return !rule?.needsApproval && !rule?.skipsNewRecords;
		},
	});
	const { target } = place;
	const personId = input.dealId || input.tie.length > 0 ? input.person?.id : target?.id;
	if (!place.isPinned)
		entry.task.links = linksFor(entry, input, personId || entry.task.links.whoId);
	const fields = [...input.described.fields, ...input.said.map(({ field }) => field)];

	const result = await openCall(locked, entry, { target, fields }, async (open) => {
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
		const sobject = target?.sobject ?? described ?? hiddenObject(object);
		return await saveOpenCall({ open, input, place, sobject, reps, settings, wasCreating });
	});
	if (!('again' in result)) return result;
	// The call has to be placed anew, now that more is known of it.
	if (result.isGone) forgetTarget(entry);
	return await saveEntry(locked, result.again, input, settings);
}

/**
 * This reads, decides, notes the proposals in the journal, writes, and then makes the Task. It can
 * be cut off anywhere and run again.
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
		return await saveEntry(locked, entry, known, settings);
	});
}
