import type { NotedTask, TaskLinks } from '../../contracts/journalEntry';
import type { FieldValues } from '../../fields/Field';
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

export function linkValues({ whoId, whatId }: TaskLinks): FieldValues {
	return { WhoId: whoId || null, WhatId: whatId || null };
}

export function isSameLinks(one: TaskLinks, other?: TaskLinks): boolean {
	return one.whoId === other?.whoId && one.whatId === other.whatId;
}

/**
 * Salesforce's pages save a line break as CR LF, which would keep our own text from being found
 * again.
 */
export function descriptionOf({ Description }: StoredRecord): string {
	return textOf(Description).replace(/\r\n?/g, '\n');
}

/**
 * An unknown Task has the call's key although the entry never created it, as happens when the
 * journal was lost.
 */
export function unknownTaskOf(
	{ task, call }: EntryWithTask,
	tasks: StoredRecord[],
): StoredRecord | undefined {
	if (task.id || task.draft) return undefined;
	return taskWithKey(tasks, keyWithProvider(call)) ?? taskWithKey(tasks, task.key);
}

/**
 * The entry takes over the action items' Tasks that exist already, so that no action item gets a
 * second one.
 */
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

/**
 * An existing Task is moved to the call's records only if it is on no deal and no other person.
 * Otherwise somebody has placed it on purpose.
 */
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

/**
 * Each statement whose subject an existing Task mentions already is marked as told, so that it is
 * not added again in other words.
 */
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

/**
 * A draft is a text whose write was never confirmed. The Tasks in Salesforce show whether it was
 * saved.
 */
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
	// If no Task was found, the request to create it may still be running, so the draft is kept.
	if (own ?? further) delete task.draft;
}

/**
 * Finding the call's Task also notes in the entry any Tasks that an earlier run created before it
 * was cut off.
 */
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
