import { chunked } from '../../values';
import type { Row } from './Row';

/** If this many rows from all over a batch each fail alone, the cause is not in the rows. */
const SAMPLED_ROWS = 12;
/** Up to this many rows, sending each alone costs no more than halving. */
const FEW_ROWS = 3;

/** `Send` sends the rows once, and returns those that may have failed only because of another. */
type Send = (rows: Row[]) => Promise<Row[]>;

/**
 * This class finds the rows that get a whole request refused or rolled back, and writes the others.
 * One such row in 200 costs at most 16 more calls, and a trigger that throws on every row 14.
 */
export class FailingRowFinder {
	/** A request of this many rows is too much for the org's triggers. */
	private tooMany = Infinity;

	constructor(
		private readonly send: Send,
		private readonly hitLimit: (row: Row) => boolean,
	) {}

	/** `write` gives false when no row got through, so that the rest were left as they had failed. */
	async write(rows: Row[]): Promise<boolean> {
		if (rows.length >= this.tooMany) {
			for (const part of chunked(rows, Math.ceil(this.tooMany / 2)))
				await this.narrow(await this.send(part));
			return true;
		}
		const suspects = await this.send(rows);
		if (suspects.length <= SAMPLED_ROWS) return await this.narrow(suspects).then(() => true);
		let halves = await this.split(suspects);
		if (halves.flat().length === suspects.length) {
			const sampled = await this.sampleUntilOnePasses(suspects);
			if (!sampled) return false;
			halves = halves.map((half) => half.filter((row) => !sampled.includes(row)));
		}
		for (const half of halves) await this.narrow(half);
		return true;
	}

	private async sampleUntilOnePasses(rows: Row[]): Promise<Row[] | undefined> {
		const sampled: Row[] = [];
		for (const stretch of chunked(rows, Math.ceil(rows.length / SAMPLED_ROWS))) {
			const row = stretch[stretch.length >> 1];
			sampled.push(row);
			if ((await this.send([row])).length === 0) return sampled;
		}
		return undefined;
	}

	/** The given rows must have just failed together. */
	private async narrow(rows: Row[]): Promise<void> {
		if (rows.length < 2) return;
		for (const part of await this.split(rows)) await this.narrow(part);
	}

	private async split(rows: Row[]): Promise<Row[][]> {
		const wasLimit = this.hitLimit(rows[0]);
		const size = rows.length <= FEW_ROWS ? 1 : Math.ceil(Math.min(rows.length, this.tooMany) / 2);
		const suspects: Row[][] = [];
		for (const part of chunked(rows, size)) suspects.push(await this.send(part));
		// No row was to blame, so it was their number.
		if (wasLimit && suspects.flat().length === 0)
			this.tooMany = Math.min(this.tooMany, rows.length);
		return suspects;
	}
}
