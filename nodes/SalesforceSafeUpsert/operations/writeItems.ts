import { merged } from '../../shared/emptyObject';
import { approvalOf } from '../../shared/contracts/approval';
import type { WriteResult } from '../../shared/contracts/writeResult';
import { Failure } from '../../shared/Failure';
import type { Batch } from '../../shared/n8n/Batch';
import type { NodeRun } from '../../shared/upsert/NodeRun';
import { upsert, type ItemGroup } from '../../shared/upsert/upsert';
import type { UpsertResult } from '../../shared/upsert/UpsertResult';
import type { WorkItem } from '../../shared/upsert/WorkItem';
import { forEachYielding } from '../../shared/yieldToEventLoop';
import { versionSettings } from '../versions';
import { NEEDS_APPROVAL_OUTPUT } from './outputs';

/** Each item of the group knows its place in the node's input. */
export type InputGroup = ItemGroup<WorkItem & { index: number } & Pick<WriteResult, 'columns'>> & {
	/** `afterwards` is further work on the group's records, which can still fail an item. */
	afterwards?(group: ItemGroup): Promise<void>;
};

function report(
	batch: Batch,
	{ index, account, columns, outcome }: InputGroup['items'][number],
): void {
	if (!outcome) return;
	if (outcome instanceof Failure) return batch.fail(index, outcome);
	const whole: UpsertResult = merged(outcome);
	if (account) whole.account = account;
	if (columns) whole.columns = columns;
	if (!whole.held) return batch.succeed(index, whole);
	const { held, name = null, ...result } = whole;
	const value: WriteResult = {
		...result,
		...(versionSettings(batch.context.getNode()).namesHeldRecords && { name }),
		approval: approvalOf(result.object, result.id, held),
	};
	batch.emit(index, [
		{ output: 0, value },
		{ output: NEEDS_APPROVAL_OUTPUT, value },
	]);
}

/** `writeItems` writes the items of a node run, and hands their outcomes to its batch. */
export async function writeItems(run: NodeRun, batch: Batch, groups: InputGroup[]): Promise<void> {
	run.halted = batch.halted;
	try {
		await upsert(run, groups);
		for (const group of groups) await group.afterwards?.(group);
	} finally {
		// What was written before an error must not be reported as failed.
		for (const { items } of groups) await forEachYielding(items, (item) => report(batch, item));
	}
}
