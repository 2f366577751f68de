import type { ActionItem, NotedRecord } from '../../contracts/journalEntry';
import { failureFromErrors } from '../../salesforce/errors';
import { orgSettings } from '../../salesforce/orgFacts';
import { queryVisibleRecords, type StoredRecord } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { quoted, selectWhereIn } from '../../salesforce/soql';
import { dig, objectsOf, textOf } from '../../values';
import { explanationOf, setStatus } from '../decide/reasons';
import { targetOf } from '../journal/entries';
import type { OpenCall } from '../openCall';
import { ROLE_OBJECT } from '../people/roles';

const AUTHOR_COLUMNS = ['Id', 'CreatedDate', 'CreatedById', 'LastModifiedDate', 'LastModifiedById'];

export function isUntouched(record: StoredRecord, movedAt = 0): boolean {
	const { CreatedDate, CreatedById, LastModifiedDate, LastModifiedById, IsClosed } = record;
	const isAsLeft =
		CreatedDate === LastModifiedDate || Date.parse(textOf(LastModifiedDate)) <= movedAt;
	return !IsClosed && isAsLeft && CreatedById === LastModifiedById;
}

/**
 * A role's ID can come from a Task of release 2.0, which anybody could edit. So only roles that our
 * user created on the call's deal may be deleted.
 */
async function readRoles(
	{ locked, entry }: OpenCall,
	roles: NotedRecord[],
): Promise<StoredRecord[]> {
	const { salesforce } = locked.run;
	const { userId = '' } = await orgSettings(salesforce);
	const ids = roles.map(({ id }) => quoted(id ?? ''));
	const dealId = targetOf(entry)?.id;
	if (!dealId) return [];
	const isOurs = ` AND OpportunityId = ${quoted(dealId)} AND CreatedById = ${quoted(userId)}`;
	return await queryVisibleRecords(
		salesforce,
		selectWhereIn(ROLE_OBJECT, AUTHOR_COLUMNS, 'Id', ids, isOurs),
	);
}

/** The result has the reason for each record that Salesforce did not delete, by its ID. */
async function remove(salesforce: Salesforce, ids: string[]): Promise<Map<string, string>> {
	if (ids.length === 0) return new Map();
	const url = `${salesforce.root}/composite/sobjects?allOrNone=false&ids=${ids.join(',')}`;
	const replies = objectsOf(
		await salesforce.transport.send({ method: 'DELETE', url, isRepeatable: true }),
	);
	return new Map(
		ids.flatMap((id, at) => {
			if (dig(replies[at], 'success') === true) return [];
			const failure = failureFromErrors(objectsOf(dig(replies[at], 'errors')));
			return failure.code === 'ENTITY_IS_DELETED' ? [] : [[id, explanationOf(failure)] as const];
		}),
	);
}

/**
 * The contact roles that the call created and the Tasks of the given action items are deleted,
 * unless somebody has worked on them. The result has the deleted IDs.
 */
export async function deleteCreated(open: OpenCall, actions: ActionItem[]): Promise<string[]> {
	const { locked, entry, tasks } = open;
	const created = entry.records.filter(({ isCreated, isDeleted }) => isCreated && !isDeleted);
	const { roles = [], people = [] } = Object.groupBy(created, ({ object }) =>
		object === ROLE_OBJECT ? 'roles' : 'people',
	);
	for (const person of people)
		person.whyLeft = 'Deleting a person would delete their activities too.';
	const stored = [...tasks, ...(await readRoles(open, roles))];
	const wanted = [
		...actions.flatMap((noted) =>
			noted.taskId && !noted.isDeleted ? { noted, id: noted.taskId } : [],
		),
		...roles.map((noted) => ({ noted, id: noted.id })),
	].map(({ noted, id }): [ActionItem | NotedRecord, StoredRecord | undefined] => [
		noted,
		stored.find(({ Id }) => Id === id),
	]);
	const ids = wanted.flatMap(([noted, record]) =>
		record && isUntouched(record, 'movedAt' in noted ? noted.movedAt : 0) ? record.Id : [],
	);
	const refused = await remove(locked.run.salesforce, locked.isDryRun ? [] : ids);
	for (const [noted, record] of wanted) {
		noted.whyLeft =
			record &&
			(ids.includes(record.Id) ? refused.get(record.Id) : 'Somebody has worked on it since.');
		noted.isDeleted = !noted.whyLeft;
	}
	for (const proposal of entry.proposals)
		if (roles.some(({ id, isDeleted }) => id === proposal.recordId && isDeleted))
			setStatus(proposal, 'undone');
	return ids.filter((id) => !refused.has(id));
}
