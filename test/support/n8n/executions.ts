import { createRequire } from 'node:module';
import type { ExecutionStatus, IDataObject, IRunData, IRunExecutionData } from 'n8n-workflow';
import { installN8n } from './installN8n';
import type { RestClient } from './RestClient';
import { waitFor } from './waitFor';

export interface Execution {
	id: string;
	status: ExecutionStatus;
	/** What stopped it, if anything did. */
	error: IRunExecutionData['resultData']['error'];
	runData: IRunData;
	/** All that n8n stored. */
	data: IRunExecutionData;
}

type Summary = Pick<Execution, 'id' | 'status'> & { mode: string; waitTill?: string };

const PAGE_SIZE = 100;

export const hasEnded = ({ status }: Summary) => !['new', 'running', 'waiting'].includes(status);

export async function readExecution(client: RestClient, id: string): Promise<Execution> {
	const stored = await client.rest<Summary & { data: string }>('GET', `/executions/${id}`);
	// n8n sends run data in the format of this dependency of its own.
	const flatted = createRequire(await installN8n())('flatted') as {
		parse(text: string): IRunExecutionData;
	};
	const data = flatted.parse(stored.data);
	const { error, runData } = data.resultData;
	return { id, status: stored.status, error, runData, data };
}

export async function summaries(
	client: RestClient,
	workflowId: string,
	status?: string[],
): Promise<Summary[]> {
	const found: Summary[] = [];
	const query = new URLSearchParams({
		filter: JSON.stringify({ workflowId, status }),
		limit: String(PAGE_SIZE),
	});
	for (;;) {
		const page = await client.rest<{ results: Summary[]; nextCursor?: string | null }>(
			'GET',
			`/executions?${query}`,
		);
		found.push(...page.results);
		if (!page.nextCursor) break;
		query.set('cursor', page.nextCursor);
	}
	// One that ends between two pages is listed on both.
	return [...new Map(found.map((each) => [each.id, each])).values()].sort(
		(a, b) => Number(a.id) - Number(b.id),
	);
}

/** Oldest first. */
export async function executions(client: RestClient, workflowId: string): Promise<Execution[]> {
	const all = await summaries(client, workflowId);
	return await Promise.all(all.map(({ id }) => readExecution(client, id)));
}

/** Waits until at least `count` have ended, and returns those that have, oldest first. */
export async function waitForExecutions(
	client: RestClient,
	workflowId: string,
	count: number,
	timeoutMs?: number,
): Promise<Execution[]> {
	const ended = await waitFor(
		`${count} executions of workflow ${workflowId}`,
		async () => {
			const found = (await summaries(client, workflowId)).filter(hasEnded);
			return found.length >= count && found;
		},
		timeoutMs,
	);
	return await Promise.all(ended.map(({ id }) => readExecution(client, id)));
}

/** Asks for the list meanwhile, because an execution's own data can be large. */
export async function waitForExecution(
	client: RestClient,
	workflowId: string,
	id: string,
): Promise<Execution> {
	const isDone = async () =>
		(await summaries(client, workflowId)).some((each) => each.id === id && hasEnded(each));
	await waitFor(`execution ${id} to end`, isDone, 600_000);
	return await readExecution(client, id);
}

/** The JSON of the items on one output, over all of the node's runs. */
export function outputOf<T = IDataObject>(
	execution: Execution,
	nodeName: string,
	outputIndex = 0,
): T[] {
	const runs = execution.runData[nodeName];
	if (!runs) {
		const reason =
			execution.error?.message ?? `only ${Object.keys(execution.runData).join(', ')} did`;
		throw new Error(`The node "${nodeName}" did not run: ${reason}`);
	}
	return runs.flatMap(({ data }) => data?.main[outputIndex] ?? []).map(({ json }) => json as T);
}
