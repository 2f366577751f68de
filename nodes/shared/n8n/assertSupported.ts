import { invalid } from '../Failure';
import { isOlderVersion, n8nVersion } from './internals/installation';

export const OLDEST_N8N = '1.123.0';
const OLDEST_NODE = '22.19.0';

/**
 * n8n's installer checks neither version, and on an older one the nodes would go wrong in silence.
 */
export function assertSupported(): void {
	const needs = [
		['n8n', n8nVersion(), OLDEST_N8N],
		['Node.js', process.versions.node, OLDEST_NODE],
	];
	for (const [name, given, needed] of needs) {
		if (!isOlderVersion(given, needed)) continue;
		throw invalid(
			'VERSION_TOO_OLD',
			`This node needs ${name} ${needed} or later, and this is ${given}. Update ${name}.`,
		);
	}
}
