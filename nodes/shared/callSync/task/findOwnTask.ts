import type { NotedTask, TaskLinks } from '../../contracts/journalEntry';
import { isIdOf } from '../../salesforce/ids';
import type { StoredRecord } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { textOf } from '../../values';
import type { EntryWithTask } from '../journal/entries';
import { descriptionsFor } from './ProposalWords';
import { statementsOf } from './statements';
import { actionKeys, keyWithProvider, nextUpdateKey, taskWithKey } from './taskKeys';

export function linksOf({ WhoId, WhatId }: StoredRecord): TaskLinks {
	return { whoId: textOf(WhoId), whatId: textOf(WhatId) };
}

export function isSameLinks(one: TaskLinks, other?: TaskLinks): boolean {
	return one.whoId === other?.whoId && one.whatId === other.whatId;
}

/** Salesforce's pages save a line break as two characters. */
export function descriptionOf({ Description }: StoredRecord): string {
	return textOf(Description).replace(/\r\n?/g, '\n');
}

/** This gives a Task with the call's key of which the journal knows nothing, as after the journal was lost. */
export function unknownTaskOf(
	{ task, call }: EntryWithTask,
	tasks: StoredRecord[],
): StoredRecord | undefined {
	if (task.id || task.draft) return undefined;
	return taskWithKey(tasks, keyWithProvider(call)) ?? taskWithKey(tasks, task.key);
}

/** The entry takes on the action items that have a Task already, so that none gets a second one. */
export function adoptActionTasks(
	{ task, actionItems }: EntryWithTask,
	tasks: StoredRecord[],
): void {
	for (const key of actionKeys(task.key)) {
		const found = taskWithKey(tasks, key);
		if (!found || actionItems.some((each) => each.key === key)) continue;
		const [text, dueDate] = [found.Subject, found.ActivityDate].map(textOf);
		actionItems.push({ text, owner: '', isOurs: true, dueDate, key, taskId: found.Id });
	}
}

/** Only a Task that is on no deal and no other person may still be given the call's links. */
export function adoptTask(entry: EntryWithTask, found: StoredRecord): void {
	const links = linksOf(found);
	const isUnplaced =
		!isIdOf('Opportunity', links.whatId) && ['', entry.task.links.whoId].includes(links.whoId);
	Object.assign(entry.task, {
		key: found.CallObject,
		id: found.Id,
		sentLinks: isUnplaced ? links : undefined,
	});
	entry.rebuiltFrom = 'task';
}

/** What an adopted Task speaks of already is not said again, though its words may have been others. */
export async function noteAsTold(
	salesforce: Salesforce,
	entry: EntryWithTask,
	task: StoredRecord,
): Promise<void> {
	const text = `\n${descriptionOf(task)}`;
	// Release 2.0 wrote its summary without a heading.
	const hasOldSummary = entry.rebuiltFrom === 'release2' && !text.startsWith('\nNothing was taken');
	entry.task.parts = statementsOf(entry, await descriptionsFor(salesforce, entry))
		.filter(({ start }) => text.includes(`\n${start}`) || (hasOldSummary && start === 'Summary: '))
		.map(({ key }) => key);
}

function takeDraft(task: NotedTask, text: string): void {
	Object.assign(task, { text, parts: task.draft?.parts });
}

/** This finds out whether a text landed whose outcome was never noted. */
function settleDraft(entry: EntryWithTask, tasks: StoredRecord[], own?: StoredRecord): void {
	const { task } = entry;
	const { draft } = task;
	if (!draft) return;
	const further = taskWithKey(tasks, nextUpdateKey(entry));
	const description = own ? descriptionOf(own) : '';
	const isStillOld = task.text.includes(draft.text) && description.includes(task.text);
	if (further) {
		task.furtherIds.push(further.Id);
		takeDraft(task, task.text);
	} else if (own && (!task.id || (description.includes(draft.text) && !isStillOld)))
		takeDraft(task, draft.text);
	else if (draft.news && description.includes(draft.news)) takeDraft(task, '');
	// A request to create the Task can still land, so its draft stays.
	if (own ?? further) delete task.draft;
}

/** This gives the call's own Task, and notes the Tasks that an earlier run made before it was cut off. */
export function findOwnTask(entry: EntryWithTask, tasks: StoredRecord[]): StoredRecord | undefined {
	const { task } = entry;
	const own = task.id ? tasks.find(({ Id }) => Id === task.id) : taskWithKey(tasks, task.key);
	settleDraft(entry, tasks, own);
	task.id ??= own?.Id;
	if (own && isSameLinks(linksOf(own), task.links)) task.sentLinks = task.links;
	for (const action of entry.actionItems)
		if (action.key) action.taskId ??= taskWithKey(tasks, action.key)?.Id;
	return own;
}
