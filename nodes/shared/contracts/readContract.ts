import { Ajv, type ValidateFunction } from 'ajv';
import { invalid } from '../Failure';
import { dig, isObject, preview } from '../values';
import { APPROVAL, type Approval } from './approval';
import { CALL, type Call } from './call';
import { DEAL_SCORE, type DealScore } from './dealScore';
import { EXTRACTION, type Extraction } from './extraction';
import { FIND_RESULT, type FindResult } from './findResult';
import { UPLOAD, type Upload } from './list';
import { INBOX_NOTE, type InboxNote } from './inboxNote';
import { SCHEMA, type Schema } from './schema';
import { WRITE_RESULT, type WriteResult } from './writeResult';

/** A user who builds an item by hand may leave any key out, at any depth. */
export type Given<T> =
	T extends Array<infer Item>
		? Array<Given<Item>>
		: T extends object
			? string extends keyof T
				? T[string] extends object
					? Record<string, Given<T[string]> | undefined>
					: T
				: { [Key in keyof T]?: Given<NonNullable<T[Key]>> }
			: T;

interface Shape {
	type?: string | readonly string[];
	properties?: Record<string, Shape>;
	additionalProperties?: Shape | boolean;
	items?: Shape;
	keepsNull?: boolean;
}

const ajv = new Ajv({ coerceTypes: true, strict: false });
const validators = new WeakMap<Shape, ValidateFunction>();
const KINDS: Record<string, string> = {
	object: 'an object',
	array: 'a list',
	string: 'text',
	boolean: 'true or false',
};

/**
 * The result is undefined for a key that allows any type, such as a field's value or a vendor's own
 * data.
 */
function typeOf({ type, properties, additionalProperties }: Shape): string | undefined {
	const types = [type ?? []].flat().filter((each) => each !== 'null');
	const isOpen = types[0] === 'object' && !properties && !additionalProperties;
	return types.length === 1 && !isOpen ? types[0] : undefined;
}

/**
 * The lenient form of a contract checks only types. It requires no key and checks no enum, because
 * users build items by hand.
 */
function lenient(shape: Shape): Shape {
	const { properties, additionalProperties, items } = shape;
	const inner = Object.entries(properties ?? {}).map(([key, each]) => [key, lenient(each)]);
	return {
		type: typeOf(shape),
		properties: Object.fromEntries(inner),
		...(typeof additionalProperties === 'object' && {
			additionalProperties: lenient(additionalProperties),
		}),
		...(items && { items: lenient(items) }),
	};
}

/**
 * The declared part is a copy of the keys that the contract declares, without blanks. Ajv coerces
 * types in place, so it must not be given the item itself.
 */
function declaredPart(shape: Shape, given: unknown): unknown {
	const type = typeOf(shape);
	if (!type) return given;
	// An expression hands a date over as a Date or a Luxon object.
	const value: unknown =
		typeof Object(given).toJSON === 'function' ? Object(given).toJSON() : given;
	if (value === null && shape.keepsNull) return '';
	if (value === null || value === '' || (type === 'number' && Number.isNaN(Number(value))))
		return undefined;
	const { items, properties = {}, additionalProperties } = shape;
	if (items && Array.isArray(value))
		return value.map((each) => declaredPart(items, each)).filter((each) => each !== undefined);
	if (type !== 'object' || !isObject(value)) return value;
	return Object.fromEntries(
		Object.entries(value).flatMap(([key, each]) => {
			const inner = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
			const part = typeof inner === 'object' ? declaredPart(inner, each) : undefined;
			return part === undefined ? [] : [[key, part]];
		}),
	);
}

function validatorOf(shape: Shape): ValidateFunction {
	const known = validators.get(shape);
	if (known) return known;
	const validate = ajv.compile({ properties: { value: lenient(shape) } });
	validators.set(shape, validate);
	return validate;
}

function checked(shape: Shape, given: unknown, name: string): unknown {
	const validate = validatorOf(shape);
	// Ajv can coerce a value only if it is the property of an object, so the value is wrapped in one.
	const holder = { value: declaredPart(shape, given) };
	if (validate(holder)) return holder.value;
	const [{ instancePath, params }] = validate.errors ?? [];
	const path = instancePath
		.split('/')
		.slice(2)
		.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
	const key = name + path.map((each) => (/^\d+$/.test(each) ? `[${each}]` : `.${each}`)).join('');
	throw invalid(
		'INVALID_ITEM',
		`The item's ${key} is ${preview(dig(holder, 'value', ...path))}, and must be ${KINDS[params.type]}. Mend the node that sets it.`,
	);
}

/**
 * A reader checks the listed keys of what an earlier node added to the item, and returns them with
 * their types.
 */
type Reader<Value> = <Key extends keyof Given<Value> & string>(
	given: unknown,
	keys: Key[],
) => Pick<Given<Value>, Key>;

/**
 * `name` is the item's key that holds the whole contract. A column of a lead list can have the same
 * name, so a value that is not an object is ignored.
 */
function readerOf<Value>(
	name: string,
	{ properties }: { properties: Record<string, unknown> },
): Reader<Value> {
	return <Key extends keyof Given<Value> & string>(given: unknown, keys: Key[]) => {
		const present = isObject(given) ? keys.filter((key) => given[key] !== undefined) : [];
		const entries = present.map((key) => [
			key,
			checked(properties[key] as Shape, dig(given, key), `${name}.${key}`),
		]);
		return Object.fromEntries(entries) as Pick<Given<Value>, Key>;
	};
}

export const givenCall = readerOf<Call>('call', CALL);
export const givenFindResult = readerOf<FindResult>('salesforce', FIND_RESULT);
export const givenSchema = readerOf<Schema>('schema', SCHEMA);
export const givenExtraction = readerOf<Extraction>('extraction', EXTRACTION);
export const givenApproval = readerOf<Approval>('approval', APPROVAL);
export const givenWriteResult = readerOf<WriteResult>('salesforce', WRITE_RESULT);
export const givenDealScore = readerOf<DealScore>('salesforce', DEAL_SCORE);
export const givenUpload = readerOf<Upload>('upload', UPLOAD);
export const givenInboxNote = readerOf<InboxNote>('inbox', INBOX_NOTE);
