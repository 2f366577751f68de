import { storeKey } from '../store/storeKey';
import type { Call } from '../contracts/call';

/** For this long after a call or a delivery has run, a repeat of it starts no execution. */
export const REMEMBER_MS = 86_400_000;

/** A receiver is the trigger that a call or a delivery came in by. */
export interface Receiver {
	workflowId: string;
	nodeId: string;
}

/** An identity stays the same each time that one call or delivery arrives. */
export interface Identity {
	parts: string[];
	/** An earlier release remembered the same thing under these keys. */
	earlierKeys: string[];
}

/** A finished call runs once, whichever trigger of the workflow it comes in by. */
export function callIdentity(
	{ workflowId, nodeId }: Receiver,
	{ provider, id }: Pick<Call, 'provider' | 'id'>,
): Identity {
	return {
		parts: ['call', workflowId, provider, id],
		earlierKeys: [storeKey('seen', workflowId, nodeId, id)],
	};
}

/** A delivery that is no finished call, such as one event of a call, runs once for each trigger. */
export function deliveryIdentity({ workflowId, nodeId }: Receiver, parts: string[]): Identity {
	return { parts: [workflowId, nodeId, ...parts], earlierKeys: [] };
}
