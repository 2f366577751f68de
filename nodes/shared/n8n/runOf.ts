import type { IExecuteFunctions } from 'n8n-workflow';

/** Whether an AI Agent or an MCP client is calling the node. */
export function isTool(context: IExecuteFunctions): boolean {
	return context.getNode().type.endsWith('Tool');
}

/**
 * An object that is the same for every try of one node run, and new for the next run. Tools can
 * share their parent's execute data, and one call must never get the results of another.
 */
export function runOf(context: IExecuteFunctions): object {
	return isTool(context) ? context : context.getExecuteData();
}
