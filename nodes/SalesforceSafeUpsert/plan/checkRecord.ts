import { invalid } from '../../shared/Failure';
import {
	fieldOf,
	type Field,
	type FieldValue,
	type FieldValues,
	type ObjectModel,
} from '../../shared/fields/Field';
import { listOptions, splitSelection } from '../../shared/fields/readOption';
import { preview } from '../../shared/values';

function chosen(field: Field, value: FieldValue | undefined): string[] {
	if (value === null || value === undefined) return [];
	return field.type === 'multipicklist' ? splitSelection(value) : [String(value)];
}

export function assertRequired(model: ObjectModel, values: FieldValues): void {
	const missing = model.fields
		.filter(({ name, required }) => required && (values[name] ?? null) === null)
		.map(({ name }) => name);
	if (missing.length === 0) return;
	throw invalid(
		'REQUIRED_FIELD_MISSING',
		`No record matched, and a new ${model.name} needs ${missing.join(' and ')}. Add it to the record or to Defaults for New Records.`,
		missing,
	);
}

/** A change on either side of a dependency must leave the pair allowed. */
export function assertDependencies(
	model: ObjectModel,
	record: FieldValues,
	changed: FieldValues,
): void {
	for (const field of model.fields) {
		const { name, controller, options = [] } = field;
		if (!controller || !(name in changed || controller in changed)) continue;
		const under =
			controller in record ? record[controller] : fieldOf(model, controller)?.defaultValue;
		const allowed = options.filter(({ validFor }) => validFor?.includes(String(under)));
		const isWrong = (value: string): boolean =>
			options.some((option) => option.value === value) &&
			!allowed.some((option) => option.value === value);
		const wrong = chosen(field, record[name]).find(isWrong);
		if (wrong === undefined) continue;
		throw invalid(
			'INVALID_VALUE',
			`${name}: ${preview(wrong)} is not allowed when ${controller} is ${preview(under ?? '')}. Allowed there: ${listOptions(allowed) || 'nothing'}.`,
			[name, controller],
		);
	}
}

/** `typed` is the model with only the values of the record's record type. */
export function assertRecordType(
	model: ObjectModel,
	typed: ObjectModel,
	stored: FieldValues,
	changed: FieldValues,
): void {
	for (const [name, value] of Object.entries(changed)) {
		const [field, allowed] = [fieldOf(model, name), fieldOf(typed, name)?.options];
		if (!field?.options || !allowed || field.type === 'combobox') continue;
		const before = chosen(field, stored[name]);
		const isWrong = (each: string): boolean =>
			!before.includes(each) &&
			field.options?.some((option) => option.value === each) === true &&
			!allowed.some((option) => option.value === each);
		const wrong = chosen(field, value).find(isWrong);
		if (wrong === undefined) continue;
		throw invalid(
			'INVALID_VALUE',
			`${name}: ${preview(wrong)} is not allowed for this record type. Allowed: ${listOptions(allowed) || 'nothing'}.`,
			[name],
		);
	}
}
