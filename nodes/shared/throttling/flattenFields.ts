import { isObject, parseJson } from '../values';

const MAX_DEPTH = 6;
/** An error body is short, so anything beyond these limits is data and is not searched. */
const [MAX_FIELDS, MAX_TEXT_LENGTH] = [500, 4000];

/**
 * `wordsOf` turns a name such as `userRateLimitExceeded` or `REQUEST_LIMIT_EXCEEDED` into
 * lower-case words.
 */
export function wordsOf(text: string): string {
	return text
		.slice(0, MAX_TEXT_LENGTH)
		.replace(/([a-z])([A-Z])/g, '$1 $2')
		.replace(/[_-]/g, ' ')
		.toLowerCase();
}

/**
 * `flattenFields` lists every value in a body with its name in words, the least nested first. JSON
 * inside text is parsed too.
 */
export function flattenFields(body: unknown): Array<[name: string, value: unknown]> {
	const fields: Array<[string, unknown, number]> = [['', body, 0]];
	for (const [name, value, depth] of fields) {
		const inner = typeof value === 'string' && /^\s*[[{]/.test(value) ? parseJson(value) : value;
		if (depth >= MAX_DEPTH || !(isObject(inner) || Array.isArray(inner))) continue;
		for (const [key, child] of Object.entries(inner).slice(0, MAX_FIELDS - fields.length))
			fields.push([Array.isArray(inner) ? name : wordsOf(key), child, depth + 1]);
	}
	return fields.map(([name, value]) => [
		name,
		typeof value === 'string' ? value.slice(0, MAX_TEXT_LENGTH) : value,
	]);
}
