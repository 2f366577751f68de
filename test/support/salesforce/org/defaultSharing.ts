import { USER_ID } from './ids';
import type { Org } from './org';
import { seedRecord } from './save';

/** The permission set of docs/salesforce-setup.md has Modify All Records on these objects. */
const WRITTEN_BY_CALLS = ['Opportunity', 'Account', 'Contact', 'Lead'];

/**
 * Gives the org the sharing that a new one has, and the API user what the set-up page asks for.
 * Returns the role of the reps, which is below the user's own.
 */
export function useDefaultSharing(org: Org): string {
	const { access } = org;
	Object.assign(access, { viewsAllData: false, modifiesAllData: false });
	access.readOnlyObjects.add('Opportunity').add('Task');
	for (const object of WRITTEN_BY_CALLS) {
		access.viewsAllOf.add(object);
		access.modifiesAllOf.add(object);
	}
	const [roles, users] = [org.table('UserRole'), org.table('User')];
	const UserRoleId = seedRecord(org, roles, { Name: 'Revenue Operations' });
	seedRecord(org, users, { UserRoleId }, users.rows.get(USER_ID));
	return seedRecord(org, roles, { Name: 'Sales Rep', ParentRoleId: UserRoleId });
}
