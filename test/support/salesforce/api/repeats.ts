import { fieldRefusal } from '../refusal';
import type { Settings } from '../settings';
import type { Value } from '../types';

const MAX_SURPLUS_ROWS = 12;

/** Asked once for each row, in order: is it refused for sharing its key with another row? */
export type IsRepeat = (key: Value) => boolean;

export function watchRepeats(keys: Value[], mode: Settings['repeatedKeys']): IsRepeat {
	const seen = new Set<Value>();
	return (key) => {
		if (mode === 'failAll') return keys.indexOf(key) !== keys.lastIndexOf(key);
		const isLater = seen.has(key);
		seen.add(key);
		return isLater && mode === 'failLater';
	};
}

export function checkSurplus(ids: Value[]): void {
	const given = ids.filter(Boolean);
	if (given.length - new Set(given).size > MAX_SURPLUS_ROWS) {
		throw fieldRefusal(
			'DUPLICATE_VALUE',
			`Maximum number of duplicate updates in one batch (${MAX_SURPLUS_ROWS} allowed).`,
		);
	}
}
