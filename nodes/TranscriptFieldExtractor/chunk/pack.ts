/**
 * Chunks overlap by up to this share, so that a question and its answer are likely to be in the
 * same chunk.
 */
const OVERLAP_SHARE = 0.1;
const MAX_OVERLAP_UNITS = 8;

/**
 * `pack` cuts a list into runs whose sizes add up to at most `room`; a unit larger than that stands
 * alone. Each run begins with the end of the one before it.
 */
export function pack<T>(units: T[], sizes: number[], room: number): T[][] {
	const runs: T[][] = [];
	for (let next = 0; next < units.length;) {
		let start = next;
		let size = sizes[next];
		const earliest = Math.max(next - (runs.at(-1)?.length ?? 1) + 1, next - MAX_OVERLAP_UNITS);
		while (start > earliest && size + sizes[start - 1] <= room) {
			const overlap = size - sizes[next] + sizes[start - 1];
			if (start < next && overlap > room * OVERLAP_SHARE) break;
			size += sizes[--start];
		}
		for (next++; next < units.length && size + sizes[next] <= room; next++) size += sizes[next];
		runs.push(units.slice(start, next));
	}
	return runs;
}

export function splitInHalf<T>(units: T[]): T[][] {
	const middle = Math.ceil(units.length / 2);
	return [units.slice(0, middle), units.slice(middle)];
}
