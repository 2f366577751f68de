import {
	isAccepted,
	isHeld,
	isRejected,
	type Accepted,
	type CheckedValue,
	type Held,
} from '../evidence/CheckedValue';

/** An accepted answer is preferred to a held one, and a rejected one is ignored. */
export function answerTo(name: string, checkedValues: CheckedValue[]): Accepted | Held | undefined {
	const own = checkedValues.filter(({ field }) => field === name);
	return own.find(isAccepted) ?? own.find((each) => !isRejected(each));
}

/** The doubt leaves out the question's name, which means nothing to a rep. */
export function doubtOf(checked: Accepted | Held): string | undefined {
	return isHeld(checked) ? checked.reason.replace(`${checked.field}: `, '') : undefined;
}
