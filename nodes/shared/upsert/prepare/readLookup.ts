import { isWritable, type Field } from '../../fields/Field';
import { normalizeName } from '../../fields/suggestion';
import type { SObject } from '../../salesforce/SObject';
import { dig, isBlank, isObject, textOf, type JsonObject } from '../../values';

/** A lookup is a related record that is given by something other than its ID. */
export interface Lookup {
	field: Field;
	/** These fields of the related record must all agree. */
	by: JsonObject;
	/** `object` names the object when the lookup can point to several. */
	object?: string;
}

const relationships = new WeakMap<SObject, Map<string, Field>>();

/**
 * `lookupField` gives the lookup field that "Account", "Parent Account" or "Partner__r" stands for.
 */
function lookupField(sobject: SObject, name: string): Field | undefined {
	let known = relationships.get(sobject);
	if (!known) {
		const fields = sobject.fields.filter((field) => field.referenceTo && isWritable(field));
		const spellings = [
			({ label }: Field) => label.replace(/ ID$/, ''),
			(field: Field) => field.name.replace(/(Id|__c)$/, ''),
			(field: Field) => field.relationshipName ?? field.name,
		];
		known = new Map(
			spellings.flatMap((spell) =>
				fields.map((field) => [normalizeName(spell(field)), field] as const),
			),
		);
		relationships.set(sobject, known);
	}
	return known.get(normalizeName(name));
}

/** `explicitLookup` reads a lookup that is written as `Account.Name` or as `Account: { Name }`. */
export function explicitLookup(sobject: SObject, key: string, input: unknown): Lookup | undefined {
	if (isObject(input)) {
		const field = lookupField(sobject, key);
		const { attributes, ...by } = input;
		const object = textOf(dig(attributes, 'type')) || undefined;
		return field && { field, by: isBlank(by.Id) ? by : { Id: by.Id }, object };
	}
	const dot = key.indexOf('.');
	const field = dot > 0 ? lookupField(sobject, key.slice(0, dot)) : undefined;
	return field && { field, by: { [key.slice(dot + 1)]: input } };
}

/** `guessedField` gives the field of the related record that the value looks like. */
function guessedField(input: unknown): string {
	const text = textOf(input).trim();
	if (/^(?=.*00)[a-z\d]{15}([a-z0-5]{3})?$/i.test(text)) return 'Id';
	return /^\S+@\S+$/.test(text) ? 'Email' : 'Name';
}

function lookupFieldOrOwner(sobject: SObject, name: string): Field | undefined {
	// A report calls them "Lead Owner" and "Opportunity Owner".
	const isOwner = name === `${normalizeName(sobject.name)}owner`;
	return lookupField(sobject, name) ?? (isOwner ? lookupField(sobject, 'Owner') : undefined);
}

/**
 * `columnLookup` reads a lookup from a column such as "Campaign", "Account Name" or "Owner Email".
 */
export function columnLookup(sobject: SObject, key: string, input: unknown): Lookup | undefined {
	if (isObject(input)) return undefined;
	const whole = lookupField(sobject, key);
	if (whole) return { field: whole, by: { [guessedField(input)]: input } };
	const [, start, part] = /^(.+?)(name|email|username)?$/.exec(normalizeName(key)) ?? [];
	const field = start ? lookupFieldOrOwner(sobject, start) : undefined;
	return field && { field, by: { [part ?? guessedField(input)]: input } };
}
