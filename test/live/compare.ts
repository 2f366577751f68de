import { BULK_DOCUMENTED, BULK_UNCONFIRMED } from './bulk';
import { Missing } from './Check';
import { DOCUMENTED } from './documented';
import type { LiveOrg } from './LiveOrg';
import { PRODUCTION } from './production';
import { SHARING } from './sharing';
import { UNCONFIRMED } from './unconfirmed';

export interface Finding {
	claim: string;
	verdict: 'agree' | 'differ' | 'skipped';
	note: string;
}

const CHECKS = [
	...UNCONFIRMED,
	...BULK_UNCONFIRMED,
	...PRODUCTION,
	...SHARING,
	...DOCUMENTED,
	...BULK_DOCUMENTED,
];

/** What a script cannot bring about, or could only by harming the org. */
export const NOT_CHECKED =
	'row locks, a spent quota, which calls count towards it, maintenance pages, OAuth and token rotation, the JWT audience, gateway timeouts, Bulk jobs that stop halfway, an org without Bulk, archived Tasks, what other users can see, whether the ID of an org changes with a refresh and stays with a new host name, which queries use an index, and picklists by record type or controlling field';

async function refuseProduction(org: LiveOrg): Promise<void> {
	const { json, outcome } = await org.query('SELECT IsSandbox FROM Organization');
	if (!json?.records)
		throw new Error(
			`The org did not say whether it is a sandbox (${outcome}). Check the URL and the token.`,
		);
	if (json.records[0].IsSandbox !== true)
		throw new Error('This org is not a sandbox or scratch org, so nothing was written.');
}

/** Runs the checks, the unconfirmed ones first, and removes the test records afterwards. */
export async function compare(
	org: LiveOrg,
	onFinding: (finding: Finding) => void,
	signal?: AbortSignal,
): Promise<string[]> {
	await refuseProduction(org);
	for (const [claim, expected, observe] of CHECKS) {
		if (signal?.aborted) break;
		const seen = await observe(org).catch((error: Error) => error);
		const [wanted, got] = [expected, seen instanceof Error ? seen.message : seen].map((value) =>
			JSON.stringify(value),
		);
		if (seen instanceof Missing) onFinding({ claim, verdict: 'skipped', note: seen.message });
		else if (got === wanted) onFinding({ claim, verdict: 'agree', note: '' });
		else onFinding({ claim, verdict: 'differ', note: `stand-in ${wanted}, org ${got}` });
	}
	return await org.cleanUp();
}
