import { dig, objectsOf, textOf, type JsonObject } from '../../shared/values';
import type { ToolCall, ToolOutcome } from './LiveTools';

function outcomeOf(item: JsonObject | undefined): ToolOutcome {
	if (!item) return { error: 'The workflow gave no result for this request.' };
	if (item.error)
		return {
			error: textOf(item.error) || textOf(dig(item.error, 'message')) || 'The request failed.',
		};
	if (item.result !== undefined) return { result: item.result };
	// The trigger's own keys are removed from the result, because nodes pass them along and the agent
	// does not need its request back.
	const { call, ...withoutCall } = item;
	const { toolCallId: _id, name: _name, args: _args, ...added } = withoutCall;
	return { result: call ? added : withoutCall };
}

/**
 * `toolOutcomes` pairs the last node's items with the requests: by ID where the items still carry
 * it, or else in order.
 */
export function toolOutcomes(
	requests: ToolCall[],
	output: unknown,
): Array<[ToolCall, ToolOutcome]> {
	const items = objectsOf(output);
	const hasIds = items.some(({ toolCallId }) => toolCallId);
	return requests.map((request, at) => {
		const inOrder = items.length === requests.length ? items.slice(at, at + 1) : [];
		const own =
			requests.length === 1
				? items
				: hasIds
					? items.filter(({ toolCallId }) => toolCallId === request.toolCallId)
					: inOrder;
		if (own.length <= 1) return [request, outcomeOf(own[0])];
		const outcomes = own.map(outcomeOf);
		return [
			request,
			outcomes.find((each) => 'error' in each) ?? {
				result: outcomes.map((each) => dig(each, 'result')),
			},
		];
	});
}

export function allFailed(requests: ToolCall[], error: string): Array<[ToolCall, ToolOutcome]> {
	return requests.map((request) => [request, { error }]);
}
