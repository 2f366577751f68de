import { dig, isBlank } from '../../shared/values';

/**
 * The paths say where the parts of a call stand in the JSON of a provider that the package does not
 * know.
 */
export interface CallPaths {
	provider: string;
	id: string;
	start: string;
	transcript: string;
	/** `customers` and `ourPeople` each hold any number of paths, separated by commas. */
	customers: string;
	ourPeople: string;
	fetchUrls: string[];
}

export function readCallPaths(text: (name: string) => string): CallPaths | undefined {
	if (text('bodyHolds') !== 'call') return undefined;
	return {
		provider: text('providerName').toLowerCase(),
		id: text('idPath'),
		start: text('startPath'),
		transcript: text('transcriptPath'),
		customers: text('customersPath'),
		ourPeople: text('ourPeoplePath'),
		fetchUrls: text('fetchUrls').split(/\s+/).filter(Boolean),
	};
}

function follow(value: unknown, keys: string[]): unknown {
	if (keys.length === 0) return value;
	if (Array.isArray(value) && !/^\d+$/.test(keys[0]))
		return value.flatMap((each) => follow(each, keys) ?? []);
	const next = dig(value, keys[0]);
	return next === undefined ? undefined : follow(next, keys.slice(1));
}

/**
 * A path is a list of keys separated by dots. A path through an array returns the value of each
 * entry. Users copy paths from n8n's view of an item, so a leading `$json` or `body` is accepted.
 */
export function valueAt(data: unknown, path: string): unknown {
	const keys = path.split(/[\s.[\]'"]+/).filter((key) => key && key !== '$json');
	if (keys.length === 0) return undefined;
	const value = follow(data, keys);
	return isBlank(value) && keys[0] === 'body' ? follow(data, keys.slice(1)) : value;
}
