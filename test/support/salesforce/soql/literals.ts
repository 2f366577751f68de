import { isIdField, NUMERIC_TYPES } from '../org/fields';
import { fullId } from '../org/ids';
import { parseDate, parseDateTime, parseTime } from '../org/time';
import { Refusal } from '../refusal';
import type { Field, Value } from '../types';
import { malformed } from './parse';

const MAX_STRING = 4000;
const ESCAPES: Partial<Record<string, string>> = {
	'\\': '\\',
	"'": "'",
	'"': '"',
	n: '\n',
	r: '\r',
	t: '\t',
	b: '\b',
	f: '\f',
};

export const badOperator = (text: string) => new Refusal('INVALID_QUERY_FILTER_OPERATOR', text);

export const isText = (field: Field) =>
	!isIdField(field) &&
	!NUMERIC_TYPES.has(field.type) &&
	!['boolean', 'date', 'datetime', 'time'].includes(field.type);

export function unescapeCharacter(character: string): string {
	const value = ESCAPES[character.toLowerCase()];
	if (value === undefined)
		throw malformed(`Invalid string literal: illegal character sequence '\\${character}'`);
	return value;
}

export function unquote(literal: string): string {
	if (literal.length - 2 > MAX_STRING)
		throw malformed(`A string in WHERE can not be longer than ${MAX_STRING} characters`);
	return literal.slice(1, -1);
}

/** The value that a literal stands for, provided it is of the kind that the field takes. */
export function readLiteral(field: Field, literal: string): Value {
	if (literal.toLowerCase() === 'null') return field.type === 'boolean' ? false : null;
	const quoted = literal.startsWith("'");
	const wantsQuotes = isText(field) || isIdField(field);
	const value =
		quoted !== wantsQuotes
			? undefined
			: quoted
				? readString(field, literal)
				: readBare(field, literal);
	if (value === undefined) {
		throw new Refusal(
			'INVALID_FIELD',
			`value of filter criterion for field '${field.name}' must be of type ${field.type} and should ${wantsQuotes ? '' : 'not '}be enclosed in quotes`,
		);
	}
	return value;
}

function readString(field: Field, literal: string): Value {
	const text = unquote(literal).replace(/\\(.)/g, (_, character: string) =>
		unescapeCharacter(character),
	);
	if (text === '') return null;
	if (!isIdField(field)) return text;
	const id = fullId(text);
	if (!id) throw badOperator(`invalid ID field: ${text}`);
	return id;
}

function readBare({ type }: Field, literal: string): Value | undefined {
	if (type === 'date') return parseDate(literal);
	if (type === 'datetime') return parseDateTime(literal);
	if (type === 'time') return parseTime(literal);
	if (type === 'boolean') return /^(true|false)$/i.test(literal) ? /^t/i.test(literal) : undefined;
	return (type === 'int' ? /^[+-]?\d+$/ : /^[+-]?\d*\.?\d+$/).test(literal)
		? Number(literal)
		: undefined;
}
