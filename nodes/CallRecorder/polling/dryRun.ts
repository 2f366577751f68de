import type { IExecuteFunctions, ITriggerFunctions } from 'n8n-workflow';
import { checkWorkflow, receiverOf } from '../../shared/n8n/inboxTrigger';
import { leadsToDryRun } from '../../shared/n8n/leadsToDryRun';
import { openStore } from '../../shared/n8n/store/openStore';
import { DAY, MINUTE } from '../../shared/recorders/fetching/times';
import { storeKey } from '../../shared/store/storeKey';
import { update } from '../../shared/store/update';
import { withDeadline } from '../../shared/waiting';
import type { Cursor } from './Cursor';

type Context = IExecuteFunctions | ITriggerFunctions;

function keyOf(context: Context): string {
	const { workflowId, nodeId } = receiverOf(context);
	return storeKey('dryRun', context.getInstanceId(), workflowId, nodeId);
}

/**
 * n8n does not tell a running trigger that its workflow was published again, so each execution
 * records whether the workflow is a dry run.
 */
export async function recordDryRunMode(context: Context): Promise<void> {
	const next = leadsToDryRun(context);
	await update<boolean, void>(await openStore(context), keyOf(context), () => ({
		result: undefined,
		next,
		ttlMs: 400 * DAY,
	}));
}

/**
 * A backfill that ran as a dry run starts again from its first day once the workflow is set to
 * write.
 */
export async function restartAfterDryRun(
	context: ITriggerFunctions,
	cursor: Cursor,
): Promise<void> {
	const store = await openStore(context);
	const isDryRun = async (): Promise<boolean> =>
		(await store.read([keyOf(context)])).values[0] === 'true';
	const { isTrial, since, listedTo } = cursor.position;
	if (isTrial && (await isDryRun()))
		await withDeadline(checkWorkflow(context), MINUTE, () => new Error()).catch(() => undefined);
	if (await isDryRun()) await cursor.save({ isTrial: true });
	else if (isTrial)
		await cursor.save({ isTrial: false, listedTo: since, redoTo: Math.max(listedTo, Date.now()) });
}
