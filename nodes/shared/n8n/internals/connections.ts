import type { IConnection, IExecuteFunctions, INode } from 'n8n-workflow';

/**
 * n8n's context has this method, though its type leaves it out. No other method tells outputs
 * apart.
 */
interface WithConnections {
	getConnections?(destination: { name: string }, type: 'main'): Array<IConnection[] | null>;
}

/**
 * `connectionsBack` returns the connections by which one output of this node leads back into it.
 * Each names its source. The result is undefined if n8n no longer shows a node its connections.
 */
export function connectionsBack(
	context: IExecuteFunctions,
	output: number,
): IConnection[] | undefined {
	const { getConnections } = context as WithConnections;
	if (typeof getConnections !== 'function') return undefined;
	const own = context.getNode().name;
	const into = (name: string): IConnection[] =>
		getConnections.call(context, { name }, 'main').flatMap((input) => input ?? []);
	const isFromOutput = ({ node, index }: IConnection, visited: Set<string>): boolean => {
		if (node === own) return index === output;
		return (
			!visited.has(node) && into(node).some((source) => isFromOutput(source, visited.add(node)))
		);
	};
	return into(own).filter((source) => isFromOutput(source, new Set()));
}

/**
 * `nodesInLoop` returns the nodes of the loop that starts at this node, with their settings. The
 * list is empty if n8n no longer shows a node its workflow.
 */
export function nodesInLoop(context: IExecuteFunctions): INode[] {
	const { workflow } = context as { workflow?: { nodes?: Record<string, INode> } };
	const own = context.getNode().name;
	const before = new Set(context.getParentNodes(own).map(({ name }) => name));
	return context
		.getChildNodes(own)
		.flatMap(({ name }) => (name !== own && before.has(name) && workflow?.nodes?.[name]) || []);
}
