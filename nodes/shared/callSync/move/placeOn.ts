import type { Changes } from '../../contracts/approval';
import type { NotedRecord, TaskLinks } from '../../contracts/journalEntry';
import { Failure } from '../../Failure';
import { canHaveRelatedRecord } from '../../upsert/people/personObjects';
import { isCreated, noteRecord, targetOf } from '../journal/entries';
import type { OpenCall, OpenRecord } from '../openCall';
import { ROLE_OBJECT } from '../people/roles';
import { findOwnTask, isSameLinks, linksOf, linkValues } from '../task/findOwnTask';
import { updateTasks } from '../task/updateTasks';
import { deleteCreated, isUntouched } from '../undo/deleteCreated';
import { putBack, type PutBackLimits } from '../undo/putBack';
import { isPermanentRefusal } from '../writeRequests';
import { carryToDeal, reopenProposals } from './carryOver';

/** The chosen record is the deal or person on which a person has said that the call belongs. */
export type ChosenRecord = NotedRecord & { id: string };

/**
 * A deal's contact roles and Tasks move with the call. Values about people and the Account stay,
 * because they are true for any deal.
 */
function belongsTo(dealId: string, { sobject, record }: OpenRecord): boolean {
	return record.Id === dealId || sobject.name === ROLE_OBJECT || record.WhatId === dealId;
}

/** Leaving a deal undoes the call there. The result has the changes that this made to the deal. */
async function leaveDeal(open: OpenCall, dealId: string, limits?: PutBackLimits): Promise<Changes> {
	const { locked, entry, records } = open;
	const own = records.filter(
		(each) => belongsTo(dealId, each) && !isCreated(entry, each.record.Id),
	);
	const { changes, failures } = await putBack(open, own, limits);
	await locked.noteIntent(entry);
	if (failures.length > 0) throw failures[0];
	await deleteCreated(open, []);
	// A contact role that could not be deleted stays with the old deal, and no longer counts as
	// created by the call.
	for (const role of entry.records)
		if (role.object === ROLE_OBJECT && !role.isDeleted) delete role.isCreated;
	for (const each of entry.proposals) {
		const { recordId, object, reason } = each;
		const record = records.find((other) => other.record.Id === recordId);
		// A record is not open if the call has no change left on it, as after an Undo. The proposal's
		// ID and object then decide.
		const isOwn = record
			? belongsTo(dealId, record)
			: recordId === dealId || ['Task', ROLE_OBJECT].includes(object);
		if (isOwn || reason === 'dealInQuestion') each.leftDealId ??= dealId;
	}
	return changes.get(dealId) ?? {};
}

/**
 * An action item's Task follows the call, unless a person has moved it or our user may not edit it.
 */
async function moveActionTasks(open: OpenCall, links: TaskLinks): Promise<void> {
	const { locked, entry, tasks } = open;
	const own = tasks.filter(
		(task) =>
			entry.actionItems.some(({ taskId }) => taskId === task.Id) &&
			isSameLinks(linksOf(task), entry.task.links),
	);
	const results = await updateTasks(open, own, linkValues(links));
	for (const action of entry.actionItems)
		if (own.some((task) => task.Id === action.taskId && isUntouched(task, action.movedAt)))
			action.movedAt = Date.now();
	for (const result of results) {
		if (!(result instanceof Failure)) continue;
		if (!isPermanentRefusal(result)) throw result;
		locked.run.warnings.add(`The Task of an action item could not be moved. ${result.message}`);
	}
}

async function changeDeal(open: OpenCall, dealId: string, oldDealId?: string): Promise<void> {
	const { entry, tasks } = open;
	const { whoId } = entry.task.links;
	const links = { whoId: canHaveRelatedRecord(whoId) ? whoId : '', whatId: dealId };
	await moveActionTasks(open, links);
	const own = findOwnTask(entry, tasks);
	// Taking the Task's present links as `sentLinks` makes it move even if a person has put it on
	// another record before.
	Object.assign(entry.task, { links, sentLinks: own && linksOf(own) });
	carryToDeal(entry, dealId, oldDealId);
}

/**
 * Placing makes the chosen record the call's main record, and reopens the values that the next save
 * has to decide on. The result has the changes that were undone on the old deal.
 */
export async function placeOn(
	open: OpenCall,
	chosen: ChosenRecord,
	limits?: PutBackLimits,
): Promise<Changes> {
	const { locked, entry } = open;
	const before = targetOf(entry);
	const isMoving = before?.id !== chosen.id;
	const oldDealId = (isMoving && before?.object === 'Opportunity' && before.id) || undefined;
	const changes = oldDealId ? await leaveDeal(open, oldDealId, limits) : {};
	if (isMoving) await changeDeal(open, chosen.id, oldDealId);

	reopenProposals(entry, chosen.id);
	for (const action of entry.actionItems) {
		if (action.isDeleted) delete action.taskId;
		Object.assign(action, { isDeleted: undefined, whyLeft: undefined });
	}
	if (before) Object.assign(before, { isTarget: undefined, isUnproven: undefined });
	if (before && oldDealId) before.isCandidate = true;
	noteRecord(entry, { ...chosen, isTarget: true });
	const kind = isMoving && before?.object === 'Opportunity' ? 'moved' : 'accepted';
	entry.decisions.push({ at: Date.now(), kind, recordId: chosen.id });
	Object.assign(entry, { state: 'unfinished', question: undefined });
	await locked.noteIntent(entry);
	return changes;
}
