import type { Category } from '../Failure';

/**
 * A passing fault is a temporary one, which is likely to go away with no change to the call or the
 * workflow.
 */
export interface PassingFault {
	/**
	 * With the cause `model` or `service`, every other call would fail too. With `call`, only this
	 * one fails.
	 */
	cause: 'model' | 'service' | 'call';
	/** The service has said that it will be back after this time. */
	waitMs?: number;
}

export interface FailureFacts {
	category: Category;
	code: string;
	retryable: boolean;
	retryAfterSeconds?: unknown;
	service?: unknown;
}

/**
 * These refusals do not pass by themselves. Somebody has to grant a permission or choose a
 * credential.
 */
const NO_ACCESS = /^(?:INSUFFICIENT_ACCESS|NO_PERMISSION|OPT_OUT_NOT_WRITABLE|NO_CREDENTIAL)/;
const LASTING = ['QUERY_TIMEOUT', 'CANCELLED'];

function causeOf({ category, code, retryable }: FailureFacts): 'service' | 'call' | undefined {
	if (LASTING.includes(code) || NO_ACCESS.test(code)) return undefined;
	if (code === 'NOT_READY' || ['conflict', 'unknownOutcome'].includes(category)) return 'call';
	// A refused credential counts as an outage, because somebody can fix it at any time without
	// changing the workflow.
	if (['unavailable', 'rateLimit', 'quota', 'auth'].includes(category)) return 'service';
	return retryable ? 'call' : undefined;
}

/** `passingFaultOf` returns undefined for a failure that would only happen again. */
export function passingFaultOf(failure: FailureFacts): PassingFault | undefined {
	const cause = causeOf(failure);
	const waitMs = Number(failure.retryAfterSeconds) * 1000 || undefined;
	return (
		cause && { cause: failure.service === 'model' && cause === 'service' ? 'model' : cause, waitMs }
	);
}
