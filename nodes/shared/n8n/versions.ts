import type { INode } from 'n8n-workflow';

/** These conditions go into a parameter's `displayOptions.show`. */
export const VERSION_1 = { '@version': [1] };
export const FROM_VERSION_2 = { '@version': [{ _cnd: { gte: 2 } }] };
export const VERSION_2 = { '@version': [2] };
export const BEFORE_VERSION_3 = { '@version': [1, 2] };
export const FROM_VERSION_3 = { '@version': [{ _cnd: { gte: 3 } }] };

/**
 * Every node shares the Store parameter. Version 1 of a node lacks Automatic, except in the Call
 * Recorder Trigger.
 */
export function hasAutomaticStore({ type, typeVersion }: INode): boolean {
	return typeVersion >= 2 || type.endsWith('callRecorderTrigger');
}

/** The newest version of each trigger runs a call again by itself after a passing fault. */
export function healsByItself({ type, typeVersion }: INode): boolean {
	return typeVersion >= (type.endsWith('callRecorderTrigger') ? 2 : 3);
}
