import { invalid } from '../../Failure';
import { explainInvalid } from '../../fields/coerce';
import type { Field, FieldValue, FieldValues, PicklistOption } from '../../fields/Field';
import { InvalidValue } from '../../fields/InvalidValue';
import { readOption, matchingPicklistValues } from '../../fields/readOption';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import type { SkippedField } from '../../contracts/writeResult';
import { countryCodeOf } from './countries';
import type { Plan } from './Plan';

function codeField(sobject: SObject, name: string): Field | undefined {
	const field = /(State|Country)$/.test(name) ? fieldOf(sobject, `${name}Code`) : undefined;
	return field?.type === 'picklist' ? field : undefined;
}

function statesOf({ options = [] }: Field, country: FieldValue): PicklistOption[] {
	// One code can stand for a state in each of several countries.
	return options.filter(({ validFor }) => validFor?.includes(String(country)) ?? true);
}

/** `stateSpelling` reads US-NY as NY, and Calif. as California. */
function stateSpelling(text: string, country: FieldValue, options: PicklistOption[]): string {
	const start = /^(\p{L}{3,})\.$/u.exec(text.toLowerCase())?.[1];
	const begun = start ? options.filter(({ label }) => label.toLowerCase().startsWith(start)) : [];
	if (begun.length === 1) return begun[0].value;
	return text.toUpperCase().startsWith(`${country}-`) ? text.slice(`${country}-`.length) : text;
}

/** `codeOf` gives undefined for a state in a country that has none. */
function codeOf(name: string, field: Field, text: string, country: FieldValue): string | undefined {
	if (field.controller && country === null) {
		throw invalid(
			'INVALID_VALUE',
			`${name}: this org uses state and country picklists, so a state needs a country. Add one.`,
			[name],
		);
	}
	const options = field.controller ? statesOf(field, country) : (field.options ?? []);
	if (field.controller && options.length === 0) return undefined;
	const list = field.controller ? { ...field, options } : field;
	const code = readOption(list, text);
	if (!(code instanceof InvalidValue)) return code;
	const [other] = matchingPicklistValues(
		list,
		field.controller ? stateSpelling(text, country, options) : (countryCodeOf(text) ?? text),
	);
	if (other) return other;
	throw invalid('INVALID_VALUE', explainInvalid({ ...field, name }, text, code), [name]);
}

/** With state and country picklists the text fields take one exact spelling, so the codes are written. */
export function withAddressCodes(
	sobject: SObject,
	values: FieldValues,
	stored: FieldValues,
	skipped: SkippedField[],
): FieldValues {
	const names = Object.keys(values).filter((name) => codeField(sobject, name));
	if (names.length === 0) return values;
	const coded = { ...values };
	// Sorting puts a country before its state.
	for (const name of names.sort()) {
		const field = codeField(sobject, name) as Field;
		const controller = field.controller ?? '';
		const country =
			coded[controller] ?? stored[controller] ?? fieldOf(sobject, controller)?.defaultValue ?? null;
		const code =
			coded[field.name] ??
			(values[name] === null ? null : codeOf(name, field, String(values[name]), country));
		if (code === undefined) skipped.push({ field: name, reason: 'noStates' });
		else coded[field.name] = code;
		delete coded[name];
	}
	return coded;
}

/** A move to another country takes the old country's state away, which Salesforce would refuse to keep. */
export function clearStatesOfOldCountry(sobject: SObject, plan: Plan, stored: FieldValues): void {
	for (const changes of [plan.changes, plan.held]) {
		for (const country of Object.keys(changes).filter((name) => name.endsWith('CountryCode'))) {
			const state = fieldOf(sobject, country.replace(/CountryCode$/, 'StateCode'));
			if (!state || !stored[state.name] || changes[state.name]) continue;
			const isValid = statesOf(state, changes[country].to).some(
				({ value }) => value === stored[state.name],
			);
			const isKept = plan.skipped.some(({ field }) => field === state.name);
			if (!isValid && !isKept) changes[state.name] = { from: stored[state.name], to: null };
		}
	}
}
