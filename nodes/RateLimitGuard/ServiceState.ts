/** The state holds what Report has learnt about one key. Its times are on the store's clock. */
export interface ServiceState {
	pausedUntil: number;
	/** Only failures in a row are counted. */
	failures: number;
	/** `circuit` is present only while the circuit breaker is open. */
	circuit?: { probeAt: number; coolDownMs: number; isProbing: boolean };
}

/** A ServiceResponse holds what one response says about the service's health. */
export interface ServiceResponse {
	/**
	 * `throttled` means that the service named a time to come back, which says nothing about its
	 * health.
	 */
	health: 'answered' | 'throttled' | 'failed';
	pauseMs: number;
}

export interface CircuitBreaker {
	failuresToOpen: number;
	coolDownMs: number;
}

export interface Block {
	reason: 'paused' | 'circuitOpen';
	ms: number;
}

export const HEALTHY: ServiceState = { pausedUntil: 0, failures: 0 };

/**
 * The Guard forgets a key's failures, and its open circuit, after this long without a report or a
 * probe.
 */
const MEMORY_MS = 3_600_000;

/** A 5xx or a timeout is the service's fault. Any other error status is the request's. */
export function isServerFailure(status: number): boolean {
	return status >= 500 || status === 408;
}

export function serviceStateKey(key: string): string {
	return `gate:${key}`;
}

export function serviceStateTtlMs({ pausedUntil, circuit }: ServiceState, now: number): number {
	return Math.max(now, pausedUntil, circuit?.probeAt ?? 0) - now + MEMORY_MS;
}

export function blockOf({ pausedUntil, circuit }: ServiceState, now: number): Block | undefined {
	const probeAt = circuit?.probeAt ?? 0;
	const ms = Math.max(pausedUntil, probeAt) - now;
	return ms > 0 ? { reason: probeAt > now ? 'circuitOpen' : 'paused', ms } : undefined;
}

export function afterResponse(
	state: ServiceState,
	{ health, pauseMs }: ServiceResponse,
	breaker: CircuitBreaker,
	now: number,
): ServiceState {
	const pausedUntil = Math.max(state.pausedUntil, pauseMs > 0 ? now + pauseMs : 0);
	const { circuit } = state;
	// Requests that were under way when the circuit opened neither close it nor prolong it.
	if (health === 'throttled' || (circuit && !circuit.isProbing)) return { ...state, pausedUntil };
	if (health === 'answered') return { pausedUntil, failures: 0 };
	const failures = state.failures + 1;
	if (!circuit && failures < breaker.failuresToOpen) return { pausedUntil, failures };
	const { coolDownMs } = breaker;
	return {
		pausedUntil,
		failures,
		circuit: { probeAt: now + coolDownMs, coolDownMs, isProbing: false },
	};
}
