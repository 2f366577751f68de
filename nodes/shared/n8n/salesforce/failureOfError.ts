import { Failure, messageOf } from '../../Failure';
import { messagesOf, needsReconnecting } from '../internals/errorMessages';
import { dig, textOf } from '../../values';
import { failureFromErrors, LostReply } from '../../salesforce/errors';
import { INSTANCE_LOST, SIGN_IN_REFUSED, SIGN_IN_UNAVAILABLE } from './tokenLogin';

const NEVER_SENT = /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|CERT|SELF_SIGNED/;

/**
 * `failureOfError` makes a Failure of what n8n's request helper throws: a failed sign-in, a 401
 * that a refresh did not cure, or a network error.
 */
export function failureOfError(error: unknown): Failure {
	if (error instanceof Failure) return error;
	const said = messagesOf(error);
	const marked = (mark: string): string | undefined => said.find((text) => text.includes(mark));
	const refused = marked(SIGN_IN_REFUSED);
	if (refused) return new Failure('auth', 'SIGN_IN_REFUSED', refused);
	const unreachable = marked(SIGN_IN_UNAVAILABLE);
	if (unreachable) return new Failure('unavailable', 'SIGN_IN_UNAVAILABLE', unreachable);
	const lost = marked(INSTANCE_LOST);
	if (lost) return new Failure('auth', 'RECONNECT', lost);
	if (needsReconnecting(error)) {
		return new Failure(
			'auth',
			'RECONNECT',
			'Salesforce no longer accepts this sign-in (invalid_grant), or it was never connected. Open the credential and connect it. If Salesforce has frozen the user, as it does for calls through an anonymising VPN, have an admin unfreeze it first.',
		);
	}
	const code = textOf(dig(error, 'code') ?? dig(error, 'cause', 'code') ?? dig(error, 'httpCode'));
	if (code === 'EAUTH') {
		const body = dig(error, 'cause', 'body');
		const reason = [dig(body, 'error'), dig(body, 'error_description')].filter(Boolean);
		return new Failure(
			'auth',
			'SIGN_IN_REFUSED',
			`${SIGN_IN_REFUSED} (${reason.join(': ')}). Check the credential's Client ID and Secret.`,
		);
	}
	// n8n's refresh failed, so the request itself is known not to have been applied.
	if (textOf(dig(error, 'cause', 'config', 'url')).endsWith('/oauth2/token')) {
		const cause = messageOf(dig(error, 'cause'));
		return new Failure(
			'unavailable',
			'SIGN_IN_UNAVAILABLE',
			`${SIGN_IN_UNAVAILABLE}: ${cause}. Try again later.`,
		);
	}
	if (
		code === '401' ||
		dig(error, 'response', 'status') === 401 ||
		dig(error, 'cause', 'response', 'status') === 401
	) {
		return failureFromErrors([
			{
				errorCode: 'INVALID_SESSION_ID',
				message: 'the session is not valid, even after signing in again',
			},
		]);
	}
	const all = [code, ...said].join(' ');
	if (code === 'ESTATUS' || NEVER_SENT.test(all)) {
		return new Failure(
			'unavailable',
			'UNREACHABLE',
			`Salesforce could not be reached (${said[0]}). Check the network and the credential's address.`,
		);
	}
	return /timeout|timed out|ETIMEDOUT/i.test(all)
		? new LostReply('TIMEOUT', said[0])
		: new LostReply('NO_REPLY', said[0], 'dropped');
}
