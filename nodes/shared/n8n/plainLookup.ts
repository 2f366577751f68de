import { dig, isObject } from '../values';

/** Undefined leaves the item to n8n. */
export type Lookup = (json: unknown) => unknown;

const ONE_PATH = /^=([^{}\\]*)\{\{ *\$json((?:\.[A-Za-z]\w*)*) *\}\}([^{}\\]*)$/;

function isScalar(value: unknown): boolean {
	return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function isFlatRecord(value: unknown): value is object {
	return (
		isObject(value) &&
		Object.getPrototypeOf(value) === Object.prototype &&
		Object.values(value).every((each) => each === null || isScalar(each))
	);
}

/**
 * Reads an expression such as `form:{{ $json.email }}` straight from the item, where the value is
 * plain. On a large batch, n8n's evaluator would take longer than all the rest of a node's work.
 */
export function plainLookup(raw: unknown): Lookup | undefined {
	const [whole, before, path, after] = (typeof raw === 'string' && ONE_PATH.exec(raw)) || [];
	if (!whole) return undefined;
	const keys = path.split('.').slice(1);
	return (json) => {
		const value = dig(json, ...keys);
		if (before || after) return isScalar(value) ? `${before}${String(value)}${after}` : undefined;
		if (isScalar(value)) return value;
		return isFlatRecord(value) ? { ...value } : undefined;
	};
}
