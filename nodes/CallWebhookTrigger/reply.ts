import type { IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';
import { parseJson, textOf } from '../shared/values';
import type { ReplyBody } from './Provider';

export type Reply = [status: number, body: ReplyBody];

/** Answers the sender, and starts no execution. */
export function replyNow(context: IWebhookFunctions, [status, body]: Reply): IWebhookResponseData {
	const response = context.getResponseObject().status(status);
	if (body === null) response.end();
	else if (typeof body === 'string') response.type('text/xml').send(body);
	else response.json(body);
	return { noWebhookResponse: true };
}

/**
 * Replaces the reply that n8n is going to send. That reply is a node's only word of whether n8n
 * saved the execution, and n8n has no setting for the shape of a failed workflow's.
 */
export function replaceReply(
	context: IWebhookFunctions,
	replace: (succeeded: boolean, body: unknown) => Promise<Reply>,
): void {
	const response = context.getResponseObject();
	const { send } = response;
	response.send = (body: unknown) => {
		response.send = send;
		replace(response.statusCode < 300, parseJson(textOf(body)))
			.then((reply) => replyNow(context, reply))
			.catch(() => response.destroy());
		return response;
	};
}
