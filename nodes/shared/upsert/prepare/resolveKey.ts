import { LRUCache } from 'lru-cache';
import { invalid, type Failure } from '../../Failure';
import { isWritable, type Field } from '../../fields/Field';
import { normalizeName } from '../../fields/suggestion';
import { unknownFieldMessage } from '../../salesforce/requireField';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { preview } from '../../values';
import { personField } from '../people/consent';
import { aliasedNames } from './aliases';

/** The limit is several times the longest label or API name. */
const MAX_KEY_LENGTH = 255;
const REMEMBERED_KEYS = 2000;

function candidatesFor(sobject: SObject, key: string): Field[] {
	const named = fieldOf(sobject, key.trim());
	if (named) return [named];
	const wanted = normalizeName(key);
	if (!wanted) return [];
	const aliased = aliasedNames(sobject.name, wanted).flatMap(
		(name) => personField(sobject, name) ?? [],
	);
	const onPerson =
		personField(sobject, key.trim()) ?? fieldOf(sobject, key.trim().replace(/__c$/, '__pc'));
	const kinds = [
		sobject.fields.filter(({ label }) => normalizeName(label) === wanted),
		sobject.fields.filter(({ name }) => normalizeName(name) === wanted),
		sobject.fields.filter(({ name }) => normalizeName(name.replace(/__p?c$/, '')) === wanted),
		aliased.slice(0, 1),
		onPerson ? [onPerson] : [],
	];
	const writable = kinds.map((fields) => fields.filter(isWritable));
	return [...writable, ...kinds].find((fields) => fields.length > 0) ?? [];
}

function resolve(sobject: SObject, key: string): Field | Failure {
	const candidates = candidatesFor(sobject, key);
	if (candidates.length === 1) return candidates[0];
	if (candidates.length === 0)
		return invalid('UNKNOWN_FIELD', unknownFieldMessage(sobject, key), [key]);
	const names = candidates.map(({ name }) => name);
	return invalid(
		'AMBIGUOUS_FIELD',
		`${preview(key)} could be ${names.join(' or ')}. Use the API name.`,
		names,
	);
}

const resolved = new WeakMap<SObject, LRUCache<string, Field | Failure>>();

/**
 * `resolveKey` gives the field that an API name in any case, a label or a usual column name stands
 * for.
 */
export function resolveKey(sobject: SObject, given: string): Field | Failure {
	const key = given.slice(0, MAX_KEY_LENGTH);
	const known =
		resolved.get(sobject) ??
		new LRUCache({ max: REMEMBERED_KEYS, memoMethod: (each: string) => resolve(sobject, each) });
	resolved.set(sobject, known);
	return known.memo(key);
}

const normalized = new LRUCache<string, string>({
	max: REMEMBERED_KEYS,
	memoMethod: (key) => normalizeName(key),
});

/**
 * `isOwnName` says whether the key is the field's own name or label, and not just a usual column
 * for it.
 */
export function isOwnName({ name, label }: Field, key: string): boolean {
	const wanted = normalized.memo(key.slice(0, MAX_KEY_LENGTH));
	return [name, name.replace(/__p?c$/, ''), label].some((own) => normalized.memo(own) === wanted);
}

export function requireKey(sobject: SObject, key: string): Field {
	const field = resolveKey(sobject, key);
	if (field instanceof Error) throw field;
	return field;
}
