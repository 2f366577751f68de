import { withExpressions } from './withExpressions';

/**
 * n8n's request helper aborts every request of a cancelled execution, using the signal from its
 * context. The work gets a context without that signal. If n8n comes to take the signal from
 * elsewhere, the request fails as cancelled.
 */
export async function withoutCancel<Context extends object, T>(
	context: Context,
	work: (context: Context) => Promise<T>,
): Promise<T> {
	const unsignalled = Object.create(context, {
		getExecutionCancelSignal: { value: () => undefined },
	}) as Context;
	return await withExpressions(context, async () => await work(unsignalled));
}
