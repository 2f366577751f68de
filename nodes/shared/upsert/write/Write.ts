import { emptyObject } from '../../emptyObject';
import type { FieldValues } from '../../fields/Field';
import { sameValue } from '../../fields/sameValue';
import { requireField } from '../../salesforce/requireField';
import type { TrackedRecord } from '../match/RecordSet';
import type { PlannedItem } from '../plan/planItems';
import type { WritePolicy } from '../WritePolicy';
import { parentOf } from '../match/parents';
import type { Row } from './Row';

/** A write is one row, and the items that were merged into it. */
export interface Write extends Row {
	planned: PlannedItem[];
	/**
	 * The outcome is unknown and the record may still appear for this long, so nobody may create it
	 * again.
	 */
	mayLandForMs?: number;
}

function upsertKeyOf(
	{ id, current }: TrackedRecord,
	[{ item }]: PlannedItem[],
	{ mode }: WritePolicy,
): string | undefined {
	if (id || mode === 'createOnly') return undefined;
	const fields = item.request.keys.flatMap((key) => (key.length === 1 ? [key[0].field] : []));
	// Salesforce's upsert is reported to refuse a Person Account's own fields as the key.
	return fields.find(
		({ name, externalId, unique }) =>
			externalId && unique && !name.endsWith('__pc') && (current[name] ?? null) !== null,
	)?.name;
}

/**
 * The write holds the net difference, which is empty when later items undid the changes of earlier
 * ones.
 */
export function writeOf(entry: TrackedRecord, planned: PlannedItem[], policy: WritePolicy): Write {
	const { sobject, id, stored, current } = entry;
	const values: FieldValues = emptyObject();
	for (const name in current) {
		if (stored[name] === current[name]) continue;
		const isSame = id
			? sameValue(requireField(sobject, name), stored[name], current[name])
			: current[name] === null;
		if (!isSame) values[name] = current[name];
	}
	if (id && Object.keys(values).length > 0)
		for (const name of planned.flatMap(({ pinned }) => pinned ?? []))
			if (name in current) values[name] = current[name];
	const parent = parentOf(sobject, current);
	return { sobject, id, upsertKey: upsertKeyOf(entry, planned, policy), values, parent, planned };
}
