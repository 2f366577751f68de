import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from './Failure';

export const MAX_ATTEMPTS = 3;
const BASE_BACKOFF_MS = 400;
/** A longer Retry-After fails the item at once, so that it does not hold a worker. */
const MAX_RETRY_WAIT_MS = 60_000;

export function cancelled(): Failure {
	return new Failure('unavailable', 'CANCELLED', 'The execution was cancelled. Run it again.', {
		retryable: false,
	});
}

export async function wait(ms: number, signal?: AbortSignal): Promise<void> {
	await sleep(Math.max(0, ms), undefined, { signal }).catch(() => {
		throw cancelled();
	});
}

export function backoffMs(attempt: number): number {
	return BASE_BACKOFF_MS * 2 ** (attempt - 1) * (0.5 + Math.random() / 2);
}

/** HTTP clients time only the wait for headers, so a stalled body needs a deadline around them. */
export async function withDeadline<T>(
	work: Promise<T>,
	ms: number,
	timedOut: () => Error,
): Promise<T> {
	let timer: NodeJS.Timeout | undefined;
	const deadline = new Promise<never>((_, reject) => {
		timer = setTimeout(() => reject(timedOut()), ms);
	});
	return await Promise.race([work, deadline]).finally(() => clearTimeout(timer));
}

/**
 * `withRetries` repeats one request while it fails in a way that `mayRepeat` accepts. No retry
 * library is used, because those wait out their backoff even when the execution is cancelled.
 */
export async function withRetries<T>(
	send: () => Promise<T>,
	signal: AbortSignal | undefined,
	mayRepeat: (failure: Failure) => boolean = (failure) => failure.retryable,
	attempt = 1,
): Promise<T> {
	return await send().catch(async (error: unknown) => {
		if (!(error instanceof Failure) || attempt >= MAX_ATTEMPTS || !mayRepeat(error)) throw error;
		const toldMs = Number(error.extra.retryAfterSeconds ?? 0) * 1000;
		if (toldMs > MAX_RETRY_WAIT_MS) throw error;
		await wait(toldMs + backoffMs(attempt), signal);
		return await withRetries(send, signal, mayRepeat, attempt + 1);
	});
}

/** A Retry-After header holds either seconds or an HTTP date. */
export function retryAfterSeconds(header: unknown, now = Date.now()): number | undefined {
	const text = String(header ?? '').trim();
	if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
	const date = /[a-z]/i.test(text) ? Date.parse(text) : NaN;
	return Number.isNaN(date) ? undefined : Math.max(0, (date - now) / 1000);
}
