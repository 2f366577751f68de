import type { FieldValues } from '../../shared/fields/Field';
import { requireField } from '../../shared/fields/requireField';
import { sameValue } from '../../shared/fields/sameValue';
import type { Policy } from '../Job';
import type { Entry } from '../match/WorkingSet';
import type { Planned } from '../plan/planJobs';
import type { Row } from './Row';

/** One row, and the jobs that were merged into it. */
export interface Write extends Row {
	planned: Planned[];
}

function upsertKeyOf(
	{ id, current }: Entry,
	[{ job }]: Planned[],
	{ mode }: Policy,
): string | undefined {
	if (id || mode === 'createOnly') return undefined;
	const fields = job.wish.keys.flatMap((key) => (key.length === 1 ? [key[0].field] : []));
	return fields.find(
		({ name, externalId, unique }) => externalId && unique && (current[name] ?? null) !== null,
	)?.name;
}

/** The net difference, which is empty when later items undid the changes of earlier ones. */
export function writeOf(entry: Entry, planned: Planned[], policy: Policy): Write {
	const { model, id, stored, current } = entry;
	const values: FieldValues = {};
	for (const name in current) {
		if (stored[name] === current[name]) continue;
		const isSame = id
			? sameValue(requireField(model, name), stored[name], current[name])
			: current[name] === null;
		if (!isSame) values[name] = current[name];
	}
	return { model, id, upsertKey: upsertKeyOf(entry, planned, policy), values, planned };
}
