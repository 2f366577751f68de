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

/** Salesforce's own type names. */
export type FieldType = (typeof FIELD_TYPES)[number];

/** A value in the form that Salesforce takes and returns; null is an empty field. */
export type FieldValue = string | number | boolean | null;
export type FieldValues = Record<string, FieldValue>;

export interface PicklistOption {
	value: string;
	label: string;
	/** The values of the controlling field under which this one is allowed. */
	validFor?: string[];
}

export interface Field {
	name: string;
	label: string;
	type: FieldType;
	helpText?: string;
	/** Whether a new record is refused without it. */
	required?: boolean;
	/** Whether Salesforce lets it be empty. */
	nillable?: boolean;
	createable?: boolean;
	updateable?: boolean;
	filterable?: boolean;
	externalId?: boolean;
	unique?: boolean;
	caseSensitive?: boolean;
	richText?: boolean;
	/** In characters. */
	length?: number;
	/** Digits allowed before the decimal point. */
	integerDigits?: number;
	options?: PicklistOption[];
	/** Whether Salesforce itself refuses a value outside `options`. */
	restricted?: boolean;
	defaultValue?: FieldValue;
	controller?: string;
	referenceTo?: string[];
}

/** A field as the Describer hands it on and the Extractor asks about it. */
export interface AskedField extends Field {
	question: string;
	guidance?: string;
}

export interface RecordType {
	id: string;
	name: string;
	developerName: string;
	isDefault: boolean;
}

export interface ObjectModel {
	name: string;
	label: string;
	fields: Field[];
	/** By API name in lower case. */
	byName: Map<string, Field>;
	/** Empty when the object has only the master record type. */
	recordTypes: RecordType[];
}

export function isWritable(field: Field): boolean {
	return field.createable === true || field.updateable === true;
}

export function isNumeric({ type }: Field): boolean {
	return type === 'int' || type === 'double' || type === 'currency' || type === 'percent';
}

export function isFreeText({ type }: Field): boolean {
	return ['string', 'textarea', 'encryptedstring', 'combobox'].includes(type);
}

export function fieldOf(model: ObjectModel, name: string): Field | undefined {
	return model.byName.get(name.toLowerCase());
}
