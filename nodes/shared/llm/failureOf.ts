import { APIError } from 'openai';
import { Failure, messageOf, type FailureOptions } from '../Failure';
import { saysThrottled } from '../throttling/saysThrottled';
import { statedWaitMs } from '../throttling/statedWait';
import { dig, textOf } from '../values';
import { retryAfterSeconds } from '../waiting';
import { sizesInRefusal } from './statedWindow';

const MAX_SHOWN_LENGTH = 300;
export const CONTEXT_OVERFLOW_PATTERN =
	/maximum context length|context (window|size|length)|maximum (number of tokens|model length)|exceeds? the configured limit|(prompt|input) is too long/i;

function statedWaitSeconds({ headers, error }: APIError): number | undefined {
	const ms = Number(headers?.get('retry-after-ms') || NaN);
	const inHeaders = ms >= 0 ? ms / 1000 : retryAfterSeconds(headers?.get('retry-after'));
	const inBody = inHeaders === undefined ? statedWaitMs(error) : undefined;
	return inBody === undefined ? inHeaders : inBody / 1000;
}

function failureOptionsOf(error: APIError): FailureOptions {
	const { status, headers, param } = error;
	const wait = statedWaitSeconds(error);
	return {
		...(headers?.get('x-should-retry') === 'false' && { retryable: false }),
		extra: {
			status,
			...(param && { parameter: param }),
			...(wait !== undefined && { retryAfterSeconds: wait }),
		},
	};
}

function refusal(error: APIError, status: number, said: string): Failure {
	const failure = (
		category: Failure['category'],
		code: string,
		cause: string,
		fix: string,
	): Failure => new Failure(category, code, `${cause} (${said}). ${fix}`, failureOptionsOf(error));

	if (status === 401) {
		// The message leaves out the server's words, which repeat part of the key.
		const message =
			'The model server refused the API key. Check the key, organization and Base URL in the OpenAI credential.';
		return new Failure('auth', 'INVALID_API_KEY', message, failureOptionsOf(error));
	}
	if (status === 402 || [error.type, error.code].includes('insufficient_quota')) {
		const fix = 'Add credit, or raise the spending limit.';
		return failure('quota', 'INSUFFICIENT_QUOTA', 'The model account has no quota left', fix);
	}
	if (status === 413 || /request too large/i.test(said)) {
		const fix = "Waiting cannot help: raise the account's token limit, or choose another model.";
		return failure('model', 'REQUEST_TOO_LARGE', 'The request is over the limit by itself', fix);
	}
	if (status === 429 || (status < 500 && saysThrottled(error.error))) {
		const fix = 'Try again later, or lower Parallel Requests.';
		return failure('rateLimit', 'RATE_LIMITED', 'The model server is limiting requests', fix);
	}
	if (error.code === 'context_length_exceeded' || CONTEXT_OVERFLOW_PATTERN.test(said)) {
		const fix = 'Choose a larger model or fewer fields.';
		const overflow = failure(
			'model',
			'CONTEXT_OVERFLOW',
			'The call is too long for the model',
			fix,
		);
		Object.assign(overflow.extra, sizesInRefusal(error.error, error.message));
		return overflow;
	}
	if (
		error.code === 'json_validate_failed' ||
		/failed to (parse input|generate json)/i.test(said)
	) {
		// The message leaves out the server's words, which quote the model and therefore the call.
		const message =
			"The model server could not read its model's answer as JSON. Try again, or choose another model.";
		return new Failure('model', 'UNREADABLE_ANSWER', message, {
			...failureOptionsOf(error),
			retryable: true,
		});
	}
	if (error.code === 'content_filter') {
		const fix = 'Review the call, or try another model.';
		return failure('model', 'MODEL_REFUSED', 'A content filter stopped the request', fix);
	}
	if (status === 403) {
		const fix = 'Give the key access to this model, or choose another.';
		return failure('auth', 'MODEL_FORBIDDEN', 'The model server denied access', fix);
	}
	if (status === 404 || status < 400) {
		const fix = "Check the Model, and the credential's Base URL, which usually ends in /v1.";
		return failure('validation', 'MODEL_NOT_FOUND', 'The model was not found', fix);
	}
	if (status >= 500 || status === 408 || status === 409) {
		return failure('unavailable', 'SERVER_ERROR', 'The model server failed', 'Try again later.');
	}
	const fix = "Check the Model and the node's options.";
	return failure('model', 'REQUEST_REFUSED', 'The model server refused the request', fix);
}

/**
 * `failureOf` turns an error of the SDK into a failure that says what to do. The error itself is
 * not kept, since it can hold secrets.
 */
export function failureOf(error: unknown, withoutSecrets: (text: string) => string): Failure {
	if (error instanceof Failure) return error;
	const shown = (text: string): string =>
		withoutSecrets(text).slice(0, MAX_SHOWN_LENGTH).replace(/\s+/g, ' ').replace(/\.$/, '');
	if (error instanceof APIError && error.status) {
		return refusal(error, error.status, shown(error.message));
	}
	const cause = dig(error, 'cause') ?? error;
	return new Failure(
		'unavailable',
		'CONNECTION_FAILED',
		`No complete reply came from the model server (${shown(messageOf(cause) || textOf(dig(cause, 'code')))}). Check the credential's Base URL, or try again later.`,
	);
}

export function timedOut(timeoutMs: number): Failure {
	return new Failure(
		'unavailable',
		'TIMEOUT',
		`The model server did not answer within ${timeoutMs / 1000} s. Try again, or raise Request Timeout.`,
	);
}
