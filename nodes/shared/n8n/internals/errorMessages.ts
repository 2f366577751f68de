import { messageOf } from '../../Failure';
import { dig, textOf } from '../../values';

/*
 * n8n keeps only the English message of some errors. If its wording changes, the functions in this
 * file match nothing, and their callers treat the error's cause as unknown.
 */

/**
 * `statusInMessage` returns the HTTP status behind the message that one of n8n's own nodes failed
 * with: 429, or 400 for any other 4xx.
 */
export function statusInMessage(message: string): number | undefined {
	if (/too many requests|spacing your requests|rate limit/i.test(message)) return 429;
	const isRefusal =
		/^(?:Bad request|Authorization failed|Forbidden|The resource you are requesting)/;
	return isRefusal.test(message) ? 400 : undefined;
}

/** n8n wraps an error from a credential, and moves the message that it had into a list. */
export function messagesOf(error: unknown): string[] {
	const earlier = dig(error, 'messages');
	return [messageOf(error), ...(Array.isArray(earlier) ? earlier.map(textOf) : [])];
}

/**
 * A credential needs reconnecting if the error says that it was never connected, or that its
 * refresh token is revoked.
 */
export function needsReconnecting(error: unknown): boolean {
	return messagesOf(error).some((text) =>
		/needs to be reconnected|credentials not connected/.test(text),
	);
}

/** n8n's database gives these messages when it is unreachable or overloaded. */
export function isDatabaseMessage(message: string): boolean {
	return /Connection terminated|terminating connection|the database system is|Driver not Connected|timeout exceeded when trying to connect|SQLITE_BUSY/i.test(
		message,
	);
}

/** n8n gives these messages when a node's credential is deleted, or was never chosen. */
export function isMissingCredential(message: string): boolean {
	return /Credential with ID .* does not exist|does not have any credentials|Credentials not found/.test(
		message,
	);
}

/** The pattern matches Node's error codes and n8n's wording for a server that gave no answer. */
export function isNetworkMessage(message: string): boolean {
	return /\b(?:ECONN(?:REFUSED|RESET|ABORTED)|ETIMEDOUT|E(?:HOST|NET)UNREACH|EAI_AGAIN|ENOTFOUND)\b|socket hang up|service refused the connection|connection timed out/i.test(
		message,
	);
}
