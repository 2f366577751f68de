export type Value = string | number | boolean | null;
export type Values = Record<string, Value>;
export type StoredRecord = Values & { Id: string };
export type Json = Record<string, unknown>;

export interface PicklistValue {
	active: boolean;
	defaultValue: boolean;
	label: string;
	value: string;
	validFor: string | null;
}

/** Recorded describes can lack keys, so a missing permission or limit refuses nothing. */
export interface Field {
	name: string;
	label: string;
	type: string;
	length: number;
	digits: number;
	precision: number;
	scale: number;
	createable: boolean;
	updateable: boolean;
	nillable: boolean;
	defaultedOnCreate: boolean;
	defaultValue: Value;
	filterable: boolean;
	sortable: boolean;
	unique: boolean;
	caseSensitive: boolean;
	externalId: boolean;
	idLookup: boolean;
	autoNumber: boolean;
	calculated: boolean;
	custom: boolean;
	htmlFormatted: boolean;
	inlineHelpText: string | null;
	compoundFieldName: string | null;
	picklistValues: PicklistValue[];
	restrictedPicklist: boolean;
	dependentPicklist: boolean;
	controllerName: string | null;
	referenceTo: string[];
	relationshipName: string | null;
	[key: string]: unknown;
}

export interface RecordTypeInfo {
	recordTypeId: string;
	name: string;
	developerName: string;
	active: boolean;
	available: boolean;
	defaultRecordTypeMapping: boolean;
	master: boolean;
}

export interface Describe {
	name: string;
	label: string;
	keyPrefix: string;
	custom: boolean;
	createable: boolean;
	updateable: boolean;
	deletable: boolean;
	queryable: boolean;
	fields: Field[];
	recordTypeInfos: RecordTypeInfo[];
	[key: string]: unknown;
}

/** Header names are lower-case. */
export type Headers = Record<string, string | undefined>;

export interface Call {
	method: string;
	url: URL;
	headers: Headers;
	body: unknown;
}

export interface Reply {
	status: number;
	/** A string is sent as HTML, anything else as JSON. */
	body?: unknown;
	headers?: Record<string, string>;
}

export const isJson = (value: unknown): value is Json =>
	typeof value === 'object' && value !== null && !Array.isArray(value);
