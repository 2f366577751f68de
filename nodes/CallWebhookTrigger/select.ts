import { hash } from 'node:crypto';
import { invalid } from '../shared/Failure';
import { isBlank, textOf } from '../shared/values';
import { callOf } from './Call';
import type { Delivery } from './Delivery';
import type { Calls, Provider } from './Provider';
import type { Settings } from './Settings';

export interface Selection {
	items: object[];
	/** What a repeat of the delivery would share with it. Empty where that cannot be told. */
	identity: string[];
}

async function selectCall(
	calls: Calls,
	event: string,
	delivery: Delivery,
	settings: Settings,
): Promise<Selection | undefined> {
	const isDefault = settings.events.length === 0;
	if (!event)
		throw invalid('NOT_A_CALL', 'The body names no event. Check the Provider in the trigger.');
	if (isDefault && !calls.finishedEvents.includes(event)) return undefined;
	const facts = calls.read(delivery.body);
	const call = await callOf(settings.provider, event, facts);
	const isUnwanted =
		facts.neverConnected &&
		isBlank(call.transcript) &&
		settings.options.includeUnconnected !== true;
	if (isUnwanted) return undefined;
	if (!call.id && isBlank(call.transcript))
		throw invalid('NOT_A_CALL', 'The body holds no call. Check the Provider in the trigger.');
	// A transcript without an id is still a call that must not be lost.
	call.id ||= hash('sha256', JSON.stringify([call.startedAt, call.transcript]));
	const content = calls.repeatingEvents?.includes(event) ? hash('sha256', delivery.raw) : '';
	return { items: [{ call }], identity: isDefault ? [call.id] : [call.id, event, content] };
}

/** The items that a verified delivery starts the workflow with, if it is wanted at all. */
export async function select(
	provider: Provider,
	delivery: Delivery,
	settings: Settings,
): Promise<Selection | undefined> {
	const eventOf = (body: unknown): string => textOf(provider.event?.({ ...delivery, body }));
	const isWanted = (body: unknown): boolean =>
		settings.events.length === 0 ||
		settings.events.some((name) => name.toLowerCase() === eventOf(body).toLowerCase());
	const bodies = (provider.bodies?.(delivery) ?? [delivery.body]).filter(isWanted);
	if (bodies.length === 0) return undefined;
	if (provider.calls)
		return await selectCall(provider.calls, eventOf(delivery.body), delivery, settings);
	const id = textOf(provider.deliveryId?.(delivery, settings));
	return {
		items: bodies.map((body) => ({ event: eventOf(body) || null, body })),
		identity: id ? [id] : [],
	};
}
