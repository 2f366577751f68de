import { cachedMetadata } from './describe';
import { orgSettings } from './orgFacts';
import { queryEachVisible } from './query';
import type { Salesforce } from './Salesforce';
import { quoted } from './soql';

/** The Organization record shows the sharing setting of these objects. */
const OBJECTS = ['Account', 'Campaign', 'Case', 'Contact', 'Lead', 'Opportunity'];
const CACHE_MINUTES = 60;

/**
 * `viewsAllOf` gives the objects on which the user has View All Records, or undefined when the user
 * may not read its own permissions.
 */
async function viewsAllOf(salesforce: Salesforce): Promise<unknown[] | undefined> {
	const { userId } = await orgSettings(salesforce);
	if (!userId) return undefined;
	const own = `SELECT PermissionSetId FROM PermissionSetAssignment WHERE AssigneeId = ${quoted(userId)}`;
	const [rows] = await queryEachVisible(salesforce, [
		`SELECT SobjectType FROM ObjectPermissions WHERE PermissionsViewAllRecords = true AND ParentId IN (${own})`,
	]);
	return rows?.map(({ SobjectType }) => SobjectType);
}

async function loadWarnings(salesforce: Salesforce): Promise<Record<string, string | undefined>> {
	const [user, org] = await queryEachVisible(salesforce, [
		'SELECT PermissionsViewAllData FROM UserPermissionAccess',
		`SELECT ${OBJECTS.map((name) => `Default${name}Access`).join(',')} FROM Organization`,
	]);
	if (user?.[0]?.PermissionsViewAllData) return {};
	const sharingOf = (name: string): unknown => org?.[0]?.[`Default${name}Access`] ?? 'None';
	// A Contact without an Account is private whatever the setting, and View All on Account does not reach Contacts.
	const open = await viewsAllOf(salesforce);
	const closed = OBJECTS.filter(
		(name) => (name === 'Contact' || sharingOf(name) === 'None') && !open?.includes(name),
	);
	const warningFor = (name: string): string => {
		const effect = `It creates again each ${name} that it cannot see`;
		if (!open || !org)
			return `Whether this user sees every ${name} could not be checked. ${effect}, so it needs View All Records on ${name}. The check needs View Setup and Configuration and the Connect API.`;
		const why =
			name === 'Contact'
				? 'one without an Account is always private'
				: 'they are private in this org';
		return `This user lacks View All Records on ${name}, and ${why}. ${effect}. Add that permission.`;
	};
	return Object.fromEntries(closed.map((name) => [name, warningFor(name)]));
}

/** Every query respects sharing, so finding nothing proves nothing for a user who cannot see all records. */
export async function hiddenRecordWarnings(
	salesforce: Salesforce,
	objects: string[],
): Promise<string[]> {
	if (!objects.some((name) => OBJECTS.includes(name))) return [];
	const load = async (): ReturnType<typeof loadWarnings> => await loadWarnings(salesforce);
	// The node's work is already done, and must not fail because a warning cannot be loaded.
	const warnings = await cachedMetadata(salesforce, '', 'sharing', load, CACHE_MINUTES).catch(
		() => undefined,
	);
	return objects.flatMap((name) => warnings?.[name] ?? []);
}
