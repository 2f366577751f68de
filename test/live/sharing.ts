import { Missing, type Check } from './Check';
import type { Json, LiveOrg } from './LiveOrg';

export const ADMINISTRATOR_NOTICE =
	'This user is an administrator, whom sharing refuses nothing, so the run proves less. Run it again as the user that n8n signs in as.';

const records = async (org: LiveOrg, soql: string): Promise<Json[]> =>
	(await org.query(soql)).json?.records ?? [];

export async function isAdministrator(org: LiveOrg): Promise<boolean> {
	const [access] = await records(org, 'SELECT PermissionsModifyAllData FROM UserPermissionAccess');
	return access?.PermissionsModifyAllData === true;
}

async function ownId(org: LiveOrg): Promise<string> {
	return (await org.send('GET', '/')).json.identity.split('/').at(-1);
}

/** An active user whose role is below ours, or else one whose role is not. */
async function otherUser(org: LiveOrg, isBelow: boolean): Promise<string> {
	if (await isAdministrator(org)) throw new Missing('needs a user who is no administrator');
	const id = await ownId(org);
	const users = await records(
		org,
		"SELECT Id, UserRoleId FROM User WHERE IsActive = true AND UserType = 'Standard'",
	);
	const roles = await records(org, 'SELECT Id, ParentRoleId FROM UserRole');
	const ours = (await org.read('User', id, 'UserRoleId')) ?? 'none';
	const isUnder = (role?: string): boolean => {
		const parent = roles.find(({ Id }) => Id === role)?.ParentRoleId;
		return Boolean(parent) && (parent === ours || isUnder(parent));
	};
	const user = users.find(({ Id, UserRoleId }) => Id !== id && isUnder(UserRoleId) === isBelow);
	if (!user)
		throw new Missing(
			`needs an active user whose role is ${isBelow ? '' : 'not '}below this user's`,
		);
	return user.Id;
}

/** The Task hangs on a Lead of ours, and goes to the Recycle Bin with it. */
async function taskOf(org: LiveOrg, OwnerId: string) {
	const id = await org.insert('Task', {
		OwnerId,
		WhoId: await org.insert('Lead', org.lead()),
		Description: 'a',
	});
	const isAllowed = async (method: string, body?: object) =>
		(await org.send(method, `/sobjects/Task/${id}`, body)).status === 204;
	return [
		(await org.read('Task', id, 'Description')) === 'a',
		await isAllowed('PATCH', { Description: 'b' }),
		await isAllowed('DELETE'),
	];
}

/** What the journal and Save Call assume of an org's identity and sharing. */
export const SHARING: Check[] = [
	[
		"The Connect API and the list of resources both tell the org's ID",
		true,
		async (org) => {
			const { orgId } = (await org.send('GET', '/connect/organization')).json;
			return (await org.send('GET', '/')).json.identity.includes(`/${orgId.slice(0, 15)}`);
		},
	],
	[
		'The user can read the roles, and its own Modify All Data',
		[200, 200],
		async (org) => [
			(await org.query('SELECT Id, ParentRoleId FROM UserRole')).status,
			(await org.query('SELECT PermissionsModifyAllData FROM UserPermissionAccess')).status,
		],
	],
	[
		"A Task's text comes back letter by letter, and IDs rise",
		[true, true],
		async (org) => {
			const Description = 'One\n\n- Two: €1 → "3"\n   Four';
			const [first, second] = [
				await org.insert('Task', { Description }),
				await org.insert('Task', {}),
			];
			return [(await org.read('Task', first, 'Description')) === Description, first < second];
		},
	],
	[
		"Modify All Records lets the user edit another owner's deal, and UserRecordAccess says so",
		true,
		async (org) => {
			const [deal] = await records(
				org,
				`SELECT Id FROM Opportunity WHERE OwnerId = '${await otherUser(org, false)}' LIMIT 1`,
			);
			if (!deal) throw new Missing("needs a deal of a user whose role is not below this user's");
			const soql = `SELECT RecordId, HasEditAccess FROM UserRecordAccess WHERE UserId = '${await ownId(org)}' AND RecordId IN ('${deal.Id}')`;
			return (await records(org, soql))[0]?.HasEditAccess;
		},
	],
	[
		"A role above the owner's lets the user read, edit and delete a Task",
		[true, true, true],
		async (org) => await taskOf(org, await otherUser(org, true)),
	],
	[
		'Without that role a Task can only be read, even with Modify All Records on its Lead',
		[true, false, false],
		async (org) => await taskOf(org, await otherUser(org, false)),
	],
	[
		"A sandbox adds .invalid to users' addresses",
		true,
		async (org) => {
			if (
				(await records(org, "SELECT Id FROM User WHERE Email LIKE '%.invalid' LIMIT 1")).length > 0
			)
				return true;
			throw new Missing('needs a sandbox whose users came from production');
		},
	],
];
