import { isDeepStrictEqual } from 'node:util';
import { merged } from '../../emptyObject';
import { dig, textOf, type JsonObject } from '../../values';

/**
 * A reader takes an expression's value from an item. It gives undefined to leave the item to n8n.
 */
type ReadValue = (json: unknown) => unknown;

const ONE_PATH = /^=([^{}\\]*)\{\{ *\$json((?:\.[A-Za-z]\w*)*) *\}\}([^{}\\]*)$/;
const MAX_DEPTH = 10;

/** The map records, for each expression that has been tried, whether n8n gave the same value. */
const agreesWithN8n = new Map<string, boolean>();

function isScalar(value: unknown): boolean {
	return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Dates and the like are left to n8n, which gives them a form of its own. */
function isPlainData(value: unknown, depth = 0): boolean {
	if (typeof value !== 'object' || value === null)
		return isScalar(value) || (depth > 0 && (value === null || value === undefined));
	return (
		depth < MAX_DEPTH &&
		[Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value)) &&
		Object.values(value).every((each) => isPlainData(each, depth + 1))
	);
}

/** `copyOf` is several times as fast as `structuredClone` on a row of a lead list. */
function copyOf(value: unknown): unknown {
	if (typeof value !== 'object' || value === null) return value;
	if (Array.isArray(value)) return value.map(copyOf);
	const copy = merged(value as JsonObject);
	for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyOf(copy[key]);
	return copy;
}

/**
 * An expression such as `form:{{ $json.email }}` is read straight from the item, where the value is
 * plain. On a large batch, n8n's evaluator would take longer than all the rest of a node's work.
 */
export function simpleExpression(raw: unknown): ReadValue | undefined {
	const [whole, before, path, after] = (typeof raw === 'string' && ONE_PATH.exec(raw)) || [];
	if (!whole) return undefined;
	const keys = path.split('.').slice(1);
	return (json) => {
		const value = dig(json, ...keys);
		if (before || after) return isScalar(value) ? `${before}${String(value)}${after}` : undefined;
		if (isScalar(value)) return value;
		return isPlainData(value) ? copyOf(value) : undefined;
	};
}

/**
 * The reader gives the value of a simple expression, or else what n8n gives. An expression's first
 * value in a process is compared with n8n's, so that the shortcut ends if n8n comes to read the
 * expression differently.
 */
export function expressionReader(
	raw: unknown,
): (json: unknown, evaluate: () => unknown) => unknown {
	const [read, text] = [simpleExpression(raw), textOf(raw)];
	return (json, evaluate) => {
		const value = read?.(json);
		if (value === undefined) return evaluate();
		if (!agreesWithN8n.has(text)) agreesWithN8n.set(text, isDeepStrictEqual(value, evaluate()));
		return agreesWithN8n.get(text) ? value : evaluate();
	};
}
