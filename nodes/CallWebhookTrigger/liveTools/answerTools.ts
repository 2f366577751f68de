import type { IWebhookResponseData } from 'n8n-workflow';
import { maskCall, maskJson } from '../../shared/masking/maskJson';
import { normalizeCall } from '../../shared/recorders/readCall';
import { replaceReply, replyNow, startWorkflowWith } from '../reply';
import type { WebhookRequest } from '../WebhookRequest';
import { LIVE_TOOLS } from '.';
import { earlierOutcomes } from './earlierOutcomes';
import { allFailed, toolOutcomes } from './toolOutcomes';

const WRONG_ADDRESS =
	'This address takes finished calls. Send tool calls to a trigger that is set to Live Tool Call.';
const FAILED = 'The request failed, and may not have been carried out.';
const UNDER_WAY = 'The same request is still being carried out.';

/** `answerTools` returns undefined when the delivery is not a tool call. */
export async function answerTools({
	context,
	settings,
	provider: { vendor },
	delivery: { body },
}: WebhookRequest): Promise<IWebhookResponseData | undefined> {
	const tools = LIVE_TOOLS[settings.provider];
	const requests = tools?.read(body) ?? [];
	if (!vendor || !tools || requests.length === 0) return undefined;
	if (!settings.receivesTools)
		return requests[0].name
			? replyNow(context, [200, tools.reply(allFailed(requests, WRONG_ADDRESS))])
			: undefined;

	const call = await normalizeCall(vendor, 'tool_call', vendor.webhook.readCall(body));
	const earlier = await earlierOutcomes(
		context,
		call.id && [call.id, JSON.stringify([requests, tools.positionInCall?.(body)])],
	);
	if (earlier === 'underWay')
		return replyNow(context, [200, tools.reply(allFailed(requests, UNDER_WAY))]);
	if (Array.isArray(earlier))
		return replyNow(context, [
			200,
			tools.reply(requests.map((request, at) => [request, earlier[at]])),
		]);
	replaceReply(context, async (succeeded, output) => {
		const answers = succeeded ? toolOutcomes(requests, output) : allFailed(requests, FAILED);
		await earlier.remember(answers.map(([, outcome]) => outcome));
		return [200, tools.reply(answers)];
	});
	const [asked, given] = settings.masksNumbers
		? [await maskJson(requests), await maskCall(call)]
		: [requests, call];
	return startWorkflowWith(asked.map((request) => ({ ...request, call: given })));
}
