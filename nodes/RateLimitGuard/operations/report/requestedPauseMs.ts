import { statedWaitMs, parseWaitMs } from '../../../shared/throttling/statedWait';

/** The header names are in lower case. */
export type Headers = Map<string, string>;

const MAX_VALUE_LENGTH = 500;

interface Allowance {
	remaining: string | undefined;
	ms: number | undefined;
}

/**
 * `combinedAllowances` reads the two forms in the IETF drafts: `limit=10, remaining=0, reset=5`,
 * and `"day";r=0;t=5, "minute";r=3;t=1`.
 */
function combinedAllowances(header: string, now: number): Allowance[] {
	return header.split(/,(?=\s*[^,=;]+;)/).map((policy) => ({
		remaining: /\b(?:r|remaining)=(\d+)/.exec(policy)?.[1],
		ms: parseWaitMs(/\b(?:t|reset)=([\d.]+)/.exec(policy)?.[1], now),
	}));
}

function allowancesOf(headers: Headers, now: number): Allowance[] {
	return [...headers].flatMap(([name, value]): Allowance[] => {
		if (name === 'ratelimit') return combinedAllowances(value, now);
		if (!/rate-?limit/.test(name)) return [];
		const sibling = (word: string): string | undefined =>
			headers.get(name.replace(/reset(?:-after)?|interval-milliseconds/, word));
		if (name.endsWith('interval-milliseconds'))
			return [{ remaining: sibling('remaining'), ms: parseWaitMs(value, now, 1) }];
		return name.includes('reset')
			? [{ remaining: sibling('remaining'), ms: parseWaitMs(value, now) }]
			: [];
	});
}

/**
 * `requestedPauseMs` returns the pause in milliseconds that the headers or the error in the body
 * ask for, or undefined if they name none.
 */
export function requestedPauseMs(
	given: Headers,
	response: { isError: boolean; isThrottled: boolean; error: unknown },
): number | undefined {
	const headers = new Map([...given].filter(([, value]) => value.length <= MAX_VALUE_LENGTH));
	// Reset times are measured against the service's own clock, if the response has a Date header.
	const now = Date.parse(headers.get('date') ?? '') || Date.now();
	const retryAfterMs =
		parseWaitMs(headers.get('retry-after-ms'), now, 1) ??
		parseWaitMs(headers.get('retry-after'), now);
	// On a success, Retry-After says when to poll and not when to stop.
	if (response.isError && retryAfterMs !== undefined) return retryAfterMs;

	const stated = statedWaitMs(response.error, now);
	if (stated !== undefined) return stated;

	const allowances = allowancesOf(headers, now);
	const resets = (some: Allowance[]): number[] => some.flatMap(({ ms }) => ms ?? []);
	const spent = resets(allowances.filter(({ remaining }) => remaining && Number(remaining) <= 0));
	if (spent.length > 0) return Math.max(...spent);
	const unexplained = response.isThrottled ? resets(allowances) : [];
	return unexplained.length > 0 ? Math.min(...unexplained) : undefined;
}
