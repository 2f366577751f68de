import type { FieldValues } from '../../fields/Field';
import type { StoredRecord } from '../../salesforce/query';
import { overwrite } from '../../upsert/fieldRules/overwrite';
import { idRequest } from '../../upsert/UpsertRequest';
import type { OpenCall } from '../openCall';
import { writeRequests, type WriteOutcome } from '../writeRequests';

/** The Tasks must have been read under the call's lock. They are all changed in one request. */
export async function updateTasks(
	{ locked, lock }: OpenCall,
	tasks: StoredRecord[],
	values: FieldValues,
): Promise<WriteOutcome[]> {
	const { policy } = locked.setUp;
	return await writeRequests(
		locked.run,
		{ ...policy, mode: 'updateOnly', defaultRule: overwrite, clearBlanks: true },
		tasks.map((task) => ({ ...idRequest(policy.sobject, task.Id), values, expected: task })),
		{ lock, records: tasks },
	);
}
