import { PARSERS, PIECES } from '../fuzz/parsers';
import { figure, median, timed, type Row } from './measure';

/**
 * A time below this many milliseconds is rounded up to it, or the clock's noise would decide the
 * ratio.
 */
const NOISE_MS = 5;

/** Ten times the text takes a quadratic parser a hundred times as long. */
export async function parsers(): Promise<Row[]> {
	const rows: Row[] = [];
	for (const [name, parse] of Object.entries(PARSERS)) {
		let [worst, slowest] = [{ ratio: 0, piece: '' }, 0];
		for (const piece of PIECES) {
			const ms = async (length: number) =>
				await median(
					3,
					async () => await timed(() => parse(`x${piece.repeat(length / piece.length)}!`)),
					0,
				);
			const times = [await ms(190), await ms(1900), await ms(10_000), await ms(100_000)];
			const ratio = Math.max(
				times[1] / Math.max(times[0], NOISE_MS),
				times[3] / Math.max(times[2], NOISE_MS),
			);
			if (ratio > worst.ratio) worst = { ratio, piece };
			slowest = Math.max(slowest, ...times);
		}
		rows.push([
			`Growth of ${name}, worst on ${JSON.stringify(worst.piece)}`,
			`${figure(worst.ratio, 1)}, up to ${figure(slowest)} ms`,
			'at most 12',
			worst.ratio <= 12,
		]);
	}
	return rows;
}
