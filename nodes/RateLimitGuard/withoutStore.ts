import { Failure } from '../shared/Failure';
import type { Parameters } from '../shared/n8n/Parameters';
import { STORE_UNREACHABLE } from '../shared/store/Store';

/** The work's result, or the fallback when the store is gone and the user chose to go on then. */
export async function orWithoutStore<T>(
	parameters: Parameters,
	work: Promise<T>,
	fallback: () => T,
): Promise<T> {
	return await work.catch(async (error: unknown) => {
		const isGone = error instanceof Failure && error.code === STORE_UNREACHABLE;
		const passes = isGone && parameters.text('whenStoreDown', 0) === 'pass';
		return passes ? fallback() : await Promise.reject(error);
	});
}
