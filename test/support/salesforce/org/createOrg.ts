import { peopleDescribes } from '../describes/people';
import { salesDescribes, STAGES, TASK_STATUSES } from '../describes/sales';
import { setupDescribes, SHARED_OBJECTS } from '../describes/setup';
import { widgetDescribe } from '../describes/widget';
import type { Settings } from '../settings';
import { makeId, USER_ID } from './ids';
import { Org } from './org';
import { seedRecord } from './save';

export const USERNAME = 'integration@example.com';

/** The records through which the user can read its own access. They follow `org.access`. */
function showAccess(org: Org): void {
	const { access } = org;
	const add = (object: string, serial: number, values: object) => {
		const table = org.table(object);
		const record = Object.assign(values, { Id: makeId(table.describe.keyPrefix, serial) });
		table.set(record.Id, record);
		return record.Id;
	};
	add('UserPermissionAccess', 1, {
		get PermissionsViewAllData() {
			return access.viewsAllData;
		},
		get PermissionsModifyAllData() {
			return access.viewsAllData && access.modifiesAllData;
		},
	});
	const ParentId = add('PermissionSet', 1, {});
	add('PermissionSetAssignment', 1, { AssigneeId: USER_ID, PermissionSetId: ParentId });
	SHARED_OBJECTS.forEach((SobjectType, at) => {
		add('ObjectPermissions', at + 1, {
			ParentId,
			SobjectType,
			get PermissionsViewAllRecords() {
				return access.viewsAllOf.has(SobjectType);
			},
		});
		Object.defineProperty(
			org.table('Organization').rows.get(org.id),
			`Default${SobjectType}Access`,
			{
				get: () =>
					access.privateObjects.has(SobjectType)
						? 'None'
						: access.readOnlyObjects.has(SobjectType)
							? 'Read'
							: 'Edit',
			},
		);
	});
}

export function createOrg(settings: Settings): Org {
	const org = new Org(settings);
	for (const describe of [
		...peopleDescribes(),
		...salesDescribes(),
		...setupDescribes(),
		widgetDescribe(),
	]) {
		org.load(describe);
	}
	org.table('User').set(USER_ID, {
		Id: USER_ID,
		Username: USERNAME,
		Email: USERNAME,
		FirstName: 'Integration',
		LastName: 'User',
		Name: 'Integration User',
		IsActive: true,
	});
	org.table('Organization').set(org.id, {
		Id: org.id,
		Name: 'Example Org',
		OrganizationType: 'Enterprise Edition',
		get IsSandbox() {
			return settings.isSandbox;
		},
	});
	showAccess(org);
	TASK_STATUSES.forEach((status, index) =>
		seedRecord(org, org.table('TaskStatus'), {
			ApiName: status,
			MasterLabel: status,
			IsClosed: status === 'Completed',
			IsDefault: index === 0,
			SortOrder: index + 1,
		}),
	);
	[...STAGES.keys()].forEach((ApiName, at) => {
		const Id = makeId('01K', at + 1);
		org
			.table('OpportunityStage')
			.set(Id, { Id, ApiName, IsClosed: ApiName.startsWith('Closed'), SortOrder: at + 1 });
	});
	return org;
}
