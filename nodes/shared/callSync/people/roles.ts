import type { FieldValues } from '../../fields/Field';
import type { StoredRecord } from '../../salesforce/query';
import { requireField } from '../../salesforce/requireField';
import type { SObject } from '../../salesforce/SObject';
import type { NodeRun } from '../../upsert/NodeRun';
import { plainRequest } from '../../upsert/UpsertRequest';
import { updatePolicy, writeRequests, type WriteOutcome } from '../writeRequests';

export const ROLE_OBJECT = 'OpportunityContactRole';

/**
 * `stored` must be the deal's present roles, read under its lock, so that no role is created twice.
 */
export async function createRoles(
	run: NodeRun,
	sobject: SObject,
	roles: FieldValues[],
	{ stored, dryRun }: { stored: StoredRecord[]; dryRun: boolean },
): Promise<WriteOutcome[]> {
	const requests = roles.map((values) => {
		const key = ['OpportunityId', 'ContactId'].map((name) => ({
			field: requireField(sobject, name),
			value: values[name],
		}));
		return plainRequest(sobject, [key], values);
	});
	return await writeRequests(
		run,
		{ ...updatePolicy(sobject, dryRun), mode: 'createOnly' },
		requests,
		{ records: stored },
	);
}
