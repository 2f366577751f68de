import { dateTimeLiteral } from '../../salesforce/soql';
import type { UpsertRequest } from '../UpsertRequest';
import type { Queries } from './queries';

export type Scoped = Pick<UpsertRequest, 'keys' | 'scope'>;

/** So few of an object's records are this young that the index on CreatedDate is used. */
export const RECENT_MS = 60 * 24 * 60 * 60_000;

/** `isRecent` says whether the first, indexed search is enough to tell that there is no record. */
export function isRecent({ scope }: Scoped): boolean {
	return Date.now() - (scope?.createdAfter ?? 0) < RECENT_MS;
}

/** These statements find every record that has one of the keys and is young enough. */
export function byAge(queries: Queries, requests: Scoped[]): string[] {
	const oldest = requests.reduce(
		(time, { scope }) => Math.min(time, scope?.createdAfter ?? 0),
		Infinity,
	);
	const keys = requests.flatMap((request) => request.keys);
	if (keys.length === 0) return [];
	return queries.forKeys(
		keys,
		oldest > 0 ? `CreatedDate >= ${dateTimeLiteral(oldest)}` : undefined,
	);
}

/** An index serves these statements, which search by age and under the related record. */
export function withinScope(queries: Queries, requests: Scoped[]): string[] {
	const related = requests.flatMap(({ keys, scope }) => {
		const part = scope?.related;
		return part ? keys.map((key) => [...key, part]) : [];
	});
	return [...byAge(queries, requests.filter(isRecent)), ...queries.forKeys(related)];
}
