import { statusInMessage } from '../../../shared/n8n/internals/errorMessages';
import { saysThrottled } from '../../../shared/throttling/saysThrottled';
import { dig, isObject, textOf } from '../../../shared/values';
import type { RefusedItem } from '../../refusals';
import { isServerFailure, type ServiceResponse } from '../../ServiceState';
import { errorIn } from './errorIn';
import { requestedPauseMs, type Headers } from './requestedPauseMs';

/** A mistaken header must not stop every workflow for longer than a day. */
const MAX_PAUSE_MS = 86_400_000;
/** This pause applies to a 429, or another throttled response, that names no time. */
const DEFAULT_PAUSE_MS = 5000;

/** The HTTP Request node and n8n's other nodes put the response at these paths in an item. */
const RESPONSE_PATHS = [
	[],
	['error'],
	['error', 'response'],
	['error', 'cause'],
	['error', 'cause', 'response'],
	['details'],
];

const STATUS_BY_CATEGORY = new Map([
	['rateLimit', 429],
	['quota', 429],
	['unavailable', 503],
	['unknownOutcome', 503],
]);

function statusOf(item: unknown): number | undefined {
	const category = dig(item, 'details', 'category');
	if (typeof category === 'string') return STATUS_BY_CATEGORY.get(category) ?? 400;
	const candidates = RESPONSE_PATHS.flatMap((path) => {
		const place = dig(item, ...path);
		// A body can have a "status" of its own, such as an order's.
		const isResponse = path.length > 0 || isObject(dig(place, 'headers'));
		return ['statusCode', 'httpCode', ...(isResponse ? ['status'] : [])].map((name) =>
			dig(place, name),
		);
	});
	const status = candidates.map(textOf).find((text) => /^[1-5]\d\d$/.test(text));
	if (status) return Number(status);
	// Most of n8n's nodes keep only the message of an error.
	return statusInMessage(textOf(dig(item, 'error', 'message') ?? dig(item, 'error')));
}

function headersOf(item: unknown): Headers {
	const headers = RESPONSE_PATHS.map((path) => dig(item, ...path, 'headers')).find(isObject) ?? {};
	return new Map(
		Object.entries(headers).map(([name, value]) => [
			name.toLowerCase(),
			textOf([value].flat()[0]).trim(),
		]),
	);
}

/**
 * `errorOf` returns what the service said about a failure, without the input that n8n merges into a
 * failed item.
 */
function errorOf(item: unknown, status: number | undefined): unknown {
	// This package's own nodes have already put their failures into categories.
	if (dig(item, 'details', 'category') !== undefined) return undefined;
	const isFull = dig(item, 'statusCode') !== undefined || isObject(dig(item, 'headers'));
	const body = (isFull ? (dig(item, 'body') ?? dig(item, 'data')) : undefined) ?? item;
	if (status === undefined || status < 400) return errorIn(body);
	return body === item ? (dig(item, 'error') ?? item) : body;
}

function isErrorResponse(item: unknown, status: number | undefined): boolean {
	return status === undefined ? Boolean(dig(item, 'error')) : status >= 400;
}

/** The item may be a full response, a bare body, or the output of a failed node. */
export function readResponse(item: unknown): ServiceResponse {
	const status = statusOf(item);
	const isError = isErrorResponse(item, status);
	const reportedError = errorOf(item, status);
	const isThrottled = status === 429 || saysThrottled(reportedError);
	// A wait in the body counts only for throttling or a 5xx. In any other refusal, "try again in a
	// day" concerns that one request.
	const error = isThrottled || Number(status) >= 500 ? reportedError : undefined;
	const ownSeconds = dig(item, 'details', 'retryAfterSeconds');
	const askedMs =
		typeof ownSeconds === 'number'
			? ownSeconds * 1000
			: requestedPauseMs(headersOf(item), { isError: isError || isThrottled, isThrottled, error });
	const pauseMs = Math.ceil(
		Math.min(MAX_PAUSE_MS, askedMs ?? (isThrottled ? DEFAULT_PAUSE_MS : 0)),
	);
	if (isThrottled) return { health: askedMs === undefined ? 'failed' : 'throttled', pauseMs };
	const isDown = status === undefined ? isError : isServerFailure(status);
	return { health: isDown ? 'failed' : 'answered', pauseMs };
}

/** `refusalIn` returns undefined for a response that served its item. */
export function refusalIn(item: unknown, { pauseMs }: ServiceResponse): RefusedItem | undefined {
	const status = statusOf(item);
	// Some services throttle with a 503 that names a time to come back.
	const isThrottled =
		status === 429 || (status === 503 && pauseMs > 0) || saysThrottled(errorOf(item, status));
	return isThrottled || isErrorResponse(item, status)
		? { isThrottled, status, pauseMs }
		: undefined;
}
