import { Failure, messageOf } from '../../Failure';
import { readOnlyRecords } from '../../salesforce/editAccess';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { unique } from '../../values';
import { fail, type NodeRun } from '../NodeRun';
import type { WorkItem } from '../WorkItem';

/** UserRecordAccess covers the objects that have an owner, except for activities. */
const UNCHECKED_OBJECTS = ['Task', 'Event'];

/** A dry run sends no write that sharing could refuse, so it asks which updates would be refused. */
export async function refuseReadOnly(
	run: NodeRun,
	sobject: SObject,
	items: WorkItem[],
): Promise<void> {
	if (!fieldOf(sobject, 'OwnerId') || UNCHECKED_OBJECTS.includes(sobject.name)) return;
	const updates = items.flatMap((item) => {
		const { action, id, object = '' } = item.outcome instanceof Failure ? {} : (item.outcome ?? {});
		return action === 'updated' && id ? [{ item, id, object }] : [];
	});
	const readOnly = await readOnlyRecords(run.salesforce, unique(updates.map(({ id }) => id))).catch(
		(error: unknown) => {
			run.warnings.add(
				`Whether this user may edit the records could not be checked. ${messageOf(error)}`,
			);
			return new Set();
		},
	);
	for (const { item, id, object } of updates) {
		if (!readOnly.has(id)) continue;
		const message = `A real run would be refused, because the org's sharing does not let this user edit the ${object} ${id}. Give the user Modify All Records on ${object}.`;
		fail(run, item, new Failure('auth', 'NO_PERMISSION', message));
	}
}
