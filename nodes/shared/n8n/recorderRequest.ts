import type {
	IExecuteFunctions,
	IHttpRequestOptions,
	IN8nHttpFullResponse,
	ITriggerFunctions,
} from 'n8n-workflow';
import { Failure } from '../Failure';
import type { Request, VendorConnection } from '../recorders/fetching/Api';
import type { Reply } from '../recorders/fetching/ApiAccess';
import { signInRefused, UNREACHABLE } from '../recorders/fetching/refusals';
import { dig, textOf } from '../values';
import { cancelled } from '../waiting';
import { messagesOf, needsReconnecting } from './internals/errorMessages';
import { withExpressions } from './internals/withExpressions';

type Context = IExecuteFunctions | ITriggerFunctions;

const NETWORK_ERROR =
	/\b(?:E[A-Z_]{4,}|CERT_[A-Z_]+)\b|timeout|timed out|socket hang up|certificate|could not be reached/i;

/**
 * n8n throws for a 401, a failed sign-in and a request without a reply. Its error can hold the
 * headers.
 */
function failureOf(displayName: string, error: unknown): Failure {
	const status = Number(dig(error, 'httpCode') ?? dig(error, 'response', 'status'));
	const isRefusal =
		/invalid_(?:grant|client)|refused the sign-in|AADSTS|Entra|authorization grant/i.test(
			messagesOf(error).join(),
		);
	if (status === 401 || status === 400 || isRefusal || needsReconnecting(error))
		return signInRefused(displayName);
	const told = [
		textOf(dig(error, 'code')),
		textOf(dig(error, 'httpCode')),
		...messagesOf(error),
	].join(' ');
	const cause = NETWORK_ERROR.exec(told)?.[0] ?? messagesOf(error)[0];
	return new Failure(
		'unavailable',
		UNREACHABLE,
		`${displayName} could not be reached (${cause}). Check the network, and try again.`,
	);
}

async function send(context: Context, request: Request, credential?: string): Promise<Reply> {
	const { url, body, headers, timeoutMs, isSigned } = request;
	const options: IHttpRequestOptions = {
		method: body ? 'POST' : 'GET',
		url,
		body: body && JSON.stringify(body),
		headers: { ...(body && { 'Content-Type': 'application/json' }), ...headers },
		encoding: 'text',
		returnFullResponse: true,
		ignoreHttpStatusErrors: { ignore: true, except: [401] },
		// n8n would send the token along to another host.
		disableFollowRedirect: true,
		timeout: timeoutMs,
	};
	const { helpers } = context;
	const reply = (await (isSigned && credential
		? withExpressions(
				context,
				async () => await helpers.httpRequestWithAuthentication.call(context, credential, options),
			)
		: helpers.httpRequest(options))) as IN8nHttpFullResponse;
	return { status: reply.statusCode, headers: reply.headers, body: reply.body };
}

/**
 * `senderThroughN8n` sends a provider's requests through n8n, which signs them with the credential
 * of that type.
 */
export function senderThroughN8n(
	context: Context,
	{
		displayName,
		credential,
		signal,
	}: { displayName: string; credential?: string; signal?: AbortSignal },
): VendorConnection['send'] {
	return async (request) =>
		await send(context, request, credential).catch((error: unknown) => {
			throw signal?.aborted ? cancelled() : failureOf(displayName, error);
		});
}
