import { DateTime } from 'luxon';
import type { ActionItem } from '../../contracts/journalEntry';
import type { Field } from '../../fields/Field';
import type { StoredRecord } from '../../salesforce/query';
import type { UpsertRequest } from '../../upsert/UpsertRequest';
import { textOf } from '../../values';
import { newPartOf } from '../decide/growingText';
import type { EntryWithTask } from '../journal/entries';
import type { Rep } from '../people/users';
import { plainLine, showDate } from './plainText';
import { actionKeys, dayOfCall, sharedFieldsOf } from './taskKeys';
import { taskRequest, type TaskSetUp } from './taskRequest';

const SATURDAY = 6;
const MAX_SUBJECT_LENGTH = 254;
const SUBJECTS: Field = { name: 'Subject', label: 'Subject', type: 'textarea' };

export function nextWorkingDay(day: string): string | null {
	let next = DateTime.fromISO(day).plus({ days: 1 });
	while (next.weekday >= SATURDAY) next = next.plus({ days: 1 });
	return next.toISODate();
}

function repNamed(reps: Rep[], owner: string): Rep | undefined {
	const named = reps.filter(
		({ name }) => name && owner && `${name} `.toLowerCase().startsWith(`${owner} `.toLowerCase()),
	);
	return named.length === 1 ? named[0] : undefined;
}

/**
 * An action item for our side gets a key, which means that it gets an open Task. It gets none if
 * the record already has an open Task for the same thing.
 */
export function planActionTasks(
	actions: ActionItem[],
	callKey: string,
	{ tasks, reps, hasSeenTasks }: { tasks: StoredRecord[]; reps: Rep[]; hasSeenTasks: boolean },
): ActionItem[] {
	const keys = actionKeys(callKey);
	const taken = tasks.filter(({ IsClosed }) => !IsClosed).map(({ Subject }) => textOf(Subject));
	// A model that was shown the open Tasks does not repeat them in other words, so then only an
	// identical subject counts as a repeat.
	const isTaken = (text: string): boolean =>
		hasSeenTasks
			? taken.some((each) => each.toLowerCase() === text.toLowerCase())
			: newPartOf(SUBJECTS, taken.join('\n'), text) === '';
	return actions.map((action) => {
		if (!action.isOurs || isTaken(action.text)) return action;
		taken.push(action.text);
		return { ...action, key: keys.shift(), ownerId: repNamed(reps, action.owner)?.id };
	});
}

export function actionRequest(
	setUp: TaskSetUp,
	entry: EntryWithTask,
	{ key, ownerId, text, dueDate }: ActionItem,
): UpsertRequest {
	const day = textOf(dayOfCall(entry));
	const call = {
		...sharedFieldsOf(entry),
		...(ownerId && { OwnerId: ownerId }),
		CallObject: key,
		Subject: plainLine(text, MAX_SUBJECT_LENGTH),
		ActivityDate: dueDate || nextWorkingDay(day),
		Description: `Agreed in the call of ${showDate(day)}.${dueDate ? '' : ' No date was said.'}`,
	};
	// No status is set, because the org's own default is an open Task.
	return { ...taskRequest(setUp, { call, isDated: true }), defaults: {} };
}
