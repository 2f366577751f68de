import type { ListedCall, Vendor } from '../Vendor';
import type { Api } from './Api';

/**
 * `fetchLater` returns a `fetch` that gets the whole call by its ID when asked, so that the list's
 * entry need not stay in memory.
 */
export function fetchLater(
	vendor: Vendor,
	api: Api,
	id: string,
	isReady = true,
): ListedCall['fetch'] {
	return async () => (isReady ? await (await vendor.api.get(api, id)).fetch() : undefined);
}
