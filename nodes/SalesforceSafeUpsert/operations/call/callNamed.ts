import type { CallIdentity } from '../../../shared/contracts/journalEntry';
import { givenCall } from '../../../shared/contracts/readContract';
import type { JsonObject } from '../../../shared/values';

/** The item says whose call it is, if the Call ID is that of its own call. */
export function callNamed(id: string, item: JsonObject): CallIdentity {
	const { provider = '', id: ownId } = givenCall(item.call, ['id', 'provider']);
	return { id, provider: ownId === id ? provider : '' };
}
