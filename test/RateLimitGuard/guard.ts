import { randomUUID } from 'node:crypto';
import { runNode, type Settings } from '../support/engine';

export const blanks = (count: number) => Array.from({ length: count }, (_, n) => ({ n }));

/** A Guard with a key of its own, so that tests never share a count. */
export function guard(parameters: Record<string, unknown> = {}) {
	const node = {
		type: 'rateLimitGuard',
		parameters: { key: randomUUID(), limit: 3, windowSeconds: 60, ...parameters },
	};
	const run = async (
		items: object[],
		more: object = {},
		settings: Settings = { onError: 'continueRegularOutput' },
	) => await runNode({ ...node, parameters: { ...node.parameters, ...more }, items, settings });
	return { node, run };
}
