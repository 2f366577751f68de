import type {
	IExecuteFunctions,
	IHttpRequestMethods,
	ILoadOptionsFunctions,
	IN8nHttpFullResponse,
	IWebhookFunctions,
} from 'n8n-workflow';
import type { Failure } from '../../Failure';
import { withoutCancel } from '../internals/withoutCancel';
import { textOf, type JsonObject } from '../../values';
import { cancelled, withDeadline, withRetries } from '../../waiting';
import { failureFromResponse, LostReply } from '../../salesforce/errors';
import type { ApiRequest, ApiUsage, Transport } from '../../salesforce/Transport';
import { failureOfError } from './failureOfError';

export type NodeContext = IExecuteFunctions | ILoadOptionsFunctions | IWebhookFunctions;

/**
 * This transport sends requests through n8n's helper, which signs in, and refreshes and stores
 * tokens.
 */
export class N8nTransport implements Transport {
	calls = 0;
	usage?: ApiUsage;
	instanceUrl = '';
	readonly signal?: AbortSignal;

	constructor(
		private readonly context: NodeContext,
		private readonly credentialType: string,
		private readonly timeoutMs: number,
	) {
		if ('getExecutionCancelSignal' in context) this.signal = context.getExecutionCancelSignal();
	}

	async send<T>(request: ApiRequest): Promise<T> {
		const isRepeatable = request.isRepeatable ?? request.method === 'GET';
		const mayRepeat = (failure: Failure): boolean => {
			if (failure instanceof LostReply) return isRepeatable;
			// A token from a parallel refresh can itself have expired; the next try gets its own.
			return failure.retryable || failure.code === 'INVALID_SESSION_ID';
		};
		return (await withRetries(
			async () => await this.sendOnce({ ...request, isRepeatable }),
			request.outlastsCancel ? undefined : this.signal,
			mayRepeat,
		)) as T;
	}

	private async sendOnce(request: ApiRequest): Promise<unknown> {
		const { method, url, body, headers, isRepeatable, answersText, outlastsCancel } = request;
		const signal = outlastsCancel ? undefined : this.signal;
		if (signal?.aborted) throw cancelled();
		this.calls++;
		const send = async (context: NodeContext): Promise<unknown> =>
			await context.helpers.httpRequestWithAuthentication.call(context, this.credentialType, {
				method: method as IHttpRequestMethods,
				url: this.instanceUrl + url,
				body,
				headers: {
					Accept: 'application/json',
					...(body && { 'content-type': 'application/json' }),
					...headers,
				},
				returnFullResponse: true,
				ignoreHttpStatusErrors: { ignore: true, except: [401] },
				// A redirect would carry the token to another host.
				disableFollowRedirect: true,
				timeout: this.timeoutMs,
			});
		const sent = (
			outlastsCancel ? withoutCancel(this.context, send) : send(this.context)
		) as Promise<IN8nHttpFullResponse>;
		const timedOut = (): Failure =>
			new LostReply('TIMEOUT', `none within ${this.timeoutMs / 1000} s`);
		const reply = await withDeadline(sent, this.timeoutMs, timedOut).catch((error: unknown) => {
			if (!signal?.aborted) throw failureOfError(error);
			// Cancelling does not undo a write that is under way, so its outcome is unknown.
			throw isRepeatable ? cancelled() : new LostReply('NO_REPLY', 'cancelled', 'running');
		});
		this.noteUsage(reply.headers);
		const isJson = typeof reply.body === 'object' && reply.body !== null;
		if (reply.statusCode === 204 || (reply.statusCode < 300 && isJson)) return reply.body;
		if (answersText && reply.statusCode < 300) return textOf(reply.body);
		// Salesforce's gateway answers 420 when it has lost the way to the org, perhaps in mid-write.
		if (reply.statusCode === 420 && !isRepeatable)
			throw new LostReply('NO_REPLY', 'HTTP 420', 'running');
		throw failureFromResponse(reply.statusCode, reply.body, reply.headers);
	}

	private noteUsage(headers: JsonObject): void {
		// The pattern is anchored, because "per-app-api-usage" ends in the same name.
		const found = /(?:^|[;,] *)api-usage=(\d+)\/(\d+)/.exec(textOf(headers['sforce-limit-info']));
		if (found) this.usage = { used: Number(found[1]), limit: Number(found[2]) };
	}
}
