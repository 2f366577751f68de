import { peopleDescribes } from '../describes/people';
import { salesDescribes, TASK_STATUSES } from '../describes/sales';
import { setupDescribes } from '../describes/setup';
import { widgetDescribe } from '../describes/widget';
import type { Settings } from '../settings';
import { ORG_ID, USER_ID } from './ids';
import { Org } from './org';
import { seedRecord } from './save';

export const USERNAME = 'integration@example.com';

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
	org.table('Organization').set(ORG_ID, {
		Id: ORG_ID,
		Name: 'Example Org',
		OrganizationType: 'Enterprise Edition',
		get IsSandbox() {
			return settings.isSandbox;
		},
	});
	TASK_STATUSES.forEach((status, index) =>
		seedRecord(org, org.table('TaskStatus'), {
			ApiName: status,
			MasterLabel: status,
			IsClosed: status === 'Completed',
			IsDefault: index === 0,
			SortOrder: index + 1,
		}),
	);
	return org;
}
