import type { Field, FieldValue, FieldValues } from '../fields/Field';
import { requireField } from '../salesforce/requireField';
import type { SObject } from '../salesforce/SObject';
import { preview } from '../values';
import type { FieldRule } from './fieldRules/FieldRule';
import type { SkippedField } from '../contracts/writeResult';

export interface KeyPart {
	field: Field;
	value: FieldValue;
	/** `asGiven` is the value before cleaning. An earlier import may have stored it so. */
	asGiven?: string;
}

/** A match key is one match rule filled with an item's values. Every part must agree. */
export type MatchKey = KeyPart[];

/** For a key that has no index, the scope says where a record must be if it exists. */
export interface SearchScope {
	/** The record probably has this lookup value. */
	related?: KeyPart;
	/** The time is in epoch milliseconds. */
	createdAfter?: number;
	/** If this is set, the oldest of several matches is the record, and the others are clones of it. */
	hasClones?: boolean;
}

/** A request holds what one item asks for, in the fields of one object. */
export interface UpsertRequest {
	sobject: SObject;
	/** A null value stands for a blank that the item gave. */
	values: FieldValues;
	/** The Extractor held these values back for a person to review. */
	review?: FieldValues;
	defaults: FieldValues;
	/** The keys are tried in this order. */
	keys: MatchKey[];
	scope?: SearchScope;
	rules: Map<string, FieldRule>;
	/** For each amount field, this lists the currencies that its value was written in. */
	currencies?: Record<string, string[]>;
	/**
	 * If this is set, an amount in another currency is only skipped, so that a call's other values
	 * are saved.
	 */
	skipsOtherCurrency?: boolean;
	/** `fullName` is set when the name fields are a guess at where the full name divides. */
	fullName?: string;
	/** These parts of the input never became a value. */
	skipped: SkippedField[];
	event?: { field: Field; time: string };
	source?: Source;
	/** An approver saw these values, and the record must still hold them. */
	expected?: FieldValues;
}

/**
 * A source says where an item's values are from, and how they are to be weighed. Times are in
 * milliseconds.
 */
export interface Source {
	name: string;
	/** The confidence is from 0 to 1, and applies to the time when the values were seen. */
	confidence: number;
	seenAt: number;
	halfLifeMs: number;
	minConfidence: number;
	staleAfterMs: number;
}

export function idKey(sobject: SObject, id: string): MatchKey {
	return [{ field: requireField(sobject, 'Id'), value: id }];
}

/** `describeKey` writes a key as it appears in a message. */
export function describeKey(key: MatchKey): string {
	return key.map(({ field, value }) => `${field.name} ${preview(value ?? '')}`).join(' and ');
}

/** `plainRequest` builds a request with no defaults and no field rules. */
export function plainRequest(
	sobject: SObject,
	keys: MatchKey[],
	values: FieldValues,
): UpsertRequest {
	return { sobject, values, defaults: {}, keys, rules: new Map(), skipped: [] };
}

/** `idRequest` builds a request for one known record, whose values are still to be filled in. */
export function idRequest(sobject: SObject, id: string): UpsertRequest {
	return plainRequest(sobject, [idKey(sobject, id)], {});
}
