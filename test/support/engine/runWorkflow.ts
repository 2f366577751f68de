import { randomUUID } from 'node:crypto';
import { ExecutionLifecycleHooks, WorkflowExecute } from 'n8n-core';
import { Workflow, createRunExecutionData } from 'n8n-workflow';
import type {
	IConnections,
	IDataObject,
	INode,
	INodeExecutionData,
	INodeParameters,
	IRun,
	IWorkflowBase,
	IWorkflowExecuteAdditionalData,
} from 'n8n-workflow';
import { credentialsHelper, type Credentials } from './credentialsHelper';
import { loadNodeType, nodeTypes } from './nodeTypes';

export type Settings = Pick<
	INode,
	'onError' | 'retryOnFail' | 'maxTries' | 'waitBetweenTries' | 'alwaysOutputData'
>;

export interface NodeSpec {
	name: string;
	type: string;
	typeVersion?: number;
	parameters?: object;
	/** By credential type. The same object in a later run is the same stored credential. */
	credentials?: Credentials;
	settings?: Settings;
}

export type Link = [from: string, to: string, output?: number, type?: string];

export interface WorkflowSpec {
	nodes: NodeSpec[];
	/** The items start at a node named Input. */
	links: Link[];
	items: INodeExecutionData[];
	timezone?: string;
	/** Cancels the execution. */
	signal?: AbortSignal;
}

const credentialIds = new WeakMap<object, string>();

export function nodeOf({
	name,
	type,
	typeVersion = 1,
	parameters,
	credentials = {},
	settings,
}: NodeSpec): INode {
	const details = Object.entries(credentials).map(([credentialType, data]) => {
		if (!credentialIds.has(data)) credentialIds.set(data, randomUUID());
		return [credentialType, { id: credentialIds.get(data), name: credentialType }];
	});
	return {
		id: name,
		name,
		type,
		typeVersion,
		position: [0, 0],
		parameters: structuredClone(parameters ?? {}) as INodeParameters,
		credentials: Object.fromEntries(details),
		waitBetweenTries: 1,
		...settings,
	};
}

function connectionsOf(links: Link[]): IConnections {
	const connections: IConnections = {};
	for (const [from, node, output = 0, type = 'main'] of links) {
		const outputs = ((connections[from] ??= {})[type] ??= []);
		while (outputs.length <= output) outputs.push([]);
		outputs[output]?.push({ node, type: type as 'main', index: 0 });
	}
	return connections;
}

type Runner = (
	spec: WorkflowSpec,
	graph: Pick<IWorkflowBase, 'nodes' | 'connections' | 'settings'>,
) => Promise<IRun | undefined>;
let runElsewhere: Runner | undefined;

/** Workflows go to this runner first, and stay in this process if it returns nothing. */
export function preferRunner(runner: Runner): void {
	runElsewhere = runner;
}

/** Runs a workflow on n8n's own engine, in this process. */
export async function runWorkflow(spec: WorkflowSpec): Promise<IRun> {
	await Promise.all(spec.nodes.map(async ({ type }) => await loadNodeType(type)));
	const nodes = [{ name: 'Input', type: 'pass' }, ...spec.nodes].map(nodeOf);
	const connections = connectionsOf(spec.links);
	const settings = { executionOrder: 'v1' as const, timezone: spec.timezone ?? 'UTC' };
	const elsewhere = await runElsewhere?.(spec, { nodes, connections, settings });
	if (elsewhere) return elsewhere;
	const workflow = new Workflow({
		id: 'test',
		nodes,
		connections,
		active: false,
		nodeTypes,
		settings,
	});
	const executionId = randomUUID();
	const additionalData = {
		executionId,
		credentialsHelper: credentialsHelper(
			Object.assign({}, ...spec.nodes.map((node) => node.credentials)),
		),
		hooks: new ExecutionLifecycleHooks('trigger', executionId, {
			nodes,
			connections,
		} as IWorkflowBase),
		currentNodeExecutionIndex: 0,
		webhookWaitingBaseUrl: 'http://127.0.0.1/waiting',
		formWaitingBaseUrl: 'http://127.0.0.1/form',
		variables: {},
	} as unknown as IWorkflowExecuteAdditionalData;
	const start = {
		node: workflow.getNode('Input') as INode,
		data: { main: [spec.items] },
		source: null,
	};
	const data = createRunExecutionData({ executionData: { nodeExecutionStack: [start] } });
	const running = new WorkflowExecute(additionalData, 'trigger', data).processRunExecutionData(
		workflow,
	);
	spec.signal?.addEventListener('abort', () => running.cancel());
	return await running;
}

/** Every item that left one output of a node, over all its runs. */
export function itemsOf(run: IRun, node: string, output = 0): INodeExecutionData[] {
	return (run.data.resultData.runData[node] ?? []).flatMap((task) => task.data?.main[output] ?? []);
}

export interface NodeRunSpec
	extends Omit<NodeSpec, 'name'>, Pick<WorkflowSpec, 'timezone' | 'signal'> {
	/** Each item's JSON. */
	items?: object[];
	/** In place of `items`, where binary data matters. */
	rawItems?: INodeExecutionData[];
}

const MAX_OUTPUTS = 3;

/** Runs one node, named Node, on the given items. */
export async function runNode({ items = [{}], rawItems, timezone, signal, ...node }: NodeRunSpec) {
	const run = await runWorkflow({
		nodes: [{ name: 'Node', ...node }],
		links: [['Input', 'Node']],
		items: rawItems ?? items.map((json) => ({ json: json as IDataObject })),
		timezone,
		signal,
	});
	const outputs = Array.from({ length: MAX_OUTPUTS }, (_, output) => itemsOf(run, 'Node', output));
	return {
		run,
		items: outputs,
		// Typed loosely, so that tests can reach into results.
		json: outputs.map((output) => output.map(({ json }) => json as ReturnType<typeof JSON.parse>)),
		error: run.data.resultData.error,
		hints: run.data.resultData.runData.Node?.[0]?.hints ?? [],
	};
}
