import {
	NodeOperationError,
	type IDataObject,
	type IExecuteFunctions,
	type INodeExecutionData,
} from 'n8n-workflow';
import type { Failure } from '../Failure';
import { passingFaultOf, type FailureFacts } from '../inbox/PassingFault';
import { dig, isObject, textOf } from '../values';
import { markForErrorOutput } from './internals/errorOutput';

function isDeadLetter(json: IDataObject): boolean {
	return typeof json.error === 'string' && typeof dig(json, 'details', 'category') === 'string';
}

/** `withoutFailure` returns an item's JSON as it was before any failure was merged into it. */
export function withoutFailure(json: IDataObject): IDataObject {
	if (!isDeadLetter(json)) return json;
	const { error: _error, details, ...rest } = json;
	const replaced = dig(details, 'replaced');
	return isObject(replaced) ? { ...rest, ...(replaced as IDataObject) } : rest;
}

/**
 * `earlierFailureOf` returns the failure of the earlier node whose error output the item has come
 * from.
 */
export function earlierFailureOf(json: IDataObject): FailureFacts | undefined {
	if (!isDeadLetter(json)) return undefined;
	const { category, code, retryable, service, retryAfterSeconds } = json.details as FailureFacts;
	return { category, code, retryable, service, retryAfterSeconds };
}

/**
 * n8n routes an item to the error output only when its JSON holds nothing but `error` and
 * `details`, and then merges the input's JSON underneath.
 */
export function failedItem(
	context: IExecuteFunctions,
	input: INodeExecutionData,
	index: number,
	failure: Failure,
): INodeExecutionData {
	const replaced = Object.entries(withoutFailure(input.json)).filter(
		([key]) => key === 'error' || key === 'details',
	);
	const details: IDataObject = {
		category: failure.category,
		code: failure.code,
		retryable: failure.retryable,
		fields: failure.fields,
		node: context.getNode().name,
		executionId: context.getExecutionId(),
		...(failure.extra as IDataObject),
		// The merge would otherwise lose input columns that happen to have these two names.
		...(replaced.length > 0 && { replaced: Object.fromEntries(replaced) }),
	};
	return markForErrorOutput(context.getNode(), {
		json: { error: failure.message, details },
		...(input.binary && { binary: input.binary }),
		pairedItem: { item: index },
	});
}

/**
 * n8n merges only the current run's input into a failed item, so an item from an earlier run is
 * stored whole in `details`.
 */
export function failedItemOfEarlierRun(
	context: IExecuteFunctions,
	input: INodeExecutionData,
	failure: Failure,
): INodeExecutionData {
	const { json, binary } = failedItem(context, input, 0, failure);
	const details = { ...(json.details as IDataObject), replaced: withoutFailure(input.json) };
	return markForErrorOutput(context.getNode(), {
		json: { ...json, details },
		...(binary && { binary }),
	});
}

/** A node throws this error when On Error is Stop Workflow. */
export function nodeError(
	context: IExecuteFunctions,
	failure: Failure,
	itemIndex: number,
	note = '',
): NodeOperationError {
	const description = `${failure.category}: ${failure.code}. ${note}`.trim();
	const error = new NodeOperationError(context.getNode(), failure.code, { itemIndex, description });
	// The message is set afterwards, because the constructor replaces any message that mentions a
	// network error code.
	error.message = failure.message;
	// The trigger reads `passingFault` when the execution has ended, to decide whether the call runs
	// again.
	const fault = passingFaultOf(
		(failure.extra.cause ?? { ...failure.extra, ...failure }) as FailureFacts,
	);
	error.context.passingFault = fault ? { ...fault } : null;
	if (failure.extra.stack) error.stack = textOf(failure.extra.stack);
	return error;
}

/** `failureCodeOf` returns the code of the failure behind an error that `nodeError` made. */
export function failureCodeOf(error: unknown): string | undefined {
	return /^\w+: ([A-Z_]+)\./.exec(textOf(dig(error, 'description')))?.[1];
}
