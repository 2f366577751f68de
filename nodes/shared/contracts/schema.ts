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

/** Each CRM's adapter maps its own types to these. */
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
	/** A new record is refused without a required field. */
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
	/** These two say how many digits may stand before the decimal point, and after it. */
	integerDigits: NUMBER,
	scale: NUMBER,
	options: listOf(PICKLIST_OPTION),
	/** The CRM itself refuses a value outside the options of a restricted picklist. */
	restricted: BOOLEAN,
	defaultValue: FIELD_VALUE,
	controller: TEXT,
	referenceTo: listOf(TEXT),
	/** This names the record that a lookup points to, such as Owner for OwnerId. */
	relationshipName: TEXT,
};

export const FIELD = objectWith(IDENTITY, DETAILS);

/** A mode says whether a field's value is written, always held, or held if a person typed the stored one. */
export const FIELD_MODE = stringEnum(['write', 'suggest', 'askIfTyped']);

/** The Describer hands a field on with the question that the Extractor asks about it. */
export const ASKED_FIELD = objectWith(
	{ ...IDENTITY, question: TEXT },
	{
		...DETAILS,
		guidance: TEXT,
		/** The remaining keys exist from version 3 of the node on. The record is named by its key. */
		record: TEXT,
		apiName: TEXT,
		mode: FIELD_MODE,
		/** A list gains and loses entries, where another field's value is replaced. */
		isList: BOOLEAN,
	},
);

/** The Field Describer adds this to an item as `schema`. */
export const SCHEMA = objectWith(
	{ object: TEXT, fields: listOf(ASKED_FIELD), jsonSchema: ANY_OBJECT },
	/** Where the node picked the fields, it says why each one is in, and by reason which are not. */
	{
		chosen: mapOf(TEXT),
		leftOut: mapOf(listOf(TEXT)),
		/** The fields belong to these records, of which the first is the main one. */
		records: listOf(objectWith(RECORD_IDENTITY, RECORD_DETAILS)),
		/** Each call is also asked what it shows of this method's elements. */
		method: METHOD,
	},
);

export type FieldMode = TypeOf<typeof FIELD_MODE>;
export type Schema = TypeOf<typeof SCHEMA>;
