import type { Inbox } from './Inbox';

const NOTICE_MS = 86_400_000;

/**
 * `deleteExpired` deletes the unfinished calls that have been kept for 30 days. The log announces
 * each a day before, so that no call is lost silently and a clock that briefly jumps ahead deletes
 * none.
 */
export async function deleteExpired(inbox: Inbox, warn: (message: string) => void): Promise<void> {
	const { now, entries } = await inbox.all();
	for (const [id, { expiresAt, callId, workflowId }] of entries) {
		if (now < expiresAt - NOTICE_MS) continue;
		const next = await inbox.change(id, (entry) => {
			if (entry.warnedAt === undefined) return { ...entry, warnedAt: now };
			return entry.state !== 'running' && now >= Math.max(expiresAt, entry.warnedAt + NOTICE_MS)
				? 'done'
				: undefined;
		});
		const call = `The unfinished call ${callId ?? id} of the workflow ${workflowId}`;
		if (next === 'done') warn(`${call} was deleted, because it has been kept for 30 days.`);
		else if (next)
			warn(`${call} will be deleted in a day. The Recover Call node can run it again.`);
	}
}
