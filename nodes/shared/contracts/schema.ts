import { RECORD_DETAILS, RECORD_IDENTITY } from './findResult';
import { METHOD } from './method';
import {
	ANY_OBJECT,
	BOOLEAN,
	FIELD_VALUE,
	listOf,
	mapOf,
	NUMBER,
	objectWith,
	TEXT,
	stringEnum,
	type TypeOf,
} from './types';

/** The Salesforce and HubSpot clients map their own field types to these. */
export const FIELD_TYPES = [
	'string',
	'textarea',
	'encryptedstring',
	'combobox',
	'email',
	'phone',
	'url',
	'picklist',
	'multipicklist',
	'boolean',
	'int',
	'double',
	'currency',
	'percent',
	'date',
	'datetime',
	'time',
	'id',
	'reference',
] as const;

export const PICKLIST_OPTION = objectWith(
	{ value: TEXT, label: TEXT },
	/** The option is allowed only under these values of the controlling field. */
	{ validFor: listOf(TEXT) },
);

const IDENTITY = { name: TEXT, label: TEXT, type: stringEnum(FIELD_TYPES) };

const DETAILS = {
	helpText: TEXT,
	/** The CRM refuses to create a record that lacks a required field. */
	required: BOOLEAN,
	/** A nillable field may be empty. */
	nillable: BOOLEAN,
	createable: BOOLEAN,
	updateable: BOOLEAN,
	filterable: BOOLEAN,
	/** A field that is encrypted at rest can be searched only for an exact value, if at all. */
	encrypted: BOOLEAN,
	externalId: BOOLEAN,
	unique: BOOLEAN,
	caseSensitive: BOOLEAN,
	richText: BOOLEAN,
	/** The length is counted in characters. */
	length: NUMBER,
	/**
	 * `integerDigits` is the number of digits allowed before the decimal point, and `scale` the
	 * number after it.
	 */
	integerDigits: NUMBER,
	scale: NUMBER,
	options: listOf(PICKLIST_OPTION),
	/** The CRM itself refuses a value outside the options of a restricted picklist. */
	restricted: BOOLEAN,
	defaultValue: FIELD_VALUE,
	controller: TEXT,
	referenceTo: listOf(TEXT),
	/**
	 * The relationship name is the name of the record that a lookup points to, such as Owner for
	 * OwnerId.
	 */
	relationshipName: TEXT,
};

export const FIELD = objectWith(IDENTITY, DETAILS);

/**
 * A mode says whether a field's value is written, always held, or held if a person typed the stored
 * one.
 */
export const FIELD_MODE = stringEnum(['write', 'suggest', 'askIfTyped']);

/** The Describer hands a field on with the question that the Extractor asks about it. */
export const ASKED_FIELD = objectWith(
	{ ...IDENTITY, question: TEXT },
	{
		...DETAILS,
		guidance: TEXT,
		/**
		 * The keys from `record` down exist from version 3 of the Field Describer on. `record` is the
		 * key of the field's record in the schema's `records`.
		 */
		record: TEXT,
		apiName: TEXT,
		mode: FIELD_MODE,
		/**
		 * A call adds entries to a list field and removes them, whereas it replaces the value of any
		 * other field.
		 */
		isList: BOOLEAN,
	},
);

/** The Field Describer adds this to an item as `schema`. */
export const SCHEMA = objectWith(
	{ object: TEXT, fields: listOf(ASKED_FIELD), jsonSchema: ANY_OBJECT },
	/**
	 * If the Field Describer picked the fields itself, `chosen` says why it picked each, and
	 * `leftOut` lists the others by reason.
	 */
	{
		chosen: mapOf(TEXT),
		leftOut: mapOf(listOf(TEXT)),
		/** `records` lists the records that the fields belong to, with the main record first. */
		records: listOf(objectWith(RECORD_IDENTITY, RECORD_DETAILS)),
		/**
		 * If the schema has a method, the Extractor also asks which level the call shows for each of
		 * its elements.
		 */
		method: METHOD,
	},
);

export type FieldMode = TypeOf<typeof FIELD_MODE>;
export type Schema = TypeOf<typeof SCHEMA>;
