import { LRUCache } from 'lru-cache';
import { Failure, invalid } from '../Failure';
import { preview } from '../values';
import { ignoreAccessError } from './errors';
import { readDescribe } from './readDescribe';
import type { Salesforce } from './Salesforce';
import type { SObject } from './SObject';

const CACHE_MINUTES = 15;

/** The cache holds promises, so that executions that start together share one request. */
const cache = new LRUCache<string, Promise<object>>({ max: 500, ttl: CACHE_MINUTES * 60_000 });

/** For each client, the map holds the descriptions that it has used, and whether it loaded each itself. */
const used = new WeakMap<Salesforce, Map<Promise<object>, boolean>>();

function noteUse(salesforce: Salesforce, description: Promise<object>, isOwn: boolean): void {
	const known = used.get(salesforce) ?? new Map<Promise<object>, boolean>();
	used.set(salesforce, known.set(description, known.get(description) ?? isOwn));
}

/**
 * `describedFromCache` gives the objects whose description the client took from an earlier
 * execution.
 */
export async function describedFromCache(salesforce: Salesforce): Promise<SObject[]> {
	const shared = [...(used.get(salesforce) ?? [])].flatMap(([description, isOwn]) =>
		isOwn ? [] : description,
	);
	const settled = await Promise.allSettled(shared as Array<Promise<SObject>>);
	return settled.flatMap((each) => (each.status === 'fulfilled' ? each.value : []));
}

function prefixOf(salesforce: Salesforce, object: string): string {
	return `${salesforce.userKey}/${object.toLowerCase()}/`;
}

export async function cachedMetadata<T extends object>(
	salesforce: Salesforce,
	object: string,
	part: string,
	load: () => Promise<T>,
	minutes = CACHE_MINUTES,
): Promise<T> {
	const key = prefixOf(salesforce, object) + part;
	const shared = cache.get(key) as Promise<T> | undefined;
	if (shared) {
		if (part === 'describe') noteUse(salesforce, shared, false);
		return await shared.catch(async (error: unknown) => {
			// Another execution's cancellation is no reason for this one to fail.
			if (error instanceof Failure && error.code === 'CANCELLED') return await load();
			throw error;
		});
	}
	const loading = load();
	if (part === 'describe') noteUse(salesforce, loading, true);
	cache.set(key, loading, { ttl: minutes * 60_000 });
	loading.catch(() => cache.delete(key));
	return await loading;
}

/** `clearMetadataCache` forgets the metadata of one object, or of all objects if none is named. */
export function clearMetadataCache(salesforce: Salesforce, object?: string): void {
	const prefix = object === undefined ? `${salesforce.userKey}/` : prefixOf(salesforce, object);
	for (const key of [...cache.keys()]) if (key.startsWith(prefix)) cache.delete(key);
}

export async function describeObject(salesforce: Salesforce, object: string): Promise<SObject> {
	if (!/^[a-z]\w{0,99}$/i.test(object)) {
		const given = object ? `${preview(object)} is not an object's API name` : 'No object is chosen';
		throw invalid(
			'INVALID_OBJECT',
			`${given}. Pick one from the list, or give a name such as Lead or Invoice__c.`,
		);
	}
	return await cachedMetadata(salesforce, object, 'describe', async () =>
		readDescribe(
			await salesforce.api.describe(object).catch((error: unknown) => {
				if (!(error instanceof Failure) || error.code !== 'NOT_FOUND') throw error;
				throw invalid(
					'NOT_FOUND',
					`Salesforce has no object "${object}" for this user. Check its API name, the user's access and the API Version.`,
				);
			}),
		),
	);
}

/** `describeIfVisible` gives undefined when the user has no access to the object. */
export async function describeIfVisible(
	salesforce: Salesforce,
	object: string,
): Promise<SObject | undefined> {
	const { sobject } = await cachedMetadata(salesforce, object, 'visible', async () => ({
		sobject: await ignoreAccessError(describeObject(salesforce, object)),
	}));
	return sobject;
}

export async function listObjects(
	salesforce: Salesforce,
): Promise<Array<{ name: string; label: string }>> {
	return await cachedMetadata(salesforce, '', 'objects', async () => {
		const { sobjects } = await salesforce.api.describeGlobal();
		return sobjects
			.filter(({ queryable, createable, updateable }) => queryable && (createable || updateable))
			.map(({ name, label }) => ({ name, label }));
	});
}
