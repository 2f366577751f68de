import { vi } from 'vitest';
import { callIdentity } from '../../../nodes/shared/inbox/identity';
import { Attempt, type AttemptOutcome } from '../../../nodes/shared/inbox/Attempt';
import { Dispatcher, type OfferResult } from '../../../nodes/shared/inbox/Dispatcher';
import { Inbox } from '../../../nodes/shared/inbox/Inbox';
import { requeueAfterSetUpFix } from '../../../nodes/shared/inbox/SetUpCheck';
import { MemoryStore } from '../../../nodes/shared/store/MemoryStore';

export const RECEIVER = { workflowId: 'workflow', nodeId: 'node' };
export const pass = async (seconds: number) => await vi.advanceTimersByTimeAsync(seconds * 1000);

/** An n8n in small: each execution takes a second, and then `endingOf` says how it ends. */
export function running(
	endingOf: (call: string) => AttemptOutcome | 'crash' | 'hang' = () => ({ kind: 'done' }),
) {
	const store = new MemoryStore();
	const inbox = new Inbox(store, 'instance');
	const [started, logged, warnings]: string[][] = [[], [], []];
	const n8n = {
		store,
		inbox,
		started,
		logged,
		warnings,
		offers: 0,
		checks: 0,
		workflowHash: 'first',
		instead: undefined as (() => Promise<OfferResult>) | undefined,
		add: async (id: string, receiver = RECEIVER) =>
			await inbox.add(
				callIdentity(receiver, { provider: 'retell', id }),
				receiver,
				{ provider: 'retell', callId: id, event: null },
				[{ id }],
			),
		states: async () =>
			[...(await inbox.all()).entries.values()].map(({ callId, state }) => `${callId} ${state}`),
		crash() {
			const now = Date.now();
			vi.clearAllTimers().setSystemTime(now);
			start();
		},
	};
	async function offer(id: string, items: object[], onlyLogs: boolean): Promise<OfferResult> {
		const executionId = String(++n8n.offers);
		if (n8n.instead) return await n8n.instead();
		const attempt = await Attempt.begin(inbox, id, executionId, onlyLogs);
		if (!attempt) return { kind: 'ended' };
		const call = Object(items[0]).id;
		(onlyLogs ? logged : started).push(call);
		await new Promise((resolve) => setTimeout(resolve, 1000));
		const ending = onlyLogs ? ({ kind: 'done' } as const) : endingOf(call);
		if (ending === 'crash') n8n.crash();
		if (typeof ending === 'string') return await new Promise(() => undefined);
		await attempt.end(ending);
		return 'reason' in ending ? { kind: 'failed', reason: ending.reason } : { kind: 'ended' };
	}
	const start = () =>
		new Dispatcher(inbox, RECEIVER, {
			offer,
			checkSetUp() {
				n8n.checks++;
				if (!n8n.instead) void requeueAfterSetUpFix(inbox, RECEIVER, n8n.workflowHash);
			},
			reopen: async () => inbox,
			warn: (message) => warnings.push(message),
		}).start();
	start();
	return n8n;
}
