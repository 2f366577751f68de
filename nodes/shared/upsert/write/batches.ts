import { chunked } from '../../values';
import type { Row } from './Row';

/** Even batches are as few as full ones would be, and the slowest of them is done sooner. */
function evenBatches(rows: Row[], size: number): Row[][] {
	const count = Math.ceil(rows.length / size);
	return chunked(rows, count > 1 ? Math.ceil(rows.length / count) : size);
}

/**
 * `queuesOf` puts rows in batches, and batches in queues that can be sent side by side. The
 * children of one parent share a batch, or else a queue, so that no two requests wait for its lock.
 */
export function queuesOf(rows: Row[], size: number): Row[][][] {
	if (rows.length <= size || rows.every(({ parent }) => !parent))
		return evenBatches(rows, size).map((batch) => [batch]);
	const families = [...Map.groupBy(rows, (row) => row.parent ?? row).values()];
	const queues: Row[][] = [];
	for (const family of families.sort((a, b) => b.length - a.length)) {
		const roomy = queues.find(
			({ length }) => length % size > 0 && (length % size) + family.length <= size,
		);
		if (roomy) roomy.push(...family);
		else queues.push(family);
	}
	return queues.map((queue) => chunked(queue, size));
}

/** New and changed children of one parent need separate requests, which then wait in one queue. */
export function joinedByParent(queues: Row[][][]): Row[][][] {
	let joined: Array<{ batches: Row[][]; parents: Set<string> }> = [];
	for (const batches of queues) {
		const parents = new Set(batches.flat().flatMap(({ parent }) => parent ?? []));
		const { sharing = [], others = [] } = Object.groupBy(joined, (queue) =>
			[...parents].some((parent) => queue.parents.has(parent)) ? 'sharing' : 'others',
		);
		for (const queue of sharing) for (const parent of queue.parents) parents.add(parent);
		joined = [
			...others,
			{ batches: [...sharing.flatMap((queue) => queue.batches), ...batches], parents },
		];
	}
	return joined.map(({ batches }) => batches);
}
