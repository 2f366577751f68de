import { DAY, MINUTE } from '../../shared/recorders/fetching/times';
import type { Store } from '../../shared/store/Store';
import { update } from '../../shared/store/update';

const KEEP_MS = 400 * DAY;

/**
 * A call that could not be fetched is retried by its ID, because later polls may have moved past
 * its start time.
 */
export interface CallToRetry {
	id: string;
	start: number;
	failedAt: number;
	askAt: number;
}

/** A position says how far a trigger's polls have come. Its times are in epoch milliseconds. */
export interface Position {
	version: 1;
	/** Calls that started before this time never run. */
	since: number;
	listedTo: number;
	/** The last daily sweep, which looks several days back for late calls, ran at this time. */
	sweptAt: number;
	nextPollAt: number;
	/**
	 * The vendor asked for a pause until this time. Unlike `nextPollAt`, the pause also holds when
	 * the workflow is published again.
	 */
	pausedUntil: number;
	owed: CallToRetry[];
	/**
	 * The newest call that the vendor has listed began at this time, which is by the vendor's clock.
	 */
	newestAt?: number;
	/** The flag is true while a backfill runs as a dry run. */
	isTrial?: boolean;
	/** Until the polls reach this time, a call that has had only a dry run is run again. */
	redoTo?: number;
}

export class Cursor {
	private constructor(
		private readonly store: Store,
		private readonly key: string,
		readonly position: Position,
	) {}

	static async open(store: Store, key: string, since: number): Promise<Cursor> {
		const first: Position = {
			version: 1,
			since,
			listedTo: since,
			sweptAt: 0,
			nextPollAt: 0,
			pausedUntil: 0,
			owed: [],
		};
		const position = await update<Position, Position>(store, key, (stored) =>
			stored ? { result: stored } : { result: first, next: first, ttlMs: KEEP_MS },
		);
		return new Cursor(store, key, position);
	}

	/** A position that is ahead of the clock was saved while the clock was wrong. */
	isAheadOf(now: number): boolean {
		return this.position.listedTo > now + MINUTE;
	}

	/**
	 * A position that is ahead of the clock goes back to the newest call that the vendor has listed.
	 * So does one that is over a day old, since a clock that was once ahead may have skipped calls.
	 * The result says whether the position was ahead.
	 */
	async correctForWrongClock(now: number): Promise<boolean> {
		const { since, listedTo, newestAt } = this.position;
		const isAhead = this.isAheadOf(now);
		if (isAhead) {
			const owed = this.position.owed.map((call) => ({
				...call,
				failedAt: Math.min(call.failedAt, now),
				askAt: 0,
			}));
			const first = since > now ? now - DAY : since;
			await this.save({
				since: first,
				listedTo: Math.min(newestAt ?? first, now),
				sweptAt: 0,
				pausedUntil: 0,
				owed,
			});
		} else if (now - listedTo > DAY && newestAt)
			await this.save({ listedTo: Math.min(listedTo, newestAt) });
		return isAhead;
	}

	async save(changes: Partial<Position>): Promise<void> {
		const next = Object.assign(this.position, changes);
		await update<Position, void>(this.store, this.key, () => ({
			result: undefined,
			next,
			ttlMs: KEEP_MS,
		}));
	}
}
