import pLimit from 'p-limit';
import { Failure, toFailure } from '../../shared/Failure';
import { isTooLarge, smallerWindow } from '../../shared/llm/budget';
import type { ModelSettings } from '../../shared/llm/Chat';
import { splitChunk, type Chunk, type Question } from './planChunks';

/**
 * Seven splits reduce a chunk from the 128,000 tokens assumed for an unknown model to about 4,000.
 */
const MAX_SPLITS = 7;

/**
 * `readChunks` gives the results of all chunks, in the order of the call. One failed chunk fails
 * them all.
 */
export async function readChunks<T extends Question, Result>(
	chunks: Array<Chunk<T>>,
	{ model, concurrency }: { model: ModelSettings; concurrency: number },
	read: (chunk: Chunk<T>) => Promise<Result[]>,
): Promise<Result[]> {
	const readOrSplit = async (chunk: Chunk<T>, splits = 0): Promise<Result[]> => {
		const result = await read(chunk).catch(toFailure);
		if (!(result instanceof Failure)) return result;
		const maySplit = isTooLarge(result) && !smallerWindow(result, model) && splits < MAX_SPLITS;
		const smaller = maySplit ? splitChunk(chunk, result.code === 'ANSWER_CUT_OFF') : [];
		if (smaller.length === 0) throw result;
		const results: Result[] = [];
		// The parts are read one after another, so that if splitting does not help, only one request is
		// wasted.
		for (const each of smaller) results.push(...(await readOrSplit(each, splits + 1)));
		return results;
	};
	// The first chunk is sent alone, so that if the server refuses chunks of this size, it refuses
	// only one.
	const first = await readOrSplit(chunks[0]);
	let failure: Failure | undefined;
	const others = await pLimit(concurrency).map(chunks.slice(1), async (chunk) => {
		if (failure) return [];
		// The error is caught here, so that requests under way end, and are counted, before the item
		// fails.
		return await readOrSplit(chunk).catch((error: unknown) => {
			failure ??= toFailure(error);
			return [];
		});
	});
	if (failure) throw failure;
	return [...first, ...others.flat()];
}
