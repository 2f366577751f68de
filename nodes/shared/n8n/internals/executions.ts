import type { IExecuteFunctions, IRun, IRunExecutionData, IWebhookFunctions } from 'n8n-workflow';
import { withDeadline } from '../../waiting';

const DATABASE_DEADLINE_MS = 10_000;

/** n8n's contexts hold this data, though their types leave it out. */
interface WithAdditionalData {
	additionalData?: {
		hooks?: { handlers?: { workflowExecuteAfter?: Array<(run: IRun) => Promise<void>> } };
		getRunExecutionData?(executionId: string): Promise<IRunExecutionData | undefined>;
	};
}

/**
 * `handle` is called when this execution ends or goes to sleep, in the process that runs it. It
 * runs before n8n's own handlers, since one that throws skips the rest. The result is false if n8n
 * no longer lets a node add a handler.
 */
export function onExecutionEnd(
	context: IExecuteFunctions,
	handle: (run: IRun) => Promise<void>,
): boolean {
	const handlers = (context as WithAdditionalData).additionalData?.hooks?.handlers
		?.workflowExecuteAfter;
	if (!Array.isArray(handlers)) return false;
	handlers.unshift(handle);
	return true;
}

/**
 * `hasFailed` returns false not only for a success, but also when n8n did not save the execution or
 * no longer lets a node read it.
 */
export async function hasFailed(context: IWebhookFunctions, executionId: string): Promise<boolean> {
	const data = await (context as WithAdditionalData).additionalData?.getRunExecutionData?.(
		executionId,
	);
	return Boolean(data?.resultData?.error);
}

/**
 * `isDatabaseDown` tells whether n8n's own database fails to answer now. The result is false if n8n
 * no longer lets a node ask.
 */
export async function isDatabaseDown(context: IExecuteFunctions): Promise<boolean> {
	const { additionalData } = context as WithAdditionalData;
	// No execution has this ID, so there is nothing to load.
	const asking = additionalData?.getRunExecutionData?.('0') ?? Promise.resolve(undefined);
	return await withDeadline(asking, DATABASE_DEADLINE_MS, () => new Error('No answer')).then(
		() => false,
		() => true,
	);
}
