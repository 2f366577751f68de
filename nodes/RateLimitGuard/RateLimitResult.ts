import { Failure } from '../shared/Failure';
import type { Batch } from '../shared/n8n/Batch';

/** These are the indexes of the two outputs. */
const [ALLOWED, LIMITED] = [0, 1];

export type RateLimitReason =
	'limit' | 'paused' | 'circuitOpen' | 'probe' | 'quotaWarning' | 'quotaHold' | 'storeUnavailable';

/** The node adds this result to each item as `rateLimit`. */
export type RateLimitResult = {
	allowed: boolean;
	/** `remaining` is null when the item was not counted against a limit. */
	remaining: number | null;
	/** The wait is in whole seconds, as a Retry-After header needs it. */
	retryAfterSeconds: number;
	reason: RateLimitReason | null;
};

export function passed(
	remaining: number | null,
	reason: RateLimitReason | null = null,
): RateLimitResult {
	return { allowed: true, remaining, retryAfterSeconds: 0, reason };
}

export function limited(
	reason: RateLimitReason,
	retryAfterMs: number,
	remaining = 0,
): RateLimitResult {
	return { allowed: false, remaining, retryAfterSeconds: Math.ceil(retryAfterMs / 1000), reason };
}

export const UNCOUNTED = passed(null, 'storeUnavailable');

const CAUSES: Partial<Record<RateLimitReason, [code: string, cause: string]>> = {
	paused: ['PAUSED', 'The service asked for a pause'],
	circuitOpen: ['CIRCUIT_OPEN', 'The service keeps failing'],
	quotaHold: ['QUOTA_HOLD', "The org's daily API quota is nearly spent"],
};

export function rateLimitFailure({ reason, retryAfterSeconds }: RateLimitResult): Failure {
	const [code, cause] = (reason && CAUSES[reason]) ?? ['RATE_LIMITED', 'The rate limit is reached'];
	const category = reason === 'quotaHold' ? 'quota' : 'rateLimit';
	return new Failure(category, code, `${cause}. Try again in ${retryAfterSeconds} s.`, {
		extra: { retryAfterSeconds },
	});
}

export function route(
	batch: Batch,
	index: number,
	result: RateLimitResult,
	failsWhenLimited: boolean,
): void {
	if (result.allowed || !failsWhenLimited)
		batch.succeed(index, result, result.allowed ? ALLOWED : LIMITED);
	else batch.fail(index, rateLimitFailure(result));
}
