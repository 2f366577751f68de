export interface Window {
	limit: number;
	ms: number;
}

/** One item's wish to spend `cost` in every one of its key's windows. */
export interface Demand {
	key: string;
	cost: number;
	windows: Window[];
}

export interface Decision {
	allowed: boolean;
	/** What is left in the tightest window. */
	remaining: number;
	retryAfterMs: number;
}

export interface Reading {
	/** The store's own clock, in epoch milliseconds, which every worker shares. */
	now: number;
	values: Array<string | null>;
}

/** What executions share. Each method is atomic, and everything in it expires. */
export interface Store {
	/** Decides in order. A refused demand spends nothing. */
	take(demands: Demand[]): Promise<Decision[]>;
	/** Takes all the keys or none, which is why claims cannot deadlock. */
	claim(keys: string[], owner: string, ttlMs: number): Promise<boolean>;
	/** False when any of the keys is no longer the owner's. */
	renew(keys: string[], owner: string, ttlMs: number): Promise<boolean>;
	release(keys: string[], owner: string): Promise<void>;
	read(keys: string[]): Promise<Reading>;
	/** Writes only if the key still holds `expected`. Null stands for no value. */
	swap(key: string, expected: string | null, next: string | null, ttlMs: number): Promise<boolean>;
}

/**
 * Spending within one thousandth of a window is kept as one entry, dated at its latest. That
 * bounds a counter's size, and can only make it stricter.
 */
export const ENTRIES_PER_WINDOW = 1000;

/** The code of the failure that a store gives when it cannot be reached. */
export const STORE_UNREACHABLE = 'STORE_UNREACHABLE';
