import { makeId, USER_ID } from '../org/ids';
import type { Org } from '../org/org';
import { malformed } from './parse';

const MAX_IDS = 200;

/** UserRecordAccess has no rows of its own, so they are made for the IDs that a query names. */
export function fillRecordAccess(org: Org, literals: string[]): void {
	const ids = literals.map((each) => each.replaceAll("'", ''));
	const records = ids.filter((id) => id !== USER_ID).flatMap((id) => org.locate(id) ?? []);
	if (!ids.includes(USER_ID) || ids.length < 2 || ids.length > MAX_IDS + 1)
		throw malformed(`Can filter on only UserId = [single ID] and up to ${MAX_IDS} record IDs`);
	const table = org.table('UserRecordAccess');
	for (const { Id } of table.all()) table.set(Id, undefined);
	records.forEach(({ table: { name }, record }, at) => {
		const Id = makeId(table.describe.keyPrefix, at + 1);
		const HasEditAccess = org.access.edits(name, record);
		if (org.access.sees(name, record))
			table.set(Id, { Id, UserId: USER_ID, RecordId: record.Id, HasEditAccess });
	});
}
