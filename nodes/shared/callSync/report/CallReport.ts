/**
 * Each call has exactly one outcome. A held call has been saved, but has a value or a question that
 * waits for the rep.
 */
export const OUTCOMES = ['saved', 'held', 'waiting', 'noRecord', 'skipped', 'undone'] as const;

export type CallOutcome = (typeof OUTCOMES)[number];
export type CallCounts = Record<CallOutcome | 'calls', number>;

export interface CallUsage {
	inputTokens: number;
	outputTokens: number;
	apiCalls: number;
}

/** The sums and the averages in `perCall` count only the calls that reached Save Call. */
export interface UsageTotals extends CallUsage {
	calls: number;
	perCall: CallUsage;
}

export interface ReportedChange {
	label: string;
	change: string;
	status: 'written' | 'held';
	why?: string;
	quotes: string[];
}

export interface ReportedCall extends CallUsage {
	callId: string;
	provider: string;
	startedAt: string;
	title: string;
	outcome: CallOutcome | 'dryRun';
	/** The reason says why a call was skipped, or why it waits. */
	reason: string | null;
	rep: string;
	record: { object: string; id: string | null; name: string } | null;
	changes: ReportedChange[];
}

export interface FieldFigures {
	object: string;
	field: string;
	label: string;
	/**
	 * `written` counts the values that were written without a review. `checked` of them were compared
	 * with the record, and a person had changed `changedLater` of those.
	 */
	written: number;
	checked: number;
	changedLater: number;
	accepted: number;
	corrected: number;
	rejected: number;
	undecided: number;
	/** The advice is based on `judged` values, of which `stood` were kept as the model gave them. */
	judged: number;
	stood: number;
	advice: 'write' | 'suggest' | null;
}

/** All the counts leave out dry runs, which appear only in `dryRuns`. */
export interface CallReport {
	from: string;
	to: string;
	timeZone: string;
	totals: CallCounts;
	days: Array<{ day: string } & CallCounts>;
	reps: Array<{ rep: string } & CallCounts>;
	skippedFor: Record<string, number>;
	usage: UsageTotals;
	fields: FieldFigures[];
	dryRuns: UsageTotals;
}
