export interface RateWindow {
	limit: number;
	ms: number;
}

/** One item asks to spend `cost` in every one of its key's windows. */
export interface LimitRequest {
	key: string;
	cost: number;
	windows: RateWindow[];
}

export interface LimitDecision {
	allowed: boolean;
	/** `remaining` is what is left of the limit in the tightest window. */
	remaining: number;
	retryAfterMs: number;
}

export interface StoredValues {
	/** The time is in epoch milliseconds, on the store's own clock, which every worker shares. */
	now: number;
	values: Array<string | null>;
}

/** These writes are made together or not at all. */
export interface StoreChanges {
	/** A value of null removes the key. */
	values: Array<[key: string, value: string | null]>;
	lists: Array<[list: string, member: string, isListed: boolean]>;
	/** The lifetime applies to every value and member that is written. */
	ttlMs: number;
	/** Durable changes must outlast a power cut, which costs a wait for the disk. */
	isDurable?: boolean;
}

/**
 * A store holds what executions share. Everything in it expires. `claim`, `renew`, `release`,
 * `swap` and `commit` are atomic as a whole; `take` and `read` are atomic only for each of their
 * entries.
 */
export interface Store {
	/**
	 * The requests are decided in order, and a refused one spends nothing. In a long list, another
	 * caller's requests can come in between, and a failure leaves the earlier ones spent.
	 */
	take(requests: LimitRequest[]): Promise<LimitDecision[]>;
	/** A claim takes all the keys or none, which is why claims cannot deadlock. */
	claim(keys: string[], owner: string, ttlMs: number): Promise<boolean>;
	/** The result is false when any of the keys is no longer the owner's. */
	renew(keys: string[], owner: string, ttlMs: number): Promise<boolean>;
	release(keys: string[], owner: string): Promise<void>;
	/** In a long list, the values may be from different moments. */
	read(keys: string[]): Promise<StoredValues>;
	/** A swap writes only if the key still holds `expected`. Null stands for no value. */
	swap(key: string, expected: string | null, next: string | null, ttlMs: number): Promise<boolean>;
	/** A commit makes all the changes if the key still holds `expected`, or else none. */
	commit(key: string, expected: string | null, changes: StoreChanges): Promise<boolean>;
	/** The members that expire soonest come first. */
	members(list: string): Promise<string[]>;
	/**
	 * A store that the user configures, such as Redis, lists here the settings that can lose data,
	 * and how to fix each.
	 */
	dataLossRisks?(): Promise<string[]>;
}

/**
 * A counter keeps all the spending within one thousandth of a window as one entry, dated at the
 * latest of it. That bounds the counter's size, and can only make the limit stricter.
 */
export const ENTRIES_PER_WINDOW = 1000;

/** A store's failure has this code when the store cannot be reached. */
export const STORE_UNREACHABLE = 'STORE_UNREACHABLE';
/** The store on disk fails with this code when the disk is full or read-only. */
export const STORE_UNWRITABLE = 'STORE_UNWRITABLE';
