import { Failure } from '../Failure';
import { STORE_UNREACHABLE } from './Store';

/** The work's result, or the fallback when the store is gone and the user chose to go on then. */
export async function orWithoutStore<T>(
	whenStoreDown: string,
	work: Promise<T>,
	fallback: () => T,
): Promise<T> {
	return await work.catch(async (error: unknown) => {
		const isGone = error instanceof Failure && error.code === STORE_UNREACHABLE;
		return isGone && whenStoreDown === 'pass' ? fallback() : await Promise.reject(error);
	});
}
