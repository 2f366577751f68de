import { dig } from '../values';

/** Undefined leaves the item to n8n. */
export type Lookup = (json: unknown) => string | number | undefined;

const ONE_PATH = /^=([^{}\\]*)\{\{ *\$json((?:\.[A-Za-z]\w*)+) *\}\}([^{}\\]*)$/;

/**
 * Reads an expression such as `form:{{ $json.email }}` straight from the item, where it gives text
 * or a number. n8n's evaluator takes ten times as long for that as the Guard takes to decide.
 */
export function plainLookup(raw: unknown): Lookup | undefined {
	const [, before, path, after] = (typeof raw === 'string' && ONE_PATH.exec(raw)) || [];
	if (!path) return undefined;
	const keys = path.slice(1).split('.');
	return (json) => {
		const value = dig(json, ...keys);
		if (typeof value !== 'string' && !Number.isFinite(value)) return undefined;
		return before || after ? `${before}${String(value)}${after}` : (value as string | number);
	};
}
