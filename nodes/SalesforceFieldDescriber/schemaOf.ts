import { invalid } from '../shared/Failure';
import { isWritable, type AskedField, type Field, type ObjectModel } from '../shared/fields/Field';
import { jsonSchemaOf } from '../shared/fields/jsonSchema';
import { askAbout } from '../shared/fields/question';
import { requireField } from '../shared/fields/requireField';
import { unique, type JsonObject } from '../shared/values';

export interface Schema {
	object: string;
	fields: AskedField[];
	jsonSchema: JsonObject;
}

export interface Guidance {
	field: string;
	text: string;
}

function writableField(model: ObjectModel, name: string): Field {
	const field = requireField(model, name);
	if (isWritable(field)) return field;
	throw invalid(
		'READ_ONLY_FIELD',
		`${model.name}.${field.name} is read-only for this user. Take it off the list.`,
		[field.name],
	);
}

/** With no names given, every writable field. */
export function schemaOf(model: ObjectModel, names: string[], guidance: Guidance[]): Schema {
	const chosen =
		names.length > 0
			? unique(names.map((name) => writableField(model, name)))
			: model.fields.filter(isWritable);
	const advice = Map.groupBy(guidance, ({ field }) => requireField(model, field));
	const fields = chosen.map((field) =>
		askAbout(
			field,
			advice
				.get(field)
				?.map(({ text }) => text)
				.join(' '),
		),
	);
	return { object: model.name, fields, jsonSchema: jsonSchemaOf(fields) };
}
