import { erase } from '../../../../shared/callSync/journal/erase';
import { identityOf } from '../../../../shared/callSync/journal/findEntry';
import { invalid, toFailure } from '../../../../shared/Failure';
import type { OperationContext } from '../../UpsertOperation';
import { callNamed, readRecordId } from '../readCall';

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
			erased: entries.map(({ call: { provider, id }, kind }) => ({ provider, callId: id, kind })),
			dryRun,
		};
	};
	for (const index of batch.pending)
		if (!batch.halted) batch.settle(index, await eraseOne(index).catch(toFailure));
}
