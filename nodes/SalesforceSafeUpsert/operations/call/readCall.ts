import type { CallTools } from '../../../shared/callSync/LockedCall';
import { taskSetUp } from '../../../shared/callSync/task/taskRequest';
import type { CallIdentity } from '../../../shared/contracts/journalEntry';
import { givenCall } from '../../../shared/contracts/readContract';
import { invalid } from '../../../shared/Failure';
import { InvalidValue } from '../../../shared/fields/InvalidValue';
import { readId } from '../../../shared/salesforce/ids';
import { preview, type JsonObject } from '../../../shared/values';
import type { OperationContext } from '../UpsertOperation';

/** If the Call ID is that of the item's own call, the provider is taken from the item too. */
export function callNamed(id: string, item: JsonObject): CallIdentity {
	const { provider = '', id: ownId } = givenCall(item.call, ['id', 'provider']);
	return { id, provider: ownId === id ? provider : '' };
}

export function readCall({ batch, parameters }: OperationContext, index: number): CallIdentity {
	const id = parameters.text('callId', index);
	if (!id)
		throw invalid(
			'INVALID_PARAMETER',
			"Call ID is empty. Give the Call Object Identifier of the call's Task.",
		);
	return callNamed(id, batch.json(index));
}

export function readRecordId(label: string, text: string): string {
	const id = readId(text);
	if (id instanceof InvalidValue)
		throw invalid('INVALID_VALUE', `${label}: ${preview(text)} ${id.reason}.`);
	return id;
}

export async function toolsFor(
	{ run, batch, journal }: OperationContext,
	dryRun: boolean,
): Promise<CallTools> {
	const setUp = await taskSetUp(run.salesforce, batch.context.getTimezone(), dryRun);
	return { run, journal: await journal(), setUp };
}
