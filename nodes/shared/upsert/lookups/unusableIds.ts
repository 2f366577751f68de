import { invalid } from '../../Failure';
import type { FieldValues } from '../../fields/Field';
import { objectsOfId } from '../../salesforce/ids';
import { queryEachVisible } from '../../salesforce/query';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { quoted, selectWhereIn } from '../../salesforce/soql';
import { unique } from '../../values';

export type UnusableIds = Map<string, 'missing' | 'inactive'>;

/** Salesforce refuses a lookup's ID with one of these codes. */
export const BAD_ID_CODES = [
	'INVALID_CROSS_REFERENCE_KEY',
	'INSUFFICIENT_ACCESS_ON_CROSS_REFERENCE_ENTITY',
	'INACTIVE_OWNER_OR_USER',
	'ENTITY_IS_DELETED',
];

/** `relatedIdsOf` gives the IDs in lookup fields, where it is plain which object each is for. */
export function relatedIdsOf(
	sobject: SObject,
	values: FieldValues,
): Array<{ object: string; id: string }> {
	return Object.entries(values).flatMap(([name, id]) => {
		const field = fieldOf(sobject, name);
		if (!field?.referenceTo || typeof id !== 'string' || name === 'RecordTypeId') return [];
		const objects = objectsOfId(field, id);
		return objects.length === 1 ? [{ object: objects[0], id }] : [];
	});
}

export async function findUnusableIds(
	salesforce: Salesforce,
	sobject: SObject,
	records: FieldValues[],
): Promise<UnusableIds> {
	const byObject = Map.groupBy(
		records.flatMap((values) => relatedIdsOf(sobject, values)),
		({ object }) => object,
	);
	const searches = [...byObject].flatMap(([object, alike]) => {
		const ids = unique(alike.map(({ id }) => id));
		const columns = object === 'User' ? ['Id', 'IsActive'] : ['Id'];
		return selectWhereIn(object, columns, 'Id', ids.map(quoted)).map((soql) => ({ soql, ids }));
	});
	const results = await queryEachVisible(
		salesforce,
		searches.map(({ soql }) => soql),
	);
	// Where the user cannot query the object, Salesforce has the last word.
	const asked = unique(searches.filter((_, at) => results[at]).map(({ ids }) => ids)).flat();
	const unusable: UnusableIds = new Map(asked.map((id) => [id, 'missing']));
	for (const { Id, IsActive } of results.flatMap((found) => found ?? [])) {
		if (IsActive === false) unusable.set(Id, 'inactive');
		else unusable.delete(Id);
	}
	return unusable;
}

export function assertUsableIds(
	sobject: SObject,
	changed: FieldValues,
	unusable: UnusableIds,
): void {
	if (unusable.size === 0) return;
	for (const [name, id] of Object.entries(changed)) {
		const problem = fieldOf(sobject, name)?.referenceTo && unusable.get(String(id));
		if (problem === 'missing')
			throw invalid(
				'INVALID_CROSS_REFERENCE_KEY',
				`${name}: no record that this user can see has the ID ${id}. Check that it is from this org, and not deleted.`,
				[name],
			);
		if (problem === 'inactive' && name === 'OwnerId')
			throw invalid(
				'INACTIVE_OWNER_OR_USER',
				`${name}: the user ${id} is inactive. Give an active one.`,
				[name],
			);
	}
}
