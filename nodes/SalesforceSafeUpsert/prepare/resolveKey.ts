import { LRUCache } from 'lru-cache';
import { invalid, type Failure } from '../../shared/Failure';
import { fieldOf, isWritable, type Field, type ObjectModel } from '../../shared/fields/Field';
import { squashed } from '../../shared/fields/nearest';
import { unknownFieldMessage } from '../../shared/fields/requireField';
import { preview } from '../../shared/values';
import { aliasedNames } from './aliases';

/** Several times the longest label or API name. */
const MAX_KEY_LENGTH = 255;
const REMEMBERED_KEYS = 2000;

function candidatesFor(model: ObjectModel, key: string): Field[] {
	const named = fieldOf(model, key.trim());
	if (named) return [named];
	const wanted = squashed(key);
	if (!wanted) return [];
	const aliased = aliasedNames(model.name, wanted).flatMap((name) => fieldOf(model, name) ?? []);
	const kinds = [
		model.fields.filter(({ label }) => squashed(label) === wanted),
		model.fields.filter(({ name }) => squashed(name) === wanted),
		model.fields.filter(({ name }) => squashed(name.replace(/__p?c$/, '')) === wanted),
		aliased.slice(0, 1),
	];
	const writable = kinds.map((fields) => fields.filter(isWritable));
	return [...writable, ...kinds].find((fields) => fields.length > 0) ?? [];
}

function resolve(model: ObjectModel, key: string): Field | Failure {
	const candidates = candidatesFor(model, key);
	if (candidates.length === 1) return candidates[0];
	if (candidates.length === 0)
		return invalid('UNKNOWN_FIELD', unknownFieldMessage(model, key), [key]);
	const names = candidates.map(({ name }) => name);
	return invalid(
		'AMBIGUOUS_FIELD',
		`${preview(key)} could be ${names.join(' or ')}. Use the API name.`,
		names,
	);
}

const resolved = new WeakMap<ObjectModel, LRUCache<string, Field | Failure>>();

/** The field that an API name in any case, a label or a usual column name stands for. */
export function resolveKey(model: ObjectModel, given: string): Field | Failure {
	const key = given.slice(0, MAX_KEY_LENGTH);
	const known =
		resolved.get(model) ??
		new LRUCache({ max: REMEMBERED_KEYS, memoMethod: (each: string) => resolve(model, each) });
	resolved.set(model, known);
	return known.memo(key);
}

export function requireKey(model: ObjectModel, key: string): Field {
	const field = resolveKey(model, key);
	if (field instanceof Error) throw field;
	return field;
}
