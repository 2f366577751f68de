import { Failure, invalid } from '../../Failure';
import type { CoerceOptions } from '../../fields/coerce';
import type { Field, FieldValue, FieldValues } from '../../fields/Field';
import { InvalidValue } from '../../fields/InvalidValue';
import { visibleText } from '../../fields/sameValue';
import { salesforceValue } from '../../salesforce/salesforceValue';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import type { MatchKey, UpsertRequest } from '../UpsertRequest';
import { hiddenOptOut, isOptOut } from './consent';
import { mappedField } from './mappedField';

export function mapKey(key: MatchKey, other: SObject): MatchKey | undefined {
	const parts: MatchKey = [];
	for (const { field, value, asGiven } of key) {
		// An ID is searched for in both objects, and found in the one that it belongs to.
		const mapped = field.name === 'Id' ? fieldOf(other, 'Id') : mappedField(field.name, other);
		if (!mapped?.filterable || mapped.type !== field.type) return undefined;
		parts.push({ field: mapped, value, asGiven });
	}
	return parts;
}

function valueOn(
	mapped: Field,
	own: Field | undefined,
	value: FieldValue,
	coercion: CoerceOptions,
): FieldValue | InvalidValue {
	const html = own?.richText === true;
	const given = html && !mapped.richText && value !== null ? visibleText(own, value) : value;
	return salesforceValue(mapped, given, { ...coercion, html });
}

function eventOn(
	other: SObject,
	{ field, time }: NonNullable<UpsertRequest['event']>,
): UpsertRequest['event'] {
	const mapped = mappedField(field.name, other);
	if (mapped?.type === 'datetime') return { field: mapped, time };
	throw invalid(
		'UNKNOWN_FIELD',
		`The person is a ${other.name}, which has no date/time field ${field.name} to keep the event time in. Add it there too.`,
		[field.name],
	);
}

/**
 * `mapRequest` turns a request for a Lead into one for the Contact that the person turned out to
 * be, or the reverse.
 */
export function mapRequest(
	request: UpsertRequest,
	other: SObject,
	coercion: CoerceOptions,
): UpsertRequest {
	if (request.expected) {
		throw new Failure(
			'conflict',
			'STALE_APPROVAL',
			'The Lead was converted after the approver saw it. Nothing was written. Ask for approval again.',
		);
	}
	const translated: UpsertRequest = {
		sobject: other,
		values: {},
		defaults: {},
		keys: [],
		rules: new Map(),
		skipped: [...request.skipped],
		currencies: request.currencies,
		skipsOtherCurrency: request.skipsOtherCurrency,
		fullName: request.fullName,
		source: request.source,
		event: request.event && eventOn(other, request.event),
	};
	const fit = (values: FieldValues): FieldValues => {
		const fitting: FieldValues = {};
		for (const [name, value] of Object.entries(values)) {
			const mapped = mappedField(name, other);
			if (value === true && isOptOut(name) && !mapped?.updateable) throw hiddenOptOut(other, name);
			const fitted = mapped && valueOn(mapped, fieldOf(request.sobject, name), value, coercion);
			if (mapped && fitted !== undefined && !(fitted instanceof InvalidValue))
				fitting[mapped.name] = fitted;
			else if (value !== null && name !== 'Id')
				translated.skipped.push({ field: name, reason: `notOn${other.name}` });
		}
		return fitting;
	};
	translated.values = fit(request.values);
	translated.review = request.review && fit(request.review);
	for (const [name, rule] of request.rules)
		translated.rules.set(mappedField(name, other)?.name ?? name, rule);
	return translated;
}
