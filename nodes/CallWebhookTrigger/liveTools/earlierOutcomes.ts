import type { IWebhookFunctions } from 'n8n-workflow';
import { deliveryIdentity } from '../../shared/inbox/identity';
import { toFailure } from '../../shared/Failure';
import { receiverOf, logWarning } from '../../shared/n8n/inboxTrigger';
import { Lock } from '../../shared/store/Lock';
import { openStore } from '../../shared/n8n/store/openStore';
import { storeKey } from '../../shared/store/storeKey';
import type { ToolOutcome } from './LiveTools';

/** Outcomes are remembered for longer than a vendor goes on repeating one request. */
const REMEMBER_MS = 600_000;

interface FirstRequest {
	remember(outcomes: ToolOutcome[]): Promise<void>;
}

type Earlier = ToolOutcome[] | 'underWay' | FirstRequest;

const NOT_REMEMBERED: FirstRequest = { remember: async () => undefined };

async function lookUp(context: IWebhookFunctions, identity: string[]): Promise<Earlier> {
	const store = await openStore(context);
	const { parts } = deliveryIdentity(receiverOf(context), identity);
	const key = storeKey('toolOutcomes', ...parts);
	const lock = await Lock.acquire(store, [storeKey('delivery', ...parts)]);
	let stored: string | null | undefined;
	try {
		[stored] = (await store.read([key])).values;
	} finally {
		if (stored !== null) await lock.release();
	}
	if (stored !== null) return JSON.parse(stored) as ToolOutcome[];
	return {
		async remember(outcomes) {
			// A request in which every tool call failed may be tried again.
			if (outcomes.some((outcome) => 'result' in outcome))
				await store.swap(key, null, JSON.stringify(outcomes), REMEMBER_MS).catch(toFailure);
			await lock.release();
		},
	};
}

/**
 * When the vendor resends a tool call, the repeat waits for the first request's outcomes and does
 * not run the workflow again.
 */
export async function earlierOutcomes(
	context: IWebhookFunctions,
	identity: string[] | '',
): Promise<Earlier> {
	if (!identity || context.getMode() === 'manual') return NOT_REMEMBERED;
	return await lookUp(context, identity).catch((error: unknown) => {
		const { code, message } = toFailure(error);
		if (code === 'LOCK_TIMEOUT') return 'underWay';
		// A caller is waiting on the line, so the tool call runs even while the store is down.
		logWarning(context, message);
		return NOT_REMEMBERED;
	});
}
