import type { INode, INodeExecutionData } from 'n8n-workflow';
import { isOlderVersion, n8nVersion } from './installation';

/**
 * `ROUTES_DETAILS` is the first n8n version known to send `{error, details}` to the error output.
 */
const ROUTES_DETAILS = '2.34.6';

/**
 * An older n8n sends a failed item to the error output only if the item has an `error` beside its
 * JSON, and then cuts the JSON down to the message. So `error` is not enumerable, which keeps it
 * out of n8n's copies of the item, and `json` ignores being replaced.
 */
export function markForErrorOutput(node: INode, item: INodeExecutionData): INodeExecutionData {
	if (node.onError !== 'continueErrorOutput' || !isOlderVersion(n8nVersion(), ROUTES_DETAILS))
		return item;
	const { json } = item;
	return Object.defineProperties(item, {
		error: { value: { message: json.error } },
		json: { get: () => json, set: () => undefined },
	});
}
