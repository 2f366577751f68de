import type { INode, INodeExecutionData } from 'n8n-workflow';

/** V8 takes the first element off a shorter array without moving the others. */
const MIN_SLOW_LENGTH = 10_000;

/**
 * To find the failed items of a node with an error output, n8n empties each output with `shift`,
 * and then throws the array away. On a long array each `shift` moves all the other items, so
 * 100,000 items would block n8n for over ten seconds. The returned array is reversed at its first
 * `shift`, and from then on gives its items from the end.
 */
export function withFastShift(node: INode, items: INodeExecutionData[]): INodeExecutionData[] {
	if (node.onError !== 'continueErrorOutput' || items.length < MIN_SLOW_LENGTH) return items;
	let reversed: INodeExecutionData[] | undefined;
	return Object.defineProperty(items, 'shift', {
		value: () => (reversed ??= items.reverse()).pop(),
	});
}
