import type { RawCall } from './Call';
import type { Api } from './fetching/Api';
import type { ApiAccess, SignIn } from './fetching/ApiAccess';
import type { Signature } from './Signature';

export interface VendorWebhook {
	readCall(body: unknown): RawCall;
	/** A delivery is accepted if any one of these signatures is valid. */
	signatures: Signature[];
	/** A signature's timestamp may be this far from the current time. The default is five minutes. */
	toleranceSeconds?: number;
	eventOf(body: unknown): unknown;
	/** These events carry a finished call. The first to arrive starts the execution. */
	finishedEvents: string[];
	/** The user can choose from these events under Only These Events. */
	events?: string[];
	/** One call sends these events many times, with different content. */
	repeatingEvents?: string[];
	/** The flag is true if the vendor, with its default settings, gives up after one delivery. */
	neverRetries?: boolean;
	/** The flag is true if the webhook's body has no transcript, so that Get must fetch it. */
	sendsNotices?: boolean;
	/**
	 * `handshake` answers a request that only tests the address. `sign` gives a text's HMAC in hex.
	 */
	handshake?(body: unknown, sign: (text: string) => string): object | undefined;
}

/** Both times are in epoch milliseconds. */
export interface Period {
	from: number;
	to: number;
}

/**
 * A ListedCall is one entry of a vendor's list of calls. Many are in memory at once, so it leaves
 * the transcript to `fetch`.
 */
export interface ListedCall {
	id: string;
	/** The time is in epoch milliseconds. */
	start: number;
	isPrivate?: boolean;
	/** `fetch` returns undefined while the call has no finished transcript. */
	fetch(): Promise<FetchedCall | undefined>;
}

export interface FetchedCall extends RawCall {
	/** The flag is set here when the vendor's list does not say whether a call is private. */
	isPrivate?: boolean;
}

export interface VendorApi extends ApiAccess {
	signIns: SignIn[];
	pollMinutes: number;
	/** A call has usually been listed and transcribed this many hours after its start. */
	lateHours: number;
	/** The flag is true if each host's calls are listed apart, so the Hosts option saves requests. */
	listsByHost?: boolean;
	/**
	 * `list` yields the calls in any order, and a few may be from just outside the period. The period
	 * is at most 28 days long.
	 */
	list(api: Api, period: Period): AsyncIterable<ListedCall>;
	/**
	 * `start` is the call's start time, if it is known. The method fails as `NOT_FOUND` for an ID
	 * that the vendor does not have.
	 */
	get(api: Api, id: string, start?: number): Promise<ListedCall>;
	/**
	 * For a vendor without `webhook`, `idsIn` finds the IDs for `get` in a notification that came
	 * through n8n's own Webhook node.
	 */
	idsIn?(body: unknown): unknown[];
}

/** A vendor is a service that makes or records calls. The editor calls it a provider. */
export interface Vendor {
	/** The name is saved in workflows and given as `call.provider`, so it never changes. */
	name: string;
	displayName: string;
	/** The editor shows the description under the name. */
	description: string;
	api: VendorApi;
	webhook?: VendorWebhook;
}

export type WebhookVendor = Vendor & { webhook: VendorWebhook };
