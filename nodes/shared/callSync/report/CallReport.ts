/** Each call has one outcome. A held call is saved, and has a value or a question that waits for the rep. */
export const OUTCOMES = ['saved', 'held', 'waiting', 'noRecord', 'skipped', 'undone'] as const;

export type CallOutcome = (typeof OUTCOMES)[number];
export type CallCounts = Record<CallOutcome | 'calls', number>;

export interface CallUsage {
	inputTokens: number;
	outputTokens: number;
	apiCalls: number;
}

/** The sums are over the calls that reached Save Call, and each average is a sum divided by them. */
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
	/** This many values were written with no review. Of those that were checked, some have changed since. */
	written: number;
	checked: number;
	changedLater: number;
	accepted: number;
	corrected: number;
	rejected: number;
	undecided: number;
	/** The advice rests on this many values, of which some stood as the model gave them. */
	judged: number;
	stood: number;
	advice: 'write' | 'suggest' | null;
}

/** The counts leave out dry runs, which have their own. */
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
