import { DateTime } from 'luxon';
import { Failure } from '../../Failure';
import type { FieldValues } from '../../fields/Field';
import type { UpsertRequest } from '../../upsert/UpsertRequest';
import { textOf } from '../../values';
import type { EntryWithTask } from '../journal/entries';
import type { OpenCall } from '../openCall';
import { liveLinkOf } from '../review/link';
import { needsRep, questionOf, valuesToDecide } from '../review/questions';
import { isPermanentRefusal } from '../writeRequests';
import { nextWorkingDay } from './actionTasks';
import { descriptionOf, isSameLinks, linksOf, linkValues } from './findOwnTask';
import { showTime } from './plainText';
import { subjectOf } from './statements';
import { nextReviewKey, sharedFieldsOf, taskWithKey } from './taskKeys';
import { taskRequest } from './taskRequest';
import { updateTasks } from './updateTasks';

function isAsking(entry: EntryWithTask): boolean {
	return liveLinkOf(entry)?.isInTask === true && needsRep(entry);
}

/**
 * The review Task's text names no value, so that it stays true when only some of the values have
 * been decided.
 */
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

/**
 * A call that needs the rep has one open review Task. The result is the request that creates it, or
 * undefined if none is to be created.
 */
export function reviewTaskRequest({ locked, entry, tasks }: OpenCall): UpsertRequest | undefined {
	const found = taskWithKey(tasks, nextReviewKey(entry));
	if (found) noteReviewTask(entry, found.Id, descriptionOf(found), linksOf(found));
	const {
		task: { review },
		call,
	} = entry;
	const isClosed = !tasks.some(({ Id, IsClosed }) => Id === review?.id && !IsClosed);
	// A Task that the rep has closed with something left to decide is not made again.
	if (!isAsking(entry) || (review && !(review.isDone && isClosed))) return undefined;
	const fields = {
		...sharedFieldsOf(entry),
		CallObject: nextReviewKey(entry),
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

export function noteReviewTask(
	entry: EntryWithTask,
	id: string,
	text = textFor(entry),
	links = entry.task.links,
): void {
	const count = (entry.task.review?.count ?? 0) + 1;
	entry.task.review = { id, count, text, links, isDone: false };
}

/**
 * The review Task is completed once nothing is left to decide. If our user may not edit it, the
 * page asks the rep to complete it.
 */
export async function updateReviewTask(open: OpenCall): Promise<Failure | undefined> {
	const { locked, entry, tasks } = open;
	const { review, links } = entry.task;
	if (!review) return undefined;
	const isDone = !needsRep(entry) || entry.link?.isRevoked === true;
	const stored = tasks.find(({ Id, IsClosed }) => Id === review.id && !IsClosed);
	if (!stored) return void (review.isDone ||= isDone);
	const [text, before] = [textFor(entry), descriptionOf(stored)];
	const values: FieldValues = isDone ? { Status: locked.setUp.status } : {};
	if (text !== review.text && before.includes(review.text))
		values.Description = before.replace(review.text, () => text);
	if (!isSameLinks(links, review.links) && isSameLinks(linksOf(stored), review.links))
		Object.assign(values, linkValues(links));
	const [result] = await updateTasks(open, Object.keys(values).length > 0 ? [stored] : [], values);
	const isFailed = result instanceof Failure;
	if (isFailed && !isPermanentRefusal(result)) return result;
	Object.assign(review, { isDone, isLeftOpen: isFailed }, !isFailed && { text, links });
	return undefined;
}
