import type { Category } from '../Failure';
import { passingFaultOf, type PassingFault } from '../inbox/PassingFault';
import { dig, isObject, textOf } from '../values';
import {
	isNetworkMessage,
	messagesOf,
	needsReconnecting,
	statusInMessage,
} from './internals/errorMessages';

function categoryOfStatus(status?: number): Category | undefined {
	if (status === 401) return 'auth';
	if (status === 429) return 'rateLimit';
	return status === 408 || Number(status) >= 500 ? 'unavailable' : undefined;
}

/**
 * `faultOfError` returns the temporary fault, if any, behind the error that ended an execution. The
 * error may come from any node of the workflow.
 */
export function faultOfError(error: unknown): PassingFault | undefined {
	const own = dig(error, 'context', 'passingFault');
	if (isObject(own)) return own as unknown as PassingFault;
	if (own === null) return undefined;
	const [httpCode, message] = [dig(error, 'httpCode'), dig(error, 'message')].map(textOf);
	const isUnreachable = [httpCode, message, ...messagesOf(error)].some(isNetworkMessage);
	const category =
		categoryOfStatus(Number(httpCode) || statusInMessage(message)) ??
		(needsReconnecting(error) ? 'auth' : undefined) ??
		(isUnreachable ? 'unavailable' : undefined);
	return category && passingFaultOf({ category, code: httpCode, retryable: true });
}
