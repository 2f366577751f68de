import type { WebhookVendor } from '../shared/recorders/Vendor';
import type { Delivery, Verifier } from './Delivery';
import type { TriggerSettings } from './TriggerSettings';

/** Text is sent as XML, and anything else as JSON. */
export type ReplyBody = object | string | null;

/** A provider is any sender of webhooks. */
export interface Provider {
	verifier(delivery: Delivery, settings: TriggerSettings): Verifier;
	toleranceSeconds?: number;
	event?(delivery: Delivery): unknown;
	/** The ID stays the same when a delivery is sent again. */
	deliveryId?(delivery: Delivery, settings: TriggerSettings): unknown;
	/** This answers a request that only tests the address. */
	handshake?(delivery: Delivery, secret: string): ReplyBody | undefined;
	acknowledgement?: ReplyBody;
	/** This gives one body for each item, where that is not simply the delivery's own body. */
	bodies?(delivery: Delivery, settings: TriggerSettings): unknown[];
	/** The vendor is set only for a sender of calls. */
	vendor?: WebhookVendor;
}
