import type { Call } from '../../contracts/call';
import { readCall } from '../readCall';
import type { ListedCall, Vendor } from '../Vendor';
import type { Api } from './Api';

export interface CallFilter {
	includePrivate: boolean;
	includeUnconnected: boolean;
	masksNumbers: boolean;
}

export type CallSkipReason = 'notReady' | 'private' | 'unconnected';

/**
 * `fetchCall` returns the same call that the vendor's webhook would give, or the reason why there
 * is none.
 */
export async function fetchCall(
	api: Api<Vendor>,
	listing: ListedCall,
	filter: CallFilter,
): Promise<Call | CallSkipReason> {
	if (listing.isPrivate && !filter.includePrivate) return 'private';
	const raw = await listing.fetch();
	if (!raw) return 'notReady';
	if (raw.isPrivate && !filter.includePrivate) return 'private';
	const event = api.vendor.webhook?.finishedEvents[0] ?? 'transcript_ready';
	return (await readCall(api.vendor, event, raw, filter)) ?? 'unconnected';
}
