import { fieldOf, type ObjectModel } from '../../shared/fields/Field';
import type { MatchKey } from '../Job';
import { isPerson } from '../people';
import { searchedFields } from './comparison';

const PERSON_COLUMNS = ['Email', 'AccountId', 'IsConverted', 'ConvertedContactId'];

/** What a lookup selects: the named fields, the keys, and whatever is needed to check a change. */
export function columnsFor(
	model: ObjectModel,
	names: Iterable<string>,
	keys: MatchKey[],
): string[] {
	const columns = new Set(['Id']);
	const add = (name: string): void => {
		const field = fieldOf(model, name);
		if (!field || columns.has(field.name)) return;
		columns.add(field.name);
		if (field.controller) add(field.controller);
		for (const dependent of model.fields)
			if (dependent.controller === field.name) add(dependent.name);
		if (/(State|Country)$/.test(name)) add(`${name}Code`);
	};
	for (const name of names) add(name);
	for (const field of new Set(keys.flat().map((part) => part.field))) {
		for (const { name } of searchedFields(model, field)) add(name);
	}
	if (model.recordTypes.length > 0) add('RecordTypeId');
	if (isPerson(model)) PERSON_COLUMNS.forEach(add);
	return [...columns];
}
