import { phoneSearchVariants } from '../../fields/phone';
import { dateTimeLiteral, likePattern } from '../../salesforce/soql';
import { textOf, unique } from '../../values';
import type { MatchKey } from '../UpsertRequest';
import { anyOf, isIndexed, needsSubstringSearch, siteParts } from './conditions';
import type { Queries } from './queries';

/** The search index usually lags by minutes. What changed within this time is read directly. */
const INDEX_LAG_MS = 24 * 60 * 60_000;

/** A search looks for keys with SOQL statements, and with terms for the search index. */
export interface Search {
	statements: string[];
	phones?: string[];
	websites?: string[];
}

function termsOf(key: MatchKey): Pick<Search, 'phones' | 'websites'> | undefined {
	const part = key.find(needsSubstringSearch);
	if (!part) return undefined;
	const text = String(part.value);
	if (part.field.type !== 'phone')
		return part.field.name.includes('.') ? undefined : { websites: siteParts(text).slice(-1) };
	const phones = phoneSearchVariants(text);
	return phones && { phones };
}

/** Name has an index and its parts have none. Some locales put the last name first. */
function nameCondition(key: MatchKey): string | undefined {
	const [first, last] = ['FirstName', 'LastName'].map((name) =>
		key.find(({ field }) => field.name === name),
	);
	if (!first || !last || last.field.encrypted) return undefined;
	const words = [first, last].map(({ value }) => textOf(value).split(/\s+/).filter(Boolean));
	const orders = unique(
		[words.flat(), words.toReversed().flat()].map((each) => likePattern([...each, ''])),
	);
	return anyOf(orders.map((pattern) => `Name LIKE ${pattern}`));
}

/**
 * `canAvoidScan` says whether the key needs a scan on a small object, and can do without on a large
 * one.
 */
export function canAvoidScan(key: MatchKey): boolean {
	return !isIndexed(key) && (nameCondition(key) ?? termsOf(key)) !== undefined;
}

/**
 * The keys must pass `canAvoidScan`. A scan is exact, so this search is only for objects where a
 * scan would time out.
 */
export function withoutScan(queries: Queries, keys: MatchKey[]): Search {
	const { named = [], searched = [] } = Object.groupBy(keys, (key) =>
		nameCondition(key) ? 'named' : 'searched',
	);
	const recent = `SystemModstamp >= ${dateTimeLiteral(Date.now() - INDEX_LAG_MS)}`;
	return {
		statements: [
			...queries.forConditions(
				named.map((key) => `(${nameCondition(key)} AND ${queries.keyCondition(key)})`),
			),
			...queries.forKeys(searched, recent),
		],
		phones: searched.flatMap((key) => termsOf(key)?.phones ?? []),
		websites: searched.flatMap((key) => termsOf(key)?.websites ?? []),
	};
}
