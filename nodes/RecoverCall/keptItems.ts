import type { IExecuteFunctions } from 'n8n-workflow';
import { Claims } from '../shared/inbox/Claims';
import { invalid } from '../shared/Failure';
import type { Parameters } from '../shared/n8n/Parameters';
import { openStore } from '../shared/n8n/store/openStore';
import { dig, preview, textOf } from '../shared/values';

/**
 * When a node's credential is deleted, n8n names that node and replaces all the execution's data.
 */
async function isEmptied(context: IExecuteFunctions, id: string): Promise<boolean> {
	const saved = await context.getExecutionDataById(id).catch(() => undefined);
	return (
		saved !== undefined &&
		!Object.values(saved.resultData.runData)
			.flat()
			.some(({ data }) => data)
	);
}

/** Version 1 of Recover Call gets back the items of an execution whose data n8n lost. */
export async function keptItems(
	context: IExecuteFunctions,
	parameters: Parameters,
	index: number,
): Promise<object[]> {
	const { json } = context.getInputData()[index];
	const id = parameters.text('executionId', index);
	const kept = async (): Promise<object[] | undefined> =>
		await new Claims(await openStore(context)).kept([context.getInstanceId(), id]);
	// If the Error Trigger names a failed node or trigger, n8n has usually kept the execution's data,
	// so there is nothing to recover. That does not apply when the user typed the ID of another
	// execution.
	const hasCause = dig(json, 'execution', 'lastNodeExecuted') || dig(json, 'trigger');
	if (hasCause && id === textOf(dig(json, 'execution', 'id')))
		return (id && (await isEmptied(context, id)) && (await kept())) || [];
	const items = await kept();
	if (items) return items;
	throw invalid(
		'NOT_KEPT',
		`Nothing is kept for the execution ${preview(id)}. Calls are kept for 24 hours, when Store is Redis both here and in version 1 of the trigger.`,
	);
}
