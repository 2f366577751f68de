import { DateTime } from 'luxon';
import { Failure } from '../../Failure';
import type { FieldValues } from '../../fields/Field';
import { requireField } from '../../salesforce/requireField';
import type { UpsertRequest } from '../../upsert/UpsertRequest';
import { textOf } from '../../values';
import type { EntryWithTask } from '../journal/entries';
import type { OpenCall } from '../openCall';
import { liveLinkOf } from '../review/link';
import { needsRep, questionOf, valuesToDecide } from '../review/questions';
import { isRefusedAccess, type Written } from '../writeRequests';
import { nextWorkingDay } from './actionTasks';
import { descriptionOf, isSameLinks, linksOf } from './findOwnTask';
import { showTime } from './plainText';
import { subjectOf } from './statements';
import { reviewKey, sharedFieldsOf, taskWithKey } from './taskKeys';
import { taskRequest } from './taskRequest';
import { updateTasks } from './updateTasks';

function isAsking(entry: EntryWithTask): boolean {
	return liveLinkOf(entry)?.isInTask === true && needsRep(entry);
}

/** The text names no value, so that it stays true when only some have been decided. */
function textFor(entry: EntryWithTask): string {
	const { link, call } = entry;
	if (link?.isRevoked) return 'The link to the review page was revoked.';
	if (!link || !needsRep(entry))
		return "Nothing is left to decide. The call's own Task says what was saved.";
	const { about } = questionOf(entry) ?? {};
	const asks = [
		about && (about === 'deal' ? 'which deal the call was about' : 'who the caller was'),
		valuesToDecide(entry).length > 0 && 'which of the held values are right',
	];
	return [
		`Please decide ${asks.filter(Boolean).join(', and ')}:`,
		link.url,
		`The link works until ${showTime(link.expiresAt, call.timeZone)}, and needs no login. Your decision completes this Task.`,
	].join('\n\n');
}

/** A call that needs the rep has one open Task. This gives the request to create it, if it is missing. */
export function reviewTaskRequest({ locked, entry, tasks }: OpenCall): UpsertRequest | undefined {
	const { task, call } = entry;
	const found = taskWithKey(tasks, reviewKey(entry));
	if (found)
		task.review ??= {
			id: found.Id,
			text: descriptionOf(found),
			links: linksOf(found),
			isDone: false,
		};
	if (task.review || !isAsking(entry)) return undefined;
	const fields = {
		...sharedFieldsOf(entry),
		CallObject: reviewKey(entry),
		Subject: `Review: ${subjectOf(entry)}`,
		ActivityDate: nextWorkingDay(textOf(DateTime.now().setZone(call.timeZone).toISODate())),
	};
	const request = taskRequest(
		locked.setUp,
		{ call: fields, isDated: true },
		{ Description: textFor(entry) },
	);
	return { ...request, defaults: {} };
}

export function noteReviewTask(entry: EntryWithTask, result: Written): void {
	if (result instanceof Failure || !result.id) return;
	entry.task.review = {
		id: result.id,
		text: textFor(entry),
		links: entry.task.links,
		isDone: false,
	};
}

/**
 * This completes the Task once nothing is left to decide, and opens it again if we completed it and
 * more has come up. Where our user may not edit it, the rep completes it.
 */
export async function updateReviewTask(open: OpenCall): Promise<Failure | undefined> {
	const { locked, entry, tasks } = open;
	const { review, links } = entry.task;
	const stored = tasks.find(({ Id }) => Id === review?.id);
	if (!review || !stored) return undefined;
	const { status, policy } = locked.setUp;
	const isDone = !needsRep(entry) || entry.link?.isRevoked === true;
	const [text, before] = [textFor(entry), descriptionOf(stored)];
	const values: FieldValues = {};
	if (isDone && !stored.IsClosed) values.Status = status;
	if (!isDone && review.isDone && stored.IsClosed)
		values.Status = requireField(policy.sobject, 'Status').defaultValue ?? null;
	if (text !== review.text && before.includes(review.text))
		values.Description = before.replace(review.text, () => text);
	if (!isSameLinks(links, review.links) && isSameLinks(linksOf(stored), review.links))
		Object.assign(values, { WhoId: links.whoId || null, WhatId: links.whatId || null });
	const [result] = await updateTasks(open, Object.keys(values).length > 0 ? [stored] : [], values);
	if (result instanceof Failure)
		return result.category === 'validation' || isRefusedAccess(result) ? undefined : result;
	Object.assign(review, { text, links, isDone });
	return undefined;
}
