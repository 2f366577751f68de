import { chunked } from '../values';
import { cachedMetadata } from './describe';
import { orgSettings } from './orgFacts';
import { queryEachVisible, queryVisibleRecords } from './query';
import type { Salesforce } from './Salesforce';
import { quoted } from './soql';

/** Salesforce answers for at most this many records in one query. */
const IDS_PER_QUERY = 200;
/** Five queries are one API call, and are enough to show that a permission is missing. */
const MAX_CHECKED_IDS = 5 * IDS_PER_QUERY;

/**
 * `readOnlyRecords` gives those of the records that sharing does not let the user edit, as far as
 * Salesforce tells.
 */
export async function readOnlyRecords(
	salesforce: Salesforce,
	ids: string[],
): Promise<Set<unknown>> {
	const userId = ids.length > 0 && (await orgSettings(salesforce)).userId;
	if (!userId) return new Set();
	const statements = chunked(ids.slice(0, MAX_CHECKED_IDS), IDS_PER_QUERY).map(
		(some) =>
			`SELECT RecordId,HasEditAccess FROM UserRecordAccess WHERE UserId = ${quoted(userId)} AND RecordId IN (${some.map(quoted).join(',')})`,
	);
	const rows = await queryVisibleRecords(salesforce, statements);
	return new Set(rows.filter((row) => !row.HasEditAccess).map(({ RecordId }) => RecordId));
}

/**
 * A Task can be edited by its owner, by users whose role is above the owner's, and with Modify All
 * Data. The answer is undefined if the user may not read the roles.
 */
export async function canEditTasksOf(
	salesforce: Salesforce,
	ownerId: string,
): Promise<boolean | undefined> {
	const { userId } = await orgSettings(salesforce);
	if (!userId || userId === ownerId) return true;
	const load = async (): ReturnType<typeof queryEachVisible> =>
		await queryEachVisible(salesforce, [
			'SELECT PermissionsModifyAllData FROM UserPermissionAccess',
			`SELECT Id,UserRoleId FROM User WHERE Id IN (${quoted(userId)},${quoted(ownerId)})`,
			'SELECT Id,ParentRoleId FROM UserRole',
		]);
	// The user tries again as soon as the role is given, so the answer is kept only for one batch.
	const [access, users, roles] = await cachedMetadata(
		salesforce,
		'User',
		`roles:${ownerId}`,
		load,
		0.1,
	);
	if (access?.[0]?.PermissionsModifyAllData) return true;
	const [ours, theirs] = [userId, ownerId].map(
		(id) => users?.find(({ Id }) => Id === id)?.UserRoleId,
	);
	if (users && !(ours && theirs)) return false;
	if (!users || !roles) return undefined;
	const parents = new Map<unknown, unknown>(
		roles.map(({ Id, ParentRoleId }) => [Id, ParentRoleId]),
	);
	for (let role = parents.get(theirs); role; role = parents.get(role))
		if (role === ours) return true;
	return false;
}
