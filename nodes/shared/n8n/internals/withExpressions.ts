import { dig } from '../../values';

/**
 * n8n evaluates a credential's expressions only while the workflow holds an expression sandbox,
 * which a trigger's own timer and a cancelled execution lack. An n8n without `withIsolate` needs no
 * sandbox.
 */
export async function withExpressions<T>(context: object, work: () => Promise<T>): Promise<T> {
	const expression = dig(context, 'workflow', 'expression') as
		{ withIsolate?(work: () => Promise<T>): Promise<T> } | undefined;
	return await (expression?.withIsolate ? expression.withIsolate(work) : work());
}
