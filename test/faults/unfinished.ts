import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { N8n } from '../support/n8n';
import { inboxOf } from '../support/n8n/inboxOf';
import { waitFor } from '../support/n8n/waitFor';

export interface Unfinished {
	id: string;
	reason: string;
	/** Holds the ID of the call, unless that is lost. */
	content: string;
}

/** Where a user finds the calls that did not finish, and runs them again. */
export interface UnfinishedCalls {
	/** This waits until nothing more runs by itself, and meanwhile shows `watch` what is unfinished. */
	list(watch?: (calls: Unfinished[]) => Promise<void>): Promise<Unfinished[]>;
	runAgain(calls: Unfinished[]): Promise<void>;
}

const MAX_WAIT_MS = 2_400_000;

export async function inInbox(n8n: N8n, workflowId: string): Promise<UnfinishedCalls> {
	const inbox = await inboxOf(n8n);
	const settled = async (watch?: (calls: Unfinished[]) => Promise<void>) => {
		await sleep(2000);
		const entries = await inbox.list(workflowId);
		await watch?.(entries);
		return entries.every(({ state }) => state !== 'waiting' && state !== 'running') && entries;
	};
	return {
		list: async (watch) =>
			(await waitFor('the inbox to settle', () => settled(watch), MAX_WAIT_MS)).map((entry) => ({
				...entry,
				content: JSON.stringify(entry),
			})),
		runAgain: async (calls) =>
			void (await inbox.run(
				'runAgain',
				calls.map(({ id }) => ({ inbox: { id } })),
			)),
	};
}

export async function inExecutions(n8n: N8n, workflowId: string): Promise<UnfinishedCalls> {
	const mended = new Set<string>();
	let failed: string[] | undefined;
	return {
		async list() {
			// One that a crash left behind can stay "running" for hours, and counts as failed.
			await sleep(failed ? 0 : 90_000);
			failed ??= (await n8n.summaries(workflowId))
				.filter(({ status }) => status !== 'success')
				.map(({ id }) => id);
			return await pLimit(4).map(
				failed.filter((id) => !mended.has(id)),
				async (id) => {
					const execution = await n8n.readExecution(id);
					return {
						id,
						reason: execution.error?.message ?? execution.status,
						content: JSON.stringify(execution),
					};
				},
			);
		},
		async runAgain(calls) {
			await pLimit(8).map(calls, async ({ id }) => {
				const retried = await n8n
					.rest<{ status: string }>('POST', `/executions/${id}/retry`, {})
					.catch(() => undefined);
				if (retried?.status === 'success') mended.add(id);
			});
		},
	};
}
