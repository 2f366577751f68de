import { Failure, messageOf } from '../Failure';
import { dig, textOf } from '../values';
import { STORE_UNREACHABLE } from './Store';

/**
 * A server gives these replies while it is starting, busy, full or failing over. Any other error
 * reply will come again.
 */
const PASSING_REPLY =
	/\b(?:LOADING|BUSY|MASTERDOWN|TRYAGAIN|READONLY|NOREPLICAS|OOM|MISCONF|UNBLOCKED)\b|max number of clients/;
const TLS_FAULT =
	/CERT|^ERR_(?:TLS|SSL)_|^UNABLE_TO_|^EPROTO$|^HOSTNAME_MISMATCH$|^INVALID_(?:CA|PURPOSE)$/;

/**
 * `fixFor` returns the fix for a fault that waiting does not end, or undefined for one that may
 * pass.
 */
function fixFor(error: unknown): string | undefined {
	const message = messageOf(error);
	if (TLS_FAULT.test(textOf(dig(error, 'code'))))
		return "Check the credential's SSL setting and the server's certificate. NODE_EXTRA_CA_CERTS adds a private authority.";
	const name = error instanceof Error ? error.name : '';
	if (name === 'ParserError') return 'Check that the host and port are those of a Redis server.';
	if (name !== 'ReplyError' || PASSING_REPLY.test(message)) return undefined;
	if (/\b(?:MOVED|ASK|CROSSSLOT|CLUSTERDOWN)\b|cluster/i.test(message))
		return 'Use a single server, not a cluster.';
	return 'Check its user, password and database number, and that the user may run scripts, TIME and the commands for strings, keys and sorted sets.';
}

/**
 * Only a temporary fault counts as Redis being down, because "Let Items Pass" would hide a lasting
 * one for good.
 */
export function redisFailure(error: unknown): Failure {
	const [message, fix] = [messageOf(error), fixFor(error)];
	if (fix)
		return new Failure(
			'auth',
			'STORE_REFUSED',
			`Redis refused the credential (${message}). ${fix}`,
		);
	return new Failure(
		'unavailable',
		STORE_UNREACHABLE,
		`Redis cannot be used (${message || 'no connection'}). Check that it is running and that the credential names it.`,
	);
}
