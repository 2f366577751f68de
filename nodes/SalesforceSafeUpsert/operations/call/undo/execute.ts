import { undoCall, type UndoResult } from '../../../../shared/callSync/undo/undoCall';
import { undoWrite } from '../../../../shared/callSync/undo/undoWrite';
import { givenWriteResult } from '../../../../shared/contracts/readContract';
import { invalid, toFailure } from '../../../../shared/Failure';
import type { NodeRun } from '../../../../shared/upsert/NodeRun';
import { describeTarget } from '../../../../shared/upsert/people/describeTarget';
import type { OperationContext } from '../../UpsertOperation';
import { callNamed, toolsFor } from '../readCall';

async function undoResult(run: NodeRun, result: unknown, dryRun: boolean): Promise<UndoResult> {
	const {
		action,
		object,
		id,
		changes: given,
		dryRun: wasDryRun,
	} = givenWriteResult(result, ['action', 'object', 'id', 'changes', 'dryRun']);
	if (!object || !id || !given || wasDryRun)
		throw invalid(
			'NOTHING_TO_UNDO',
			'Call ID is empty, and the item is no result of a real write. Give one of the two.',
		);
	if (action === 'created')
		return {
			object,
			id,
			changes: {},
			deleted: [],
			left: [{ id, reason: 'Deleting a record would delete what hangs on it too.' }],
		};
	const changes = Object.entries(given).map(([name, { from = null, to = null } = {}]) => [
		name,
		{ from, to },
	]);
	const target = { sobject: await describeTarget(run.salesforce, object), id };
	return {
		object,
		id,
		deleted: [],
		...(await undoWrite(run, target, Object.fromEntries(changes), dryRun)),
	};
}

/**
 * The last item is undone first, so that two changes of one field are taken back in reverse order.
 */
export async function execute(context: OperationContext): Promise<void> {
	const { run, batch, parameters } = context;
	const items = batch.readEach((index) => ({
		index,
		callId: parameters.text('callId', index),
		dryRun: parameters.flag('dryRun', index),
	}));
	for (const { index, callId, dryRun } of items.reverse()) {
		if (batch.halted) return;
		const undoOne = async (): Promise<object> => {
			const undone = callId
				? await undoCall(await toolsFor(context, dryRun), callNamed(callId, batch.json(index)))
				: await undoResult(run, batch.json(index).salesforce, dryRun);
			const records = [undone, ...(undone.otherRecords ?? [])];
			const isChanged =
				undone.deleted.length > 0 || records.some(({ changes }) => Object.keys(changes).length > 0);
			return { action: isChanged ? 'updated' : 'unchanged', ...undone, dryRun };
		};
		batch.settle(index, run.fatal ?? (await undoOne().catch(toFailure)));
	}
}
