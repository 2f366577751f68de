import { fieldOf, type FieldValues, type ObjectModel } from '../../shared/fields/Field';
import { forRecordType } from '../../shared/salesforce/recordTypes';
import type { Salesforce } from '../../shared/salesforce/Salesforce';
import { textOf } from '../../shared/values';
import type { Wish } from '../Job';
import type { Found } from '../match/lookUp';

/** Models narrowed to one record type's picklist values, by record type id. */
export type TypedModels = Map<string, ObjectModel>;

export function recordTypeOf(model: ObjectModel, record: FieldValues): string {
	return (
		textOf(record.RecordTypeId) || (model.recordTypes.find(({ isDefault }) => isDefault)?.id ?? '')
	);
}

/** Loads the record types that the wishes can meet, unless none of them sets a picklist. */
export async function loadTypedModels(
	salesforce: Salesforce,
	found: Found[],
	wishes: Wish[],
	names: string[],
): Promise<TypedModels> {
	const typed: TypedModels = new Map();
	for (const { model, records } of found) {
		if (model.recordTypes.length === 0 || !names.some((name) => fieldOf(model, name)?.options))
			continue;
		const wished = wishes.flatMap((wish) =>
			wish.model === model ? [wish.values, wish.defaults] : [],
		);
		const ids = new Set(
			[...records.values(), ...wished].map((record) => recordTypeOf(model, record)),
		);
		for (const id of ids) if (id) typed.set(id, await forRecordType(salesforce, model, id));
	}
	return typed;
}
