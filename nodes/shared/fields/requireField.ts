import { invalid } from '../Failure';
import { preview } from '../values';
import { fieldOf, type Field, type ObjectModel } from './Field';
import { suggestion } from './nearest';

export function unknownFieldMessage(model: ObjectModel, name: string): string {
	const spellings = model.fields.flatMap(({ name: meant, label }): Array<[string, string]> => [
		[meant, meant],
		[label, meant],
	]);
	return `${model.name} has no field ${preview(name)} that this user can see.${suggestion(name, spellings)}`;
}

export function requireField(model: ObjectModel, name: string): Field {
	const field = fieldOf(model, name);
	if (field) return field;
	throw invalid('UNKNOWN_FIELD', unknownFieldMessage(model, name), [name]);
}
