import type { Call } from '../../../shared/contracts/call';
import { fetchCall } from '../../../shared/recorders/fetching/fetchCall';
import {
	NOT_FOUND,
	noSuchCall,
	ignoreFailureCodes,
} from '../../../shared/recorders/fetching/refusals';
import { toEpochMs } from '../../../shared/recorders/fetching/times';
import type { Vendor } from '../../../shared/recorders/Vendor';
import { Failure, invalid } from '../../../shared/Failure';
import { dig, preview, textOf, unique, type JsonObject } from '../../../shared/values';
import type { FetchedCalls, Job } from '../Job';

/**
 * An item names its call in a trigger's `call` key, or in the raw body of the provider's webhook,
 * as n8n's Webhook node passes it on.
 */
function idsIn(item: JsonObject, { name, displayName, api, webhook }: Vendor): string[] {
	const provider = dig(item, 'call', 'provider');
	if (provider && provider !== name)
		throw invalid(
			'INVALID_PARAMETER',
			`The item's call is from ${preview(provider)}, and Provider is ${displayName}. Choose the same.`,
		);
	const inNotice = (body: unknown): unknown[] => api.idsIn?.(body) ?? [webhook?.readCall(body).id];
	const found = provider ? [dig(item, 'call', 'id')] : [item.body, item].flatMap(inNotice);
	return unique(found.map(textOf).filter(Boolean));
}

export async function execute({
	api,
	filter,
	parameters,
	index,
	item,
}: Job): Promise<FetchedCalls> {
	const { vendor } = api;
	const given = parameters.get('callId', index);
	if (typeof given === 'number' && !Number.isSafeInteger(given))
		throw invalid(
			'INVALID_PARAMETER',
			'Call ID is a number too long to be exact. Give it as text.',
		);
	const ids = textOf(given).trim() ? [textOf(given).trim()] : idsIn(item, vendor);
	if (ids.length === 0)
		throw invalid(
			'INVALID_PARAMETER',
			`Call ID is empty, and the item holds no notice of ${vendor.displayName}. Give the ID.`,
		);
	const calls: Call[] = [];
	for (const id of ids) {
		const start = id === dig(item, 'call', 'id') ? toEpochMs(dig(item, 'call', 'startedAt')) : NaN;
		// In a URL's path, an ID made only of dots would lead to another resource.
		const listing = /^\.+$/.test(id)
			? undefined
			: await vendor.api.get(api, id, start || undefined).catch(ignoreFailureCodes(NOT_FOUND));
		if (!listing) throw noSuchCall(vendor.displayName, id);
		const call = await fetchCall(api, listing, filter);
		if (call === 'notReady')
			throw new Failure(
				'unavailable',
				'NOT_READY',
				`${vendor.displayName} has no finished transcript of the call ${preview(id)}. Try again later, and check that transcription was on.`,
			);
		if (typeof call === 'object') calls.push(call);
		else
			api.warn(
				call === 'private'
					? 'A private call was left out.'
					: 'A call that never connected was left out.',
			);
	}
	return calls;
}
