import type { IDataObject, IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';
import { interceptReply } from '../shared/n8n/internals/interceptReply';
import type { Provider, ReplyBody } from './Provider';

export type WebhookReply = [status: number, body: ReplyBody];

export const RETRY_LATER_REPLY: WebhookReply = [
	503,
	{ error: 'n8n could not take the delivery on. Send it again.' },
];

export function acknowledged({ acknowledgement = { received: true } }: Provider): WebhookReply {
	return [200, acknowledgement];
}

export function startWorkflowWith(items: object[]): IWebhookResponseData {
	return { workflowData: [items.map((json) => ({ json: json as IDataObject }))] };
}

/** `replyNow` answers the sender, and starts no execution. */
export function replyNow(
	context: IWebhookFunctions,
	[status, body]: WebhookReply,
): IWebhookResponseData {
	const response = context.getResponseObject().status(status);
	if (body === null) response.end();
	else if (typeof body === 'string') response.type('text/xml').send(body);
	else response.json(body);
	return { noWebhookResponse: true };
}

/** `replaceReply` answers in place of n8n, once n8n has started or finished the execution. */
export function replaceReply(
	context: IWebhookFunctions,
	replace: (succeeded: boolean, body: unknown) => Promise<WebhookReply>,
): void {
	const response = context.getResponseObject();
	interceptReply(response, async (succeeded, body) => {
		const reply = await replace(succeeded, body);
		if (!response.headersSent) replyNow(context, reply);
	});
}
