import { startOf } from '../../../../shared/callSync/journal/entries';
import { erase } from '../../../../shared/callSync/journal/erase';
import { identityOf } from '../../../../shared/callSync/journal/findEntry';
import type { JournalEntry } from '../../../../shared/contracts/journalEntry';
import { invalid, toFailure } from '../../../../shared/Failure';
import type { OperationContext } from '../../UpsertOperation';
import { callNamed, readRecordId } from '../readCall';

/** The result names the call's Tasks, because nothing else lists them once the entry is erased. */
function describe(entry: JournalEntry): object {
	const { call, kind, task, actionItems } = entry;
	const ids = [
		task?.id,
		task?.review?.id,
		...(task?.furtherIds ?? []),
		...actionItems.map(({ taskId }) => taskId),
	];
	return {
		provider: call.provider,
		callId: call.id,
		kind,
		startedAt: new Date(startOf(entry)).toISOString(),
		taskIds: ids.filter(Boolean),
	};
}

export async function execute({
	run,
	batch,
	parameters,
	journal,
}: OperationContext): Promise<void> {
	const eraseOne = async (index: number): Promise<object> => {
		const [callId, recordId] = ['callId', 'recordId'].map((name) => parameters.text(name, index));
		if (!callId && !recordId) throw invalid('NOTHING_TO_ERASE', 'Give a Call ID or a Record ID.');
		const dryRun = parameters.flag('dryRun', index);
		const request = {
			call: callId
				? await identityOf(await journal(), callNamed(callId, batch.json(index)))
				: undefined,
			recordId: recordId && readRecordId('Record ID', recordId),
		};
		const entries = await erase(await journal(), request, {
			dryRun,
			signal: run.salesforce.signal,
		});
		return {
			erased: entries.map(describe),
			dryRun,
		};
	};
	for (const index of batch.pending)
		if (!batch.halted) batch.settle(index, await eraseOne(index).catch(toFailure));
}
