import { Failure } from '../Failure';
import type { FieldValues } from '../fields/Field';
import type { SObject } from '../salesforce/SObject';
import { overwrite } from '../upsert/fieldRules/overwrite';
import { cancelled } from '../waiting';
import { upsert, type ItemGroup, type UnderLock } from '../upsert/upsert';
import type { NodeRun } from '../upsert/NodeRun';
import type { UpsertRequest } from '../upsert/UpsertRequest';
import type { UpsertResult } from '../upsert/UpsertResult';
import type { WorkItem } from '../upsert/WorkItem';
import type { WritePolicy } from '../upsert/WritePolicy';

export type WriteOutcome = UpsertResult | Failure;

export function updatePolicy(sobject: SObject, dryRun: boolean, timeZone?: string): WritePolicy {
	return {
		sobject,
		mode: 'updateOnly',
		defaultRule: overwrite,
		keepsEveryOptOut: true,
		coercion: { timeZone },
		dryRun,
	};
}

/** A refusal for lack of access does not go away until an admin gives the user a permission. */
export function isRefusedAccess({ code }: Failure): boolean {
	return code.startsWith('INSUFFICIENT_ACCESS') || code === 'NO_PERMISSION';
}

/** Sending the same write again would get the same refusal. */
export function isPermanentRefusal(failure: Failure): boolean {
	return failure.category === 'validation' || isRefusedAccess(failure);
}

/**
 * A call is saved in several writes, and one that fails must not halt the later ones, whatever On
 * Error says.
 */
export async function writeGroups(
	run: NodeRun,
	given: Array<Omit<ItemGroup, 'items'> & { requests: UpsertRequest[] }>,
): Promise<WriteOutcome[][]> {
	const groups = given.map(({ requests, ...group }) => ({
		...group,
		items: requests.map((request): WorkItem => ({ request })),
	}));
	const { stopsOnError, halted } = run;
	// The run is changed and restored instead of copied, because the upsert engine keeps its counters
	// in it.
	Object.assign(run, { stopsOnError: false, halted: false });
	await upsert(run, groups, { followsFind: true }).finally(() =>
		Object.assign(run, { stopsOnError, halted }),
	);
	return groups.map(({ items }) => items.map(({ outcome }) => outcome ?? cancelled()));
}

export async function writeRequests(
	run: NodeRun,
	policy: WritePolicy,
	requests: UpsertRequest[],
	underLock?: UnderLock,
): Promise<WriteOutcome[]> {
	return requests.length > 0 ? (await writeGroups(run, [{ policy, requests, underLock }]))[0] : [];
}

/**
 * If Salesforce or our own checks refuse a particular field, the write is repeated without it, so
 * that the other values are still saved.
 */
export async function writeWhatFits(
	run: NodeRun,
	policy: WritePolicy,
	request: UpsertRequest,
	refused?: (field: string, failure: Failure) => void,
): Promise<WriteOutcome> {
	for (let rest = request; ;) {
		const [result] = await writeRequests(run, policy, [rest]);
		if (!(result instanceof Failure) || result.category !== 'validation') return result;
		const named = result.fields.filter((name) => name in { ...rest.values, ...rest.review });
		if (named.length === 0) return result;
		for (const name of named) refused?.(name, result);
		const without = (values: FieldValues = {}): FieldValues =>
			Object.fromEntries(Object.entries(values).filter(([name]) => !named.includes(name)));
		rest = { ...rest, values: without(rest.values), review: without(rest.review) };
	}
}
