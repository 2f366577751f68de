import { Failure } from '../../Failure';
import { showWarning } from '../showWarning';
import type { StoreContext } from './openStore';
import { STORE_UNREACHABLE } from '../../store/Store';

/**
 * `withStoreFallback` returns the work's result, or the fallback if the store is unreachable and
 * the user chose to let items pass.
 */
export async function withStoreFallback<T>(
	context: StoreContext,
	work: Promise<T>,
	fallback: () => T,
): Promise<T> {
	return await work.catch(async (error: unknown) => {
		const { name, parameters } = context.getNode();
		const isGone = error instanceof Failure && error.code === STORE_UNREACHABLE;
		if (!isGone || parameters.whenStoreDown !== 'pass') return await Promise.reject(error);
		const message = `Items passed unchecked. ${error.message}`;
		if ('addExecutionHints' in context) showWarning(context, message);
		else context.logger.warn(`${name}: ${message}`);
		return fallback();
	});
}
