import type { IConnection, IExecuteFunctions } from 'n8n-workflow';
import { invalid } from '../shared/Failure';

const LOOP_OUTPUT = 1;

/** n8n's context has this method, though its type leaves it out. No other tells outputs apart. */
interface Wired {
	getConnections(destination: { name: string }, type: 'main'): Array<IConnection[] | null>;
}

/** The connections into Pace that come from its own Loop output. Each names its source. */
function returnPaths(context: IExecuteFunctions): IConnection[] {
	const own = context.getNode().name;
	const into = (name: string): IConnection[] =>
		(context as unknown as Wired).getConnections({ name }, 'main').flatMap((input) => input ?? []);
	const isFromLoop = ({ node, index }: IConnection, visited: Set<string>): boolean => {
		if (node === own) return index === LOOP_OUTPUT;
		return !visited.has(node) && into(node).some((source) => isFromLoop(source, visited.add(node)));
	};
	return into(own).filter((source) => isFromLoop(source, new Set()));
}

/** Whether the input is a slice coming back, and not a new batch. */
export function isReturn(context: IExecuteFunctions): boolean {
	const { previousNode, previousNodeOutput = 0 } = context.getInputSourceData();
	return returnPaths(context).some(
		({ node, index }) => node === previousNode && index === previousNodeOutput,
	);
}

/** n8n would follow the first branch through every slice, and then run the others in one burst. */
export function assertOneReturn(context: IExecuteFunctions): void {
	const { length } = returnPaths(context);
	if (length <= 1) return;
	throw invalid(
		'SEVERAL_RETURNS',
		`${length} connections lead back to Pace, which would break the limit. Join them with a Merge node, and lead only that back.`,
	);
}
