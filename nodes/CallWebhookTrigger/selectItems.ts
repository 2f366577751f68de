import { hash } from 'node:crypto';
import {
	callIdentity,
	deliveryIdentity,
	type Identity,
	type Receiver,
} from '../shared/inbox/identity';
import type { EntryLabel } from '../shared/inbox/Entry';
import { maskJson } from '../shared/masking/maskJson';
import { readCall } from '../shared/recorders/readCall';
import type { WebhookVendor } from '../shared/recorders/Vendor';
import { invalid } from '../shared/Failure';
import { textOf } from '../shared/values';
import type { Delivery } from './Delivery';
import type { CallPaths } from './otherProvider/CallPaths';
import { readOtherCall } from './otherProvider/readOtherCall';
import type { Provider } from './Provider';
import type { TriggerSettings } from './TriggerSettings';

export interface SelectedItems {
	items: object[];
	label: EntryLabel;
	/** The identity is unset where a repeat of the delivery cannot be recognised. */
	identity?(receiver: Receiver): Identity;
}

async function selectCall(
	vendor: WebhookVendor,
	event: string,
	{ body, raw }: Delivery,
	{ events, options, masksNumbers }: TriggerSettings,
): Promise<SelectedItems | undefined> {
	const { finishedEvents, repeatingEvents } = vendor.webhook;
	const isDefault = events.length === 0;
	if (!event)
		throw invalid('NOT_A_CALL', 'The body names no event. Check the Provider in the trigger.');
	if (isDefault && !finishedEvents.includes(event)) return undefined;
	const call = await readCall(vendor, event, vendor.webhook.readCall(body), {
		includeUnconnected: options.includeUnconnected === true,
		masksNumbers,
	});
	if (!call) return undefined;
	const content = repeatingEvents?.includes(event) ? hash('sha256', raw) : '';
	return {
		items: [{ call }],
		label: { provider: vendor.name, callId: call.id, event },
		identity: (receiver) =>
			isDefault
				? callIdentity(receiver, call)
				: deliveryIdentity(receiver, [call.id, event, content]),
	};
}

/**
 * If the call still has to be fetched, the item keeps the webhook's body until the execution has
 * fetched it.
 */
async function selectOtherCall(
	paths: CallPaths,
	event: string,
	body: unknown,
	{ masksNumbers }: TriggerSettings,
): Promise<SelectedItems> {
	const isNotice = paths.fetchUrls.length > 0;
	const call = await readOtherCall(paths, event, body, { masksNumbers, isNotice });
	return {
		items: [{ call, ...(isNotice && { body: masksNumbers ? await maskJson(body) : body }) }],
		label: { provider: call.provider, callId: call.id, event: call.event },
		identity: (receiver) => callIdentity(receiver, call),
	};
}

/**
 * `selectItems` returns the items that a verified delivery starts the workflow with, or undefined
 * if the trigger's settings leave the delivery out.
 */
export async function selectItems(
	provider: Provider,
	delivery: Delivery,
	settings: TriggerSettings,
): Promise<SelectedItems | undefined> {
	const eventOf = (body: unknown): string => textOf(provider.event?.({ ...delivery, body }));
	const isWanted = (body: unknown): boolean =>
		settings.events.length === 0 ||
		settings.events.some((name) => name.toLowerCase() === eventOf(body).toLowerCase());
	const bodies = (provider.bodies?.(delivery, settings) ?? [delivery.body]).filter(isWanted);
	if (bodies.length === 0) return undefined;
	if (provider.vendor)
		return await selectCall(provider.vendor, eventOf(delivery.body), delivery, settings);
	if (settings.callPaths)
		return await selectOtherCall(settings.callPaths, eventOf(bodies[0]), bodies[0], settings);
	const id = textOf(provider.deliveryId?.(delivery, settings));
	const given = settings.masksNumbers ? await maskJson(bodies) : bodies;
	return {
		items: given.map((body) => ({ event: eventOf(body) || null, body })),
		label: { provider: settings.provider, callId: null, event: eventOf(bodies[0]) || null },
		identity: id ? (receiver) => deliveryIdentity(receiver, [id]) : undefined,
	};
}
