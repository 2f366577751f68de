import { backUp } from '../../../../shared/callSync/journal/backup';
import type { OperationContext } from '../../UpsertOperation';

/** The journal is read once, however many items come in. */
export async function execute({ batch, journal }: OperationContext): Promise<void> {
	const opened = await journal();
	const { file, entries } = await backUp(opened);
	const fileName = `journal-${opened.orgId}-${new Date().toISOString().slice(0, 10)}.jsonl.gz`;
	const data = await batch.context.helpers.prepareBinaryData(file, fileName, 'application/gzip');
	for (const index of batch.pending)
		batch.emit(index, [{ output: 0, value: { orgId: opened.orgId, entries }, binary: { data } }]);
}
