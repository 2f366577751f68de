import type { IRun } from 'n8n-workflow';
import type { OfferResult } from '../../inbox/Dispatcher';
import { dig, textOf } from '../../values';

const REFUSED: OfferResult = {
	kind: 'refused',
	reason:
		"n8n would not start the workflow, as when a node's credential is deleted or not shared. Mend that, and publish the workflow.",
};
const STOPPED: OfferResult = {
	kind: 'stopped',
	reason: 'The execution was stopped, or timed out.',
};

/**
 * `offerResult` reads the promise that n8n settles when a trigger's execution ends. If n8n changes
 * how it settles it, an entry that is still waiting is offered again.
 */
export async function offerResult(done: Promise<IRun | undefined>): Promise<OfferResult> {
	try {
		const run = await done;
		// An execution that fails n8n's checks is gone before anyone can wait for it.
		if (!run) return REFUSED;
		if (run.status === 'canceled') return STOPPED;
		const error = run.data?.resultData?.error;
		return error ? { kind: 'failed', reason: textOf(error.message) } : { kind: 'ended' };
	} catch (error) {
		const name = error instanceof Error ? error.constructor.name : '';
		if (name === 'ExecutionNotFoundError') return REFUSED;
		const isMeant =
			['manual', 'timeout'].includes(textOf(dig(error, 'reason'))) ||
			/^(?:Manual|Timeout)ExecutionCancelled/.test(name);
		return isMeant ? STOPPED : await Promise.reject(error);
	}
}
