import { DateTime } from 'luxon';
import { textOf } from '../../values';
import type { CallPeriod } from '../journal/CallJournal';
import type { CallCounts, CallOutcome, CallReport, CallUsage, UsageTotals } from './CallReport';

const NO_CALLS: CallCounts = {
	calls: 0,
	saved: 0,
	held: 0,
	waiting: 0,
	noRecord: 0,
	skipped: 0,
	undone: 0,
};

export class UsageTally {
	private calls = 0;
	private readonly sums: CallUsage = { inputTokens: 0, outputTokens: 0, apiCalls: 0 };

	add({ inputTokens, outputTokens, apiCalls }: CallUsage): void {
		this.calls++;
		this.sums.inputTokens += inputTokens;
		this.sums.outputTokens += outputTokens;
		this.sums.apiCalls += apiCalls;
	}

	totals(): UsageTotals {
		const { calls, sums } = this;
		const share = (divisor: number): CallUsage => ({
			inputTokens: Math.round(sums.inputTokens / divisor),
			outputTokens: Math.round(sums.outputTokens / divisor),
			apiCalls: Math.round((10 * sums.apiCalls) / divisor) / 10,
		});
		return { calls, ...share(1), perCall: share(calls || 1) };
	}
}

/** The tally counts calls by their outcome, for each day and each rep. */
export class CallTally {
	private readonly totals = { ...NO_CALLS };
	private readonly days: Array<{ day: string; start: number; counts: CallCounts }> = [];
	private readonly reps = new Map<string, CallCounts>();
	private readonly skippedFor = new Map<string, number>();

	constructor({ from, to }: CallPeriod, zone: string) {
		const first = DateTime.fromMillis(from, { zone }).startOf('day');
		for (let day = first; day.toMillis() < to; day = day.plus({ days: 1 }).startOf('day'))
			this.days.push({
				day: textOf(day.toISODate()),
				start: day.toMillis(),
				counts: { ...NO_CALLS },
			});
	}

	get repIds(): string[] {
		return [...this.reps.keys()];
	}

	add(outcome: CallOutcome, time: number, repId: string, reason: string | null): void {
		const ofRep = this.reps.get(repId) ?? { ...NO_CALLS };
		this.reps.set(repId, ofRep);
		const day = this.days.findLast(({ start }) => start <= time) ?? this.days[0];
		for (const counts of [this.totals, day.counts, ofRep]) {
			counts.calls++;
			counts[outcome]++;
		}
		if (outcome === 'skipped' && reason)
			this.skippedFor.set(reason, (this.skippedFor.get(reason) ?? 0) + 1);
	}

	/**
	 * The reps are sorted by their number of calls, and the row for calls without a rep comes last.
	 */
	figures(
		nameOf: (repId: string) => string,
	): Pick<CallReport, 'totals' | 'days' | 'reps' | 'skippedFor'> {
		return {
			totals: this.totals,
			days: this.days.map(({ day, counts }) => ({ day, ...counts })),
			reps: [...this.reps]
				.map(([id, counts]) => ({ rep: nameOf(id), ...counts }))
				.sort((one, other) => Number(!one.rep) - Number(!other.rep) || other.calls - one.calls),
			skippedFor: Object.fromEntries(this.skippedFor),
		};
	}
}
