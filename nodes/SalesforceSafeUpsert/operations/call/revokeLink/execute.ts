import { revokeLinkOf } from '../../../../shared/callSync/review/revokeLink';
import { toFailure } from '../../../../shared/Failure';
import type { OperationContext } from '../../UpsertOperation';
import { readCall, toolsFor } from '../readCall';

export async function execute(context: OperationContext): Promise<void> {
	const { batch } = context;
	const revokeOne = async (index: number): Promise<object> => {
		const call = readCall(context, index);
		return { callId: call.id, revoked: await revokeLinkOf(await toolsFor(context, false), call) };
	};
	for (const index of batch.pending)
		if (!batch.halted) batch.settle(index, await revokeOne(index).catch(toFailure));
}
