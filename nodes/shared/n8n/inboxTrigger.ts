import type {
	IDataObject,
	IExecuteFunctions,
	INodeExecutionData,
	IRun,
	ITriggerFunctions,
	ITriggerResponse,
} from 'n8n-workflow';
import type { InboxNote } from '../contracts/inboxNote';
import { givenInboxNote } from '../contracts/readContract';
import type { Receiver } from '../inbox/identity';
import { Attempt, type AttemptOutcome } from '../inbox/Attempt';
import { Dispatcher } from '../inbox/Dispatcher';
import { Inbox } from '../inbox/Inbox';
import { requeueAfterSetUpFix } from '../inbox/SetUpCheck';
import { toFailure } from '../Failure';
import { openStore, type StoreContext } from './store/openStore';
import { STORE_UNREACHABLE, STORE_UNWRITABLE } from '../store/Store';
import { textOf } from '../values';
import { failureCodeOf, nodeError } from './deadLetter';
import { faultOfError } from './faultOfError';
import { isDatabaseMessage, isMissingCredential } from './internals/errorMessages';
import { isDatabaseDown, onExecutionEnd } from './internals/executions';
import { hashOfWorkflow } from './internals/hashOfWorkflow';
import { offerResult } from './internals/offerResult';
import { leadsToDryRun } from './leadsToDryRun';
import { showWarning } from './showWarning';
import { healsByItself } from './versions';

/** An outage or another process's death causes these failures, so nobody has to fix them. */
const INTERRUPTIONS = [STORE_UNREACHABLE, STORE_UNWRITABLE, 'LOCK_LOST', 'LOCK_TIMEOUT'];
/** This value marks the item of an execution that only checks the workflow's set-up. */
const SET_UP = 'setUp';

export async function openInbox(context: StoreContext): Promise<Inbox> {
	return new Inbox(await openStore(context), context.getInstanceId());
}

export function receiverOf(context: StoreContext): Receiver {
	return { workflowId: context.getWorkflow().id ?? '', nodeId: context.getNode().id };
}

export function logWarning(context: StoreContext, message: string): void {
	context.logger.warn(`${context.getNode().name}: ${message}`, {
		workflowId: context.getWorkflow().id,
	});
}

/**
 * `checkWorkflow` starts an execution that has no call, and in which the trigger sees the workflow
 * as it is published now.
 */
export async function checkWorkflow(context: ITriggerFunctions): Promise<void> {
	const done = context.helpers.createDeferredPromise<IRun>();
	context.emit([[{ json: {}, check: SET_UP }]], undefined, done);
	await done.promise.catch(() => undefined);
}

export function isWorkflowCheck(context: IExecuteFunctions): boolean {
	return context.getInputData()[0]?.check === SET_UP;
}

/**
 * `dispatch` starts an execution for each of the trigger's inbox entries, for as long as the
 * workflow is published.
 */
export async function dispatch(context: ITriggerFunctions): Promise<ITriggerResponse> {
	const dispatcher = new Dispatcher(await openInbox(context), receiverOf(context), {
		async offer(inboxId, items, onlyLogs) {
			const note: InboxNote = { runsAgain: true, onlyLogs };
			const added = healsByItself(context.getNode()) && { inbox: note };
			const done = context.helpers.createDeferredPromise<IRun>();
			context.emit(
				[items.map((json) => ({ json: { ...json, ...added } as IDataObject, inboxId }))],
				undefined,
				done,
			);
			return await offerResult(done.promise);
		},
		checkSetUp: () => void checkWorkflow(context),
		reopen: async () => await openInbox(context),
		warn: (message) => logWarning(context, message),
	});
	dispatcher.start();
	return { closeFunction: async () => dispatcher.stop() };
}

async function endingOf(
	context: IExecuteFunctions,
	{ status, data }: IRun,
	workflowHash: string,
): Promise<AttemptOutcome> {
	if (status === 'canceled') return { kind: 'cancelled' };
	const { error, lastNodeExecuted } = data.resultData;
	if (!error) return { kind: 'done' };
	const reason = `${lastNodeExecuted}: ${error.message}`;
	if (isMissingCredential(reason)) return { kind: 'badSetUp', reason, workflowHash };
	// Without its database, n8n cannot give a node its credential.
	const isOutage =
		INTERRUPTIONS.includes(failureCodeOf(error) ?? '') ||
		isDatabaseMessage(reason) ||
		(await isDatabaseDown(context));
	if (isOutage) return { kind: 'interrupted', reason };
	const fault = healsByItself(context.getNode()) && faultOfError(error);
	return fault ? { kind: 'passing', reason, fault } : { kind: 'failed', reason };
}

async function begin(context: IExecuteFunctions, id: string): Promise<boolean> {
	const inbox = await openInbox(context);
	const { onlyLogs } = givenInboxNote(context.getInputData()[0].json.inbox, ['onlyLogs']);
	await inbox.noteDryRun(id, leadsToDryRun(context));
	const attempt = await Attempt.begin(inbox, id, context.getExecutionId(), onlyLogs);
	if (!attempt) return false;
	// The hash is taken before the nodes run, as in a set-up check, because n8n changes some nodes
	// while it runs them.
	const workflowHash = hashOfWorkflow(context);
	const end = async (run: IRun): Promise<void> =>
		await attempt.end(await endingOf(context, run, workflowHash));
	if (!onExecutionEnd(context, end)) {
		const message =
			'This n8n does not say when an execution ends, so a call that fails or is interrupted will not run again. Update the package.';
		logWarning(context, message);
		showWarning(context, message);
		await attempt.end({ kind: 'done' });
	}
	return true;
}

/** The workflow does not run for a check of the set-up, or if another execution has the entry. */
async function mayRun(context: IExecuteFunctions, item?: INodeExecutionData): Promise<boolean> {
	if (isWorkflowCheck(context)) {
		await requeueAfterSetUpFix(
			await openInbox(context),
			receiverOf(context),
			hashOfWorkflow(context),
		);
		return false;
	}
	// An execution that a person retries from n8n's list has another mode, and runs whatever has
	// become of the entry.
	const id = context.getMode() === 'trigger' ? textOf(item?.inboxId) : '';
	return !id || (await begin(context, id));
}

/**
 * `execute` is the trigger's own step in an execution. It takes the inbox entry, and passes the
 * items on unless another execution has it.
 */
export async function execute(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	const inputs = context.getInputData();
	try {
		if (!(await mayRun(context, inputs[0]))) return [[]];
	} catch (error) {
		throw nodeError(context, toFailure(error), 0);
	}
	return [inputs.map(({ inboxId: _inboxId, ...item }) => item)];
}
