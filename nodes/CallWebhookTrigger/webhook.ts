import { randomUUID } from 'node:crypto';
import type { IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';
import { deliveryIdentity } from '../shared/inbox/identity';
import { Dispatcher } from '../shared/inbox/Dispatcher';
import { toFailure } from '../shared/Failure';
import { assertSupported } from '../shared/n8n/assertSupported';
import { openInbox, receiverOf, logWarning } from '../shared/n8n/inboxTrigger';
import { leadsToDryRun } from '../shared/n8n/leadsToDryRun';
import { withStoreFallback } from '../shared/n8n/store/withStoreFallback';
import { textOf } from '../shared/values';
import { readDelivery } from './Delivery';
import { answerTools } from './liveTools/answerTools';
import { PROVIDERS } from './providers';
import { acknowledged, RETRY_LATER_REPLY, replyNow, type WebhookReply } from './reply';
import { selectItems, type SelectedItems } from './selectItems';
import { startAtOnce } from './startAtOnce';
import { readTriggerSettings } from './TriggerSettings';
import { usesInbox } from './versions';
import type { WebhookRequest } from './WebhookRequest';

const DEFAULT_TOLERANCE_SECONDS = 300;
const UNAUTHORIZED: WebhookReply = [
	401,
	{ error: "The signature is missing, too old, or not made with the credential's secret." },
];

/** `matchingSecret` returns the secret that the delivery was signed with, if any. */
async function matchingSecret({
	context,
	settings,
	provider,
	delivery,
}: WebhookRequest): Promise<string | undefined> {
	const { secret, secondSecret } = await context.getCredentials('callWebhookApi');
	const tolerance = Number(
		settings.options.toleranceSeconds ?? provider.toleranceSeconds ?? DEFAULT_TOLERANCE_SECONDS,
	);
	const verifier = provider.verifier(delivery, settings);
	for (const each of [secret, secondSecret].map((given) => textOf(given).trim()))
		if (each && (await verifier(each, tolerance))) return each;
	return undefined;
}

/**
 * `putInInbox` acknowledges the delivery once it is stored. The dispatcher starts the execution.
 */
async function putInInbox(
	request: WebhookRequest,
	selection: SelectedItems,
): Promise<IWebhookResponseData> {
	const { context, provider } = request;
	const [inbox, receiver] = [await openInbox(context), receiverOf(context)];
	const identity = selection.identity?.(receiver) ?? deliveryIdentity(receiver, [randomUUID()]);
	const adding = inbox.add(
		identity,
		receiver,
		selection.label,
		selection.items,
		!leadsToDryRun(context),
	);
	const id = await withStoreFallback<string | undefined | null>(context, adding, () => null);
	if (id === null) return await startAtOnce(request, selection, true);
	const response = replyNow(context, acknowledged(provider));
	if (id) Dispatcher.announce(inbox, receiver, id, selection.items);
	return response;
}

async function receive(request: WebhookRequest): Promise<IWebhookResponseData> {
	const { context, settings, provider, delivery } = request;
	const secret = await matchingSecret(request);
	if (!secret) return replyNow(context, UNAUTHORIZED);
	const handshake = provider.handshake?.(delivery, secret);
	if (handshake) return replyNow(context, [200, handshake]);
	const answered = await answerTools(request);
	if (answered) return answered;

	const selection = settings.receivesTools
		? undefined
		: await selectItems(provider, delivery, settings);
	if (!selection) return replyNow(context, acknowledged(provider));
	return await (usesInbox(context) ? putInInbox : startAtOnce)(request, selection);
}

/**
 * `webhook` never throws, because n8n would then save an execution, even for a stranger's request.
 */
export async function webhook(context: IWebhookFunctions): Promise<IWebhookResponseData> {
	try {
		assertSupported();
		const settings = readTriggerSettings(context);
		const delivery = readDelivery(context, settings.text('publicUrl'));
		return await receive({ context, settings, delivery, provider: PROVIDERS[settings.provider] });
	} catch (error) {
		const { code, message } = toFailure(error);
		logWarning(context, message);
		return replyNow(context, code === 'NOT_A_CALL' ? [400, { error: message }] : RETRY_LATER_REPLY);
	}
}
