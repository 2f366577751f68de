import type { IExecuteFunctions } from 'n8n-workflow';
import { invalid } from '../shared/Failure';
import { dig } from '../shared/values';

/** Report tells Pace of each item that the service refused. */
export interface RefusedItem {
	/** A throttled request was not carried out, so it is safe to send again. */
	isThrottled: boolean;
	status?: number;
	pauseMs: number;
}

const KEY = 'salesforceScribeRefusals';

/** From version 3 on, Pace numbers its items, and sends a throttled one again. */
export function resendsItems(typeVersion: number): boolean {
	return typeVersion >= 3;
}

/**
 * The refusals are kept with the execution, by item number, since the nodes of a loop may drop any
 * key of an item.
 */
export function refusalsFor(context: IExecuteFunctions, pace: string): Record<number, RefusedItem> {
	const flow = context.getContext('flow') as Record<
		string,
		Record<number, RefusedItem> | undefined
	>;
	return (flow[`${KEY}:${pace}`] ??= {});
}

/**
 * `itemNumberOf` traces an input item back to the item that Pace released, and returns that item's
 * number.
 */
export function itemNumberOf(
	context: IExecuteFunctions,
	pace: string,
	index: number,
): number | undefined {
	try {
		const released = context
			.getWorkflowDataProxy(index)
			.$getPairedItem(pace, context.getInputSourceData(), { item: index });
		const number = dig(released, 'json', 'rateLimit', 'item');
		return typeof number === 'number' ? number : undefined;
	} catch {
		// n8n throws where a node has not said which input an item came from.
		return undefined;
	}
}

/**
 * `enclosingPace` returns the name of the Pace node whose loop contains this node. If there are
 * several, it prefers the one with the same Key.
 */
export function enclosingPace(context: IExecuteFunctions): string | undefined {
	const { name, type, parameters } = context.getNode();
	const before = new Set(context.getParentNodes(name).map((node) => node.name));
	const paces = context
		.getChildNodes(name, { includeNodeParameters: true })
		.filter(
			(node) =>
				node.type === type && before.has(node.name) && node.parameters?.operation === 'pace',
		);
	const pace = paces.find((node) => node.parameters?.key === parameters.key) ?? paces.at(0);
	return pace && resendsItems(pace.typeVersion) ? pace.name : undefined;
}

export function noteRefusal(
	context: IExecuteFunctions,
	pace: string,
	index: number,
	refusal: RefusedItem,
): void {
	const number = itemNumberOf(context, pace, index);
	if (number === undefined)
		throw invalid(
			'UNTRACEABLE_ITEM',
			`The service refused an item, and n8n cannot tell which one of "${pace}" it was. Have each Code node in the loop set pairedItem, or run it once for each item.`,
		);
	refusalsFor(context, pace)[number] = refusal;
}
