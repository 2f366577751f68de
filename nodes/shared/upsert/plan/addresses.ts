import { normalizeForComparison } from '../../fields/cleanText';
import type { FieldValues } from '../../fields/Field';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { textOf } from '../../values';
import { onlyIfEmpty } from '../fieldRules/onlyIfEmpty';
import type { UpsertRequest } from '../UpsertRequest';
import { countryCodeOf } from './countries';
import { ruleOf, type PlanRules } from './Plan';

const PARTS = [
	'Street',
	'City',
	'State',
	'StateCode',
	'PostalCode',
	'Country',
	'CountryCode',
	'Latitude',
	'Longitude',
];
const PART = new RegExp(`^(.*?)(${PARTS.join('|')})(__s)?$`);
/** The postal codes of these countries have five digits, and some start with a zero. */
const FIVE_DIGITS = ['US', 'DE', 'FR', 'IT', 'ES', 'FI', 'MX'];

/** `addressOf` gives the names of all parts of the address that the field belongs to. */
export function addressOf(sobject: SObject, name: string): string[] {
	const [, prefix, , end = ''] = PART.exec(name) ?? [];
	return prefix === undefined
		? []
		: PARTS.flatMap((part) => fieldOf(sobject, prefix + part + end)?.name ?? []);
}

/**
 * `withZipZeros` puts back the zeros that a spreadsheet took off a postal code, where the country
 * leaves no doubt.
 */
export function withZipZeros(values: FieldValues, stored: FieldValues): FieldValues {
	let mended = values;
	for (const name in values) {
		if (!name.endsWith('PostalCode') || !/^\d{3,4}$/.test(textOf(values[name]))) continue;
		const prefix = name.slice(0, -'PostalCode'.length);
		const countryIn = (record: FieldValues): string =>
			textOf(record[`${prefix}CountryCode`] ?? record[`${prefix}Country`]);
		if (FIVE_DIGITS.includes(countryCodeOf(countryIn(values) || countryIn(stored)) ?? ''))
			mended = { ...mended, [name]: textOf(values[name]).padStart(5, '0') };
	}
	return mended;
}

function comparable(name: string, record: FieldValues): string {
	const text = normalizeForComparison(textOf(record[name])).toLowerCase();
	if (name.includes('PostalCode')) return text.replace(/^0+|(?<=^\d{5})-\d{4}$| /g, '');
	return (text && name.includes('Country') && countryCodeOf(text)) || text;
}

/**
 * `changesCountry` says whether the field is part of an address that is given in another country
 * than the stored one.
 */
export function changesCountry(
	sobject: SObject,
	name: string,
	given: FieldValues,
	stored: FieldValues,
): boolean {
	return addressOf(sobject, name).some(
		(part) =>
			part.includes('Country') &&
			given[part] &&
			stored[part] &&
			comparable(part, given) !== comparable(part, stored),
	);
}

function isSamePlace(parts: string[], given: FieldValues, stored: FieldValues): boolean {
	const known = parts.filter(
		(name) =>
			comparable(name, stored) &&
			!/Latitude|Longitude/.test(name) &&
			!parts.includes(`${name}Code`),
	);
	const shared = known.filter((name) => comparable(name, given));
	if (shared.some((name) => comparable(name, given) !== comparable(name, stored))) return false;
	// A country alone is often the org's default, and a city or a postal code is proof enough.
	return (
		known.every((name) => shared.includes(name) || name.includes('Country')) ||
		shared.some((name) => /City|PostalCode/.test(name))
	);
}

/**
 * Under Only If Empty, this finds the given parts that would fill gaps in what may be another
 * address.
 */
export function otherAddressParts(
	request: UpsertRequest,
	given: FieldValues,
	stored: FieldValues,
	rules: PlanRules,
): string[] {
	return Object.keys(given).filter((name) => {
		const parts =
			ruleOf(request, name, rules) === onlyIfEmpty ? addressOf(request.sobject, name) : [];
		return parts.length > 0 && !isSamePlace(parts, given, stored);
	});
}
