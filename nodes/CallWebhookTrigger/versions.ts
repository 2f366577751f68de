import type { ITriggerFunctions, IWebhookFunctions } from 'n8n-workflow';

/**
 * From version 2 on, deliveries go through the inbox. A test delivery skips it because it must
 * reach the editor, and a live tool call because it must be answered at once.
 */
export function usesInbox(context: ITriggerFunctions | IWebhookFunctions): boolean {
	const { typeVersion, parameters } = context.getNode();
	return typeVersion >= 2 && parameters.receive !== 'toolCalls' && context.getMode() !== 'manual';
}
