import { DateTime } from 'luxon';
import type { CallIdentity, JournalEntry } from '../../contracts/journalEntry';
import type { StoredRecord } from '../../salesforce/query';
import type { JsonObject } from '../../values';
import type { CallJournal } from '../journal/CallJournal';
import type { EntryWithTask } from '../journal/entries';
import type { OwnTasks } from '../readState';
import { taskRequest, type TaskSetUp } from './taskRequest';

const MAX_ACTIONS = 20;

/**
 * An action's key comes from its position and not its wording, since a model that is asked again
 * words the action differently.
 */
export function actionKeys(key: string): string[] {
	return Array.from({ length: MAX_ACTIONS }, (_, at) => `${key} action ${at + 1}`);
}

export function nextUpdateKey({ task }: EntryWithTask): string {
	return `${task.key} update ${task.furtherIds.length + 1}`;
}

export function nextReviewKey({ task: { key, review } }: EntryWithTask): string {
	return review ? `${key} review ${review.count + 1}` : `${key} review`;
}

export function isReviewKey(key: string): boolean {
	return / review(?: \d+)?$/.test(key);
}

export function isActionKey(key: string): boolean {
	return / action \d+$/.test(key);
}

/**
 * A call's own Task has any Call Object Identifier that is not that of an action item, an update or
 * a review.
 */
export function isCallKey(key: string): boolean {
	return key !== '' && !/ (?:action|update) \d+$/.test(key) && !isReviewKey(key);
}

export function keyWithProvider({ provider, id }: CallIdentity): string {
	return `${id} (${provider})`;
}

/** A new call's Task has the call ID as its key, unless another provider's call has taken that. */
export async function freeKeyFor(journal: CallJournal, call: CallIdentity): Promise<string> {
	const isTaken = (await journal.withCallId(call.id)).some(({ task }) => task?.key === call.id);
	return isTaken ? keyWithProvider(call) : call.id;
}

/**
 * The key must match exactly, because a SOQL query ignores letter case. A cloned Task has the same
 * key, so the first match, which is the oldest, is taken.
 */
export function taskWithKey(tasks: StoredRecord[], key: string): StoredRecord | undefined {
	return tasks.find(({ CallObject }) => CallObject === key);
}

export function dayOfCall({ call, notedAt }: JournalEntry): string | null {
	return DateTime.fromMillis(call.startedAt ?? notedAt, { zone: call.timeZone }).toISODate();
}

export function sharedFieldsOf(entry: EntryWithTask): JsonObject {
	const { links, ownerId } = entry.task;
	return {
		WhoId: links.whoId,
		WhatId: links.whatId,
		OwnerId: ownerId,
		ActivityDate: dayOfCall(entry),
	};
}

export function ownTasksOf(setUp: TaskSetUp, entry: EntryWithTask): OwnTasks {
	const { task, call, actionItems } = entry;
	const fields = { ...sharedFieldsOf(entry), CallObject: task.key };
	return {
		request: taskRequest(setUp, { call: fields, isDated: true }),
		keys: [
			task.key,
			keyWithProvider(call),
			nextUpdateKey(entry),
			nextReviewKey(entry),
			...actionKeys(task.key),
		],
		ids: [task.id, task.review?.id, ...actionItems.map(({ taskId }) => taskId)].flatMap(
			(id) => id ?? [],
		),
	};
}
