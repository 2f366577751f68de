import { Failure, invalid } from '../../Failure';
import { statedWaitMs, parseWaitMs } from '../../throttling/statedWait';
import { dig, preview, textOf } from '../../values';
import type { Reply } from './ApiAccess';

export const NOT_FOUND = 'NOT_FOUND';
export const NO_PERMISSION = 'NO_PERMISSION';
export const REFUSED = 'RECORDER_REFUSED';
export const UNAVAILABLE = 'RECORDER_UNAVAILABLE';
export const UNREACHABLE = 'RECORDER_UNREACHABLE';
const SIGN_IN_REFUSED = 'SIGN_IN_REFUSED';

const MAX_REASON_LENGTH = 200;
const UNSTATED_WAIT_SECONDS = 1;

/**
 * `vendorErrorMessage` finds the vendor's own error message in any of the usual places in a reply's
 * body.
 */
export function vendorErrorMessage({ status, body }: Reply): string {
	const places = [
		['message'],
		['error', 'message'],
		['errors', 0, 'message'],
		['errors', 0],
		['message', 0],
		['detail', 'message'],
		['detail', 0, 'msg'],
		['detail'],
	];
	const reason = places.map((path) => textOf(dig(body, ...path))).find(Boolean);
	return reason?.slice(0, MAX_REASON_LENGTH) ?? `HTTP ${status}`;
}

export function signInRefused(vendor: string): Failure {
	return new Failure(
		'auth',
		SIGN_IN_REFUSED,
		`${vendor} refused the credential. Its key may be revoked or its sign-in expired: open it, and renew or reconnect it.`,
	);
}

export function noPermission(vendor: string, reason: string): Failure {
	return new Failure('auth', NO_PERMISSION, `${vendor} refused access (${reason}).`);
}

export function noSuchCall(vendor: string, id: string): Failure {
	return invalid(
		NOT_FOUND,
		`${vendor} has no call ${preview(id)} that this credential can see. Check the Call ID and the Provider.`,
	);
}

export function throttled(vendor: string, { headers, body }: Reply): Failure {
	const retryAfter = textOf(headers['retry-after'] ?? headers['ratelimit-reset']);
	const ms = parseWaitMs(retryAfter, Date.now()) ?? statedWaitMs(body);
	const retryAfterSeconds = ms === undefined ? UNSTATED_WAIT_SECONDS : Math.ceil(ms / 1000);
	const when = ms === undefined ? 'later' : `after ${new Date(Date.now() + ms).toISOString()}`;
	return new Failure(
		'rateLimit',
		'RATE_LIMITED',
		`${vendor}'s limit of requests is reached. Try again ${when}.`,
		{
			extra: { retryAfterSeconds },
		},
	);
}

export function failureOfStatus(vendor: string, reply: Reply): Failure | undefined {
	const { status } = reply;
	if (status < 400) return undefined;
	if (status === 401) return signInRefused(vendor);
	if (status === 403) return noPermission(vendor, vendorErrorMessage(reply));
	if (status === 429) return throttled(vendor, reply);
	if (status >= 500 || status === 408)
		return new Failure(
			'unavailable',
			UNAVAILABLE,
			`${vendor} is failing (${vendorErrorMessage(reply)}). Try again later.`,
		);
	return invalid(
		status === 404 ? NOT_FOUND : REFUSED,
		`${vendor} refused the request (${vendorErrorMessage(reply)}).`,
	);
}

/**
 * `ignoreFailureCodes` makes a `catch` handler that gives undefined for a failure with one of these
 * codes.
 */
export function ignoreFailureCodes(...codes: string[]): (error: unknown) => undefined {
	return (error) => {
		if (error instanceof Failure && codes.includes(error.code)) return undefined;
		throw error;
	};
}

/** Fetching ends after a failure that the next call would meet too. */
export function endsFetching({ category, code }: Failure): boolean {
	return category === 'rateLimit' || [SIGN_IN_REFUSED, UNREACHABLE, 'CANCELLED'].includes(code);
}
