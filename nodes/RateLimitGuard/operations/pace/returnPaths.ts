import type { IExecuteFunctions } from 'n8n-workflow';
import { invalid } from '../../../shared/Failure';
import { connectionsBack, nodesInLoop } from '../../../shared/n8n/internals/connections';
import { showWarning } from '../../../shared/n8n/showWarning';

const LOOP_OUTPUT = 1;
/** These node types give an item for each item that they get. */
const KEEPS_ITEMS =
	/\.(?:set|noOp|wait|merge|rateLimitGuard|salesforceSafeUpsert|salesforceFieldDescriber|transcriptFieldExtractor)$/;

/** `isReturningSlice` tells whether the input is a slice coming back, and not a new batch. */
export function isReturningSlice(context: IExecuteFunctions, isSliceUnderWay: boolean): boolean {
	const { previousNode, previousNodeOutput = 0 } = context.getInputSourceData();
	const paths = connectionsBack(context, LOOP_OUTPUT);
	if (paths)
		return paths.some(({ node, index }) => node === previousNode && index === previousNodeOutput);
	// Without the connections, Pace can tell only that the input comes from a later node.
	const later = context.getChildNodes(context.getNode().name);
	return isSliceUnderWay && later.some(({ name }) => name === previousNode);
}

/**
 * With several branches leading back, n8n would follow the first through every slice, and then run
 * the others in one burst.
 */
export function assertOneReturn(context: IExecuteFunctions): void {
	const { length } = connectionsBack(context, LOOP_OUTPUT) ?? [];
	if (length <= 1) return;
	throw invalid(
		'SEVERAL_RETURNS',
		`${length} connections lead back to Pace, which would break the limit. Join them with a Merge node, and lead only that back.`,
	);
}

/**
 * n8n runs no node without input, so Pace cannot notice afterwards that a slice never came back.
 */
export function warnOfEarlyEnd(context: IExecuteFunctions): void {
	const names = nodesInLoop(context)
		.filter(
			({ type, disabled, alwaysOutputData }) =>
				!disabled && !alwaysOutputData && !KEEPS_ITEMS.test(type),
		)
		.map(({ name }) => `"${name}"`);
	const message =
		connectionsBack(context, LOOP_OUTPUT)?.length === 0
			? 'Nothing leads back to Pace, so only the first slice is released. Connect the last node of the loop to this one.'
			: names.length > 0 &&
				`If ${names.join(' or ')} returns nothing for one slice, the loop ends there as a success, and the other items are never released. Turn on Always Output Data in the Settings of each.`;
	if (message) showWarning(context, message);
}
