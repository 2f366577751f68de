import { restore } from '../../../../shared/callSync/journal/backup';
import { invalid, toFailure } from '../../../../shared/Failure';
import { preview } from '../../../../shared/values';
import type { OperationContext } from '../../UpsertOperation';

export async function execute({ batch, parameters, journal }: OperationContext): Promise<void> {
	const { context } = batch;
	const restoreOne = async (index: number): Promise<object> => {
		const name = parameters.text('binaryPropertyName', index);
		if (!context.getInputData()[index].binary?.[name])
			throw invalid(
				'NO_FILE',
				`The item has no file in the field ${preview(name)}. Read the backup file before this node.`,
			);
		return await restore(await journal(), await context.helpers.getBinaryDataBuffer(index, name));
	};
	for (const index of batch.pending)
		if (!batch.halted) batch.settle(index, await restoreOne(index).catch(toFailure));
}
