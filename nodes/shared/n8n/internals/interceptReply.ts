import type { IWebhookFunctions } from 'n8n-workflow';
import { parseJson, textOf } from '../../values';

type Response = ReturnType<IWebhookFunctions['getResponseObject']>;

/** After a sender hangs up, n8n may still take this long to reply. */
const LATE_REPLY_MS = 60_000;

/**
 * `interceptReply` takes the reply that n8n is going to send through Express's `send`, and leaves
 * the answer to `handle`. That reply is a node's only sign that n8n saved the execution.
 *
 * Should n8n reply in another way, the sender gets n8n's reply, and `handle` still runs once,
 * afterwards and without the body.
 */
export function interceptReply(
	response: Response,
	handle: (succeeded: boolean, body: unknown) => Promise<void>,
): void {
	const { send } = response;
	let isHandled = false;
	const handleOnce = (succeeded: boolean, body?: unknown): void => {
		if (isHandled) return;
		isHandled = true;
		response.send = send;
		handle(succeeded, parseJson(textOf(body))).catch(() => response.destroy());
	};
	response.send = (body: unknown) => {
		handleOnce(response.statusCode < 300, body);
		return response;
	};
	response.once('close', () => {
		const check = (): void => handleOnce(response.writableEnded && response.statusCode < 300);
		if (response.writableEnded) check();
		else setTimeout(check, LATE_REPLY_MS).unref();
	});
}
