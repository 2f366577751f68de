import type { IDataObject, IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';
import { CallJournal } from '../shared/callSync/journal/CallJournal';
import { isToken, TOKEN_PARAMETER } from '../shared/callSync/review/link';
import { reviewCall, whyDead, type CallReview } from '../shared/callSync/review/reviewCall';
import { taskSetUp } from '../shared/callSync/task/taskRequest';
import { toFailure } from '../shared/Failure';
import { connectSalesforce } from '../shared/n8n/salesforce/connectSalesforce';
import { openLastingStore } from '../shared/n8n/store/openStore';
import { storeKey } from '../shared/store/storeKey';
import { MAX_BATCH_SIZE, type NodeRun } from '../shared/upsert/NodeRun';
import { dig } from '../shared/values';
import { HEADERS, type ServedPage } from '../shared/page/frame';
import { failurePage, messagePage } from './page/messages';
import { reviewPage } from './page/reviewPage';
import { fieldsOf, readForm, type FormFields } from './readForm';

const TIMEOUT_MS = 30_000;
/**
 * Each request costs a few API calls, so a link has a daily limit in case it leaks and would use up
 * the org's quota.
 */
const REQUESTS_FOR_A_LINK = [{ limit: 200, ms: 86_400_000 }];

async function runFor(context: IWebhookFunctions): Promise<NodeRun> {
	return {
		salesforce: await connectSalesforce(context, TIMEOUT_MS),
		store: await openLastingStore(context),
		batchSize: MAX_BATCH_SIZE,
		parallelWrites: 1,
		log: (message) => context.logger.info(`${context.getNode().name}: ${message}`),
		warnings: new Set(),
		stopsOnError: false,
		halted: false,
		accountsCreated: 0,
		duplicateProbes: 0,
	};
}

function itemOf({ entry: { call, proposals }, decisions }: CallReview): IDataObject {
	const shown = decisions.map(({ kind, proposalId, recordId = null }) => {
		const proposal = proposals.find(({ id }) => id === proposalId);
		if (!proposal) return { kind, id: recordId };
		const { object, recordId: id, field, status, added, to = null } = proposal;
		return { kind, object, id, field, value: added ?? to, status };
	});
	return { call: { id: call.id, provider: call.provider }, review: { decisions: shown } };
}

/** Only a request with a form changes anything. */
async function answer(
	context: IWebhookFunctions,
	fields?: FormFields,
): Promise<ServedPage & { item?: IDataObject }> {
	const token = dig(context.getQueryData(), TOKEN_PARAMETER);
	if (!isToken(token)) return messagePage('wrong');
	const run = await runFor(context);
	const journal = await CallJournal.of(run.store, run.salesforce);
	const entry = await journal.withLink(token);
	const dead = whyDead(entry);
	if (!entry || dead) return messagePage(dead ?? 'wrong');
	const submission = fields && readForm(fields);
	const key = storeKey('reviewRequests', token);
	const [{ allowed }] = await run.store.take([{ key, cost: 1, windows: REQUESTS_FOR_A_LINK }]);
	if (!allowed) return messagePage('tooOften');

	const setUp = await taskSetUp(run.salesforce, entry.call.timeZone, !submission);
	const review = await reviewCall({ run, journal, setUp }, entry, submission);
	for (const warning of run.warnings) context.logger.warn(`${context.getNode().name}: ${warning}`);
	if (typeof review === 'string') return messagePage(review);
	const item = review.decisions.length > 0 ? itemOf(review) : undefined;
	return { ...reviewPage(review, submission), item };
}

/**
 * The web request does all the work, so no execution has to wait for a rep. An execution starts
 * only after a decision.
 */
export async function webhook(context: IWebhookFunctions): Promise<IWebhookResponseData> {
	const isPost = context.getRequestObject().method === 'POST';
	const fields = isPost ? fieldsOf(context.getBodyData()) : undefined;
	const { status, body, item } = await answer(context, fields).catch((error: unknown) => {
		const failure = toFailure(error);
		context.logger.error(`${context.getNode().name}: ${failure.message}`);
		return { ...failurePage(failure, fields), item: undefined };
	});
	context.getResponseObject().writeHead(status, HEADERS).end(body);
	return { noWebhookResponse: true, workflowData: item && [[{ json: item }]] };
}
