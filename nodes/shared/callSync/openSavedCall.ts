import { describeIfVisible } from '../salesforce/describe';
import { describeTarget } from '../upsert/people/describeTarget';
import { isSettled } from './decide/openValues';
import { isToPutBack, targetOf, type EntryWithTask } from './journal/entries';
import type { LockedCall } from './LockedCall';
import { openCall, type OpenCall } from './openCall';
import { ROLE_OBJECT } from './people/roles';
import type { Target } from './readState';

/**
 * A saved call is opened with its main record, and with every other record that it has changed or
 * may still change.
 */
export async function openSavedCall<T>(
	locked: LockedCall,
	entry: EntryWithTask,
	work: (open: OpenCall) => Promise<T>,
): Promise<T> {
	const { salesforce } = locked.run;
	const live = entry.proposals.filter(
		(each) =>
			isToPutBack(each) ||
			each.status === 'undoing' ||
			(!isSettled(each) && each.status !== 'refused'),
	);
	const main = targetOf(entry);
	const others: Target[] = [];
	for (const [id, [{ object }]] of Map.groupBy(live, ({ recordId }) => recordId))
		if (id && id !== main?.id)
			others.push({ sobject: await describeTarget(salesforce, object), id });
	const target = main?.id
		? { sobject: await describeTarget(salesforce, main.object), id: main.id }
		: undefined;
	const needsRoles =
		main?.object === 'Opportunity' &&
		live.some(({ contactId, recordId }) => contactId && !recordId);
	const roleObject = needsRoles ? await describeIfVisible(salesforce, ROLE_OBJECT) : undefined;
	return await openCall(locked, entry, { target, others, roleObject }, work);
}
