import { dig } from '../../values';

/**
 * `entriesOf` returns the list under a path of keys, or an empty list where there is none. Unlike
 * `objectsOf`, it copies nothing.
 */
export function entriesOf(value: unknown, ...path: Array<string | number>): unknown[] {
	const list = dig(value, ...path);
	return Array.isArray(list) ? list : [];
}

/** A user may pass a speech service's whole response, or only its list of `results`. */
export function resultsOf(json: unknown): unknown[] {
	return Array.isArray(json) ? json : entriesOf(json, 'results');
}
