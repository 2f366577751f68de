import { objectOfId, readId } from '../../salesforce/ids';
import { isObject, textOf } from '../../values';

const MAX_DEPTH = 5;
/**
 * Only an ID under a metadata key like these is the call's own record. An ID under `referredBy` or
 * `parentAccountId` is not.
 */
const NAMES_A_RECORD =
	/^(?:sf|sfdc|salesforce|crm)?(?:opportunity|opp|deal|contact|lead|account|case|ticket|record|object|who|what)?(?:id|ids|url)$|^(?:opportunity|deal|contact|lead|account|case)$/;

/** The text may be an ID, or a link to a Salesforce record that contains one. */
function recordIdIn(text: string): string | undefined {
	const url = URL.parse(text);
	const parts =
		url && /\.(?:salesforce|force)\.com$/.test(url.hostname)
			? url.pathname.split('/')
			: [text.trim()];
	return parts
		.map(readId)
		.find((id): id is string => typeof id === 'string' && objectOfId(id) !== '');
}

/**
 * A recorder attaches Salesforce IDs anywhere in a call's metadata, so nested objects and lists are
 * searched too.
 */
export function recordIdsIn(value: unknown, name = '', depth = 0): string[] {
	if (depth > MAX_DEPTH) return [];
	if (Array.isArray(value)) return value.flatMap((each) => recordIdsIn(each, name, depth + 1));
	if (isObject(value))
		return Object.entries(value).flatMap(([key, each]) => recordIdsIn(each, key, depth + 1));
	const id =
		NAMES_A_RECORD.test(name.toLowerCase().replace(/[^a-z]/g, '')) && recordIdIn(textOf(value));
	return id ? [id] : [];
}
