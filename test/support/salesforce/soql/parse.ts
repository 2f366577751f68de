import { parseQuery, type Query } from '@jetstreamapp/soql-parser-js';
import { Refusal } from '../refusal';

const MAX_STATEMENT = 100_000;
const STRING_OR_TIME = /'(?:[^'\\\r\n]|\\.)*'|(?<![\w:+-])\d\d:\d\d:\d\d(?:\.\d{3})?Z|'/g;

export const malformed = (text: string) => new Refusal('MALFORMED_QUERY', text);
export const unsupported = (what: string) => malformed(`The stand-in does not support ${what}`);

const expandUnicode = (literal: string) =>
	literal.replace(/\\(?:u([\da-f]{4})|.)/gi, (escape, hex?: string) =>
		hex ? String.fromCharCode(parseInt(hex, 16)).replace('\\', '\\\\') : escape,
	);

/**
 * The library has no time literals and its own view of escapes, so strings and times reach it as
 * quoted positions in `lifted`.
 */
export function parse(soql: string, unicodeEscapes: boolean): { query: Query; lifted: string[] } {
	if (soql.length > MAX_STATEMENT) {
		throw malformed(`SOQL statements can not be longer than ${MAX_STATEMENT} characters`);
	}
	const lifted: string[] = [];
	const skeleton = soql.replace(STRING_OR_TIME, (literal) => {
		if (literal === "'") throw malformed('unterminated string literal');
		return `'${lifted.push(unicodeEscapes ? expandUnicode(literal) : literal) - 1}'`;
	});
	try {
		return { query: parseQuery(skeleton), lifted };
	} catch (error) {
		throw malformed(`unexpected token: ${(error as Error).message.slice(0, 200)}`);
	}
}
