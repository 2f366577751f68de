import type { Receiver } from './identity';
import { queuedAgain, type Entry } from './Entry';
import type { Inbox } from './Inbox';

/** Each check shows as an execution in the user's list, so the pauses between checks grow. */
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [10_000, 3_600_000];

async function awaitingPublish(inbox: Inbox, receiver: Receiver): Promise<Array<[string, Entry]>> {
	return [...(await inbox.all()).entries].filter(
		([, { awaitsPublish, workflowId, nodeId }]) =>
			awaitsPublish && workflowId === receiver.workflowId && nodeId === receiver.nodeId,
	);
}

/**
 * A set-up check queues the calls again that failed in an earlier version of the workflow. The
 * check's own execution shows that n8n can start the workflow, so the calls that n8n would not
 * start are queued too.
 */
export async function requeueAfterSetUpFix(
	inbox: Inbox,
	receiver: Receiver,
	workflowHash: string,
): Promise<void> {
	for (const [id] of await awaitingPublish(inbox, receiver))
		await inbox.change(id, (entry) =>
			entry.awaitsPublish && entry.failedIn !== workflowHash ? queuedAgain(entry) : undefined,
		);
}

/**
 * This class says when to check whether a workflow's set-up is fixed. n8n leaves an unchanged
 * trigger running when its workflow is published, and tells it nothing, so only an execution can
 * see the change.
 */
export class SetUpCheck {
	private nextAt = 0;
	private pauseMs = FIRST_PAUSE_MS;
	private hasCalls = false;

	async isDue(inbox: Inbox, receiver: Receiver): Promise<boolean> {
		if (Date.now() < this.nextAt) return false;
		this.hasCalls = (await awaitingPublish(inbox, receiver)).length > 0;
		this.nextAt = Date.now() + (this.hasCalls ? this.pauseMs : LONGEST_PAUSE_MS);
		this.pauseMs = this.hasCalls ? Math.min(2 * this.pauseMs, LONGEST_PAUSE_MS) : FIRST_PAUSE_MS;
		return this.hasCalls;
	}

	/**
	 * The next check comes sooner after a failure while no call awaits a fix, since one now may, and
	 * after a success while calls do, since the set-up may be fixed.
	 */
	noteExecution(hasSucceeded: boolean): void {
		if (hasSucceeded === this.hasCalls)
			this.nextAt = Math.min(this.nextAt, Date.now() + FIRST_PAUSE_MS);
	}
}
