import { dig, textOf } from '../values';
import { cachedMetadata } from './describe';
import { ignoreAccessError } from './errors';
import { readId } from './ids';
import type { Salesforce } from './Salesforce';
import { encodeSoql } from './soql';

/**
 * From this many rows on, a search that no index serves takes seconds, and in the end times out.
 */
const LARGE_ROWS = 100_000;
const DAY_MINUTES = 24 * 60;

export interface OrgSettings {
	/** `currency` is the org's only currency, or its corporate one. */
	currency?: string;
	userId?: string;
	/** The ID stays when the org's host name changes, and changes when a sandbox is refreshed. */
	orgId?: string;
}

function fullId(given: unknown): string | undefined {
	const id = readId(textOf(given));
	return typeof id === 'string' ? id : undefined;
}

/** The list of the API's resources has the user's identity URL, which ends in both IDs. */
async function identityOf(salesforce: Salesforce): Promise<OrgSettings> {
	const parts = textOf(dig(await salesforce.get('/'), 'identity')).split('/');
	return { orgId: fullId(parts.at(-2)), userId: fullId(parts.at(-1)) };
}

/**
 * The settings come from the Connect API, because no object holds the currency of an org that has
 * only one. The currency is unset where that API is off.
 */
export async function orgSettings(salesforce: Salesforce): Promise<OrgSettings> {
	const load = async (): Promise<OrgSettings> => {
		const reply = await ignoreAccessError(salesforce.get('/connect/organization'));
		const currency = textOf(dig(reply, 'features', 'defaultCurrencyIsoCode')) || undefined;
		const orgId = fullId(dig(reply, 'orgId'));
		const userId = fullId(dig(reply, 'userSettings', 'userId'));
		return { currency, ...(orgId && userId ? { orgId, userId } : await identityOf(salesforce)) };
	};
	return await cachedMetadata(salesforce, '', 'settings', load, DAY_MINUTES);
}

export async function isLargeObject(salesforce: Salesforce, object: string): Promise<boolean> {
	const soql = `SELECT COUNT() FROM ${object} LIMIT ${LARGE_ROWS}`;
	const count = async (): Promise<{ totalSize: number }> =>
		await salesforce.get(`/query?q=${encodeSoql(soql)}`);
	const { totalSize } = await cachedMetadata(salesforce, object, 'size', count, DAY_MINUTES);
	return totalSize >= LARGE_ROWS;
}
