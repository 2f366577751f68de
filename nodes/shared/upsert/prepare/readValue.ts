import { Failure, invalid } from '../../Failure';
import { isRounded } from '../../fields/cleanText';
import { explainInvalid, type CoerceOptions } from '../../fields/coerce';
import { isFreeText, type Field, type FieldValue } from '../../fields/Field';
import { InvalidValue } from '../../fields/InvalidValue';
import { placeholderKind } from '../../fields/placeholders';
import { roundToScale } from '../../fields/sameValue';
import { requireRecordType } from '../../salesforce/recordTypes';
import { salesforceValue } from '../../salesforce/salesforceValue';
import type { SObject } from '../../salesforce/SObject';
import { isBlank } from '../../values';

export interface ValueOptions {
	sobject: SObject;
	coercion: CoerceOptions;
	/**
	 * `blanks` says whose placeholders count as blanks. What the user typed into the node is meant as
	 * it stands.
	 */
	blanks?: 'anyones' | 'programs';
	/** These fields are matched on. They are wanted even if read-only, and are never rounded. */
	keyFields?: Set<Field>;
}

/** `whyBlank` says why the input stands for no value, as a reason for `skipped`. */
export function whyBlank(
	{ blanks }: ValueOptions,
	field: Field,
	input: unknown,
): 'placeholder' | 'rounded' | undefined {
	if (!blanks) return undefined;
	if (isFreeText(field) && isRounded(input)) return 'rounded';
	const kind = placeholderKind(field, input);
	return kind === 'program' || (kind && blanks === 'anyones') ? 'placeholder' : undefined;
}

export function readValue(
	{ sobject, coercion, keyFields }: ValueOptions,
	field: Field,
	input: unknown,
): FieldValue | Failure {
	const isTypeName = field.name === 'RecordTypeId' && typeof input === 'string' && !isBlank(input);
	let value = salesforceValue(
		field,
		isTypeName ? requireRecordType(sobject, input.trim()).id : input,
		coercion,
	);
	if (
		field.type === 'percent' &&
		field.scale === 0 &&
		typeof value === 'number' &&
		value > 0 &&
		value < 1 &&
		!String(input).includes('%')
	)
		value = new InvalidValue(
			`could be ${value} % or a fraction of 1. Give the percentage, such as 40`,
		);
	// The value is checked again, because rounding can add a digit.
	if (typeof value === 'number' && !Number.isInteger(value) && !keyFields?.has(field))
		value = salesforceValue(field, roundToScale(field, value));
	return value instanceof InvalidValue
		? invalid('INVALID_VALUE', explainInvalid(field, input, value), [field.name])
		: value;
}
