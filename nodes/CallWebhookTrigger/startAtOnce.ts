import type { IWebhookResponseData } from 'n8n-workflow';
import { Claims, type InboxClaim } from '../shared/inbox/Claims';
import { messageOf } from '../shared/Failure';
import { receiverOf, logWarning } from '../shared/n8n/inboxTrigger';
import { hasFailed } from '../shared/n8n/internals/executions';
import { openStore } from '../shared/n8n/store/openStore';
import { withStoreFallback } from '../shared/n8n/store/withStoreFallback';
import { textOf } from '../shared/values';
import {
	acknowledged,
	RETRY_LATER_REPLY,
	replaceReply,
	replyNow,
	startWorkflowWith,
} from './reply';
import type { SelectedItems } from './selectItems';
import type { WebhookRequest } from './WebhookRequest';

const NO_CLAIM: InboxClaim = { finish: async () => undefined };
/**
 * This claim stands in while the store is down. Its items are not kept for recovery, because a
 * second wait for the store would outlast the sender's deadline.
 */
const STORE_IS_DOWN: InboxClaim = { ...NO_CLAIM };

async function claimOf(
	{ context }: WebhookRequest,
	{ identity }: SelectedItems,
): Promise<InboxClaim | undefined> {
	// A test run skips the check for repeats, because users send the same test call many times while
	// building a workflow.
	if (!identity || context.getMode() === 'manual') return NO_CLAIM;
	const claims = new Claims(await openStore(context));
	const claiming = claims.claim(
		identity(receiverOf(context)),
		async (id) => await hasFailed(context, id),
	);
	return await withStoreFallback(context, claiming, () => STORE_IS_DOWN);
}

async function keep(
	{ context, settings }: WebhookRequest,
	executionId: string,
	items: object[],
): Promise<void> {
	if (settings.text('store') !== 'redis' || settings.options.keepForRecovery === false) return;
	await new Claims(await openStore(context)).keep([context.getInstanceId(), executionId], items);
}

/**
 * `startAtOnce` starts the execution from the delivery itself, and acknowledges once n8n has saved
 * it.
 */
export async function startAtOnce(
	request: WebhookRequest,
	selection: SelectedItems,
	isStoreDown = false,
): Promise<IWebhookResponseData> {
	const { context, provider } = request;
	const claim = isStoreDown ? STORE_IS_DOWN : await claimOf(request, selection);
	if (!claim) return replyNow(context, acknowledged(provider));
	replaceReply(context, async (succeeded, body) => {
		// Before version 2.8, n8n replies before the execution has an ID.
		const executionId = body === '__UNKNOWN__' ? '' : textOf(body);
		const canKeep = succeeded && executionId !== '' && claim !== STORE_IS_DOWN;
		const done = [
			claim.finish(succeeded, executionId),
			canKeep && keep(request, executionId, selection.items),
		];
		await Promise.all(done).catch((error: unknown) => logWarning(context, messageOf(error)));
		return succeeded ? acknowledged(provider) : RETRY_LATER_REPLY;
	});
	return startWorkflowWith(selection.items);
}
