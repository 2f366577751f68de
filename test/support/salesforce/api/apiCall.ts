import type { Org } from '../org/org';
import type { Call } from '../types';

export interface ApiCall extends Call {
	org: Org;
	version: number;
}

export const OLDEST_VERSION = 31;
export const NEWEST_VERSION = 68;

/** Splits `/services/data/v62.0/a/b` into 62 and `['a', 'b']`. The parts stay percent-encoded. */
export function splitPath(path: string): { version: number; parts: string[] } | undefined {
	const match = /^\/services\/data\/v(\d\d)\.0(?:\/(.*?))?\/?$/.exec(path);
	if (!match || Number(match[1]) > NEWEST_VERSION) return undefined;
	return { version: Number(match[1]), parts: match[2] ? match[2].split('/') : [] };
}
