import { normalizeName } from '../../fields/suggestion';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { isBlank, isObject, textOf } from '../../values';

const PARTS: Array<[part: string, keys: RegExp]> = [
	['Street', /^(street(address)?|(address|street)?(line)?[12]|address)$/],
	['City', /^(city|town|locality)$/],
	['State', /^(state|province|region)$/],
	['StateCode', /^statecode$/],
	['PostalCode', /^(postal|post|zip)(code)?$/],
	['Country', /^country$/],
	['CountryCode', /^countrycode$/],
	['Latitude', /^lat(itude)?$/],
	['Longitude', /^(longitude|lng|lon)$/],
	['GeocodeAccuracy', /^geocodeaccuracy$/],
];

/** The returned function gives the field name for each part of the address that the key names. */
function namingOf(sobject: SObject, key: string): ((part: string) => string) | undefined {
	const [, prefix] = /^(.*)address$/.exec(normalizeName(key)) ?? [];
	const prefixes =
		prefix === undefined ? [] : prefix ? [prefix, `Person${prefix}`] : ['', 'Mailing', 'Billing'];
	const namings = prefixes.map((each) => (part: string) => each + part);
	if (key.endsWith('__c')) namings.push((part) => `${key.slice(0, -1)}${part}__s`);
	return namings.find(
		(name) => fieldOf(sobject, name('City')) ?? fieldOf(sobject, name('Latitude')),
	);
}

/**
 * `addressParts` splits a whole address or location, as Salesforce returns one, into keys for its
 * parts. It gives undefined for any other key.
 */
export function addressParts(
	sobject: SObject,
	key: string,
	input: unknown,
): Array<[string, unknown]> | undefined {
	// Salesforce gives null for an empty address.
	if (!isObject(input) && (input !== null || fieldOf(sobject, key))) return undefined;
	const name = namingOf(sobject, key);
	if (!name) return undefined;
	const parts = new Map<string, unknown>();
	for (const [inner, value] of Object.entries(input ?? {})) {
		const [part] = PARTS.find(([, keys]) => keys.test(normalizeName(inner))) ?? [];
		const field =
			part && (fieldOf(sobject, name(part)) ?? fieldOf(sobject, name(part.replace(/Code$/, ''))));
		const earlier = field && parts.get(field.name);
		if (!field) {
			if (!isBlank(value)) parts.set(`${key}.${inner}`, value);
		} else if (isBlank(earlier)) parts.set(field.name, value);
		else if (part === 'Street' && !isBlank(value))
			parts.set(field.name, `${textOf(earlier)}\n${textOf(value)}`);
	}
	return [...parts];
}
