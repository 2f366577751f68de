import type { WebhookVendor } from '../shared/recorders/Vendor';
import type { Delivery, Verifier } from './Delivery';
import type { TriggerSettings } from './TriggerSettings';

/** A string is sent as XML, null as an empty reply, and an object as JSON. */
export type ReplyBody = object | string | null;

/** A provider is any sender of webhooks. */
export interface Provider {
	verifier(delivery: Delivery, settings: TriggerSettings): Verifier;
	toleranceSeconds?: number;
	event?(delivery: Delivery): unknown;
	/** The delivery ID stays the same when the sender sends a delivery again. */
	deliveryId?(delivery: Delivery, settings: TriggerSettings): unknown;
	/** `handshake` answers a request that only tests the address. */
	handshake?(delivery: Delivery, secret: string): ReplyBody | undefined;
	acknowledgement?: ReplyBody;
	/**
	 * `bodies` returns one body for each output item. Without it, the delivery's own body makes one
	 * item.
	 */
	bodies?(delivery: Delivery, settings: TriggerSettings): unknown[];
	/** The vendor is set only for a sender of calls. */
	vendor?: WebhookVendor;
}
