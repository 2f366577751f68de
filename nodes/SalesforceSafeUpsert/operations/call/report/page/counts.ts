import { DateTime } from 'luxon';
import {
	OUTCOMES,
	type CallCounts,
	type CallOutcome,
	type CallReport,
	type UsageTotals,
} from '../../../../../shared/callSync/report/CallReport';
import { plainLine } from '../../../../../shared/callSync/task/plainText';
import { counted, figure } from '../../../../../shared/page/figures';
import { html, type Markup, type MarkupPart } from '../../../../../shared/page/html';
import { chunked } from '../../../../../shared/values';
import { bar, note, section, SOFT, table } from './parts';

/**
 * A period of up to 35 days is shown by day, one of up to 140 days by week, and a longer one by
 * month.
 */
const [MAX_DAYS_BY_DAY, MAX_DAYS_BY_WEEK] = [35, 140];
const MAX_REPS_SHOWN = 40;

export const OUTCOME_STYLES: Record<CallOutcome, { name: string; color: string; meaning: string }> =
	{
		saved: {
			name: 'Saved',
			color: '#1f7a46',
			meaning: 'on their record, with nothing left to decide',
		},
		held: {
			name: 'Held',
			color: '#e0a000',
			meaning: 'a value or a question waits for the rep',
		},
		waiting: { name: 'Waiting', color: '#b3261e', meaning: 'not fully saved yet' },
		noRecord: { name: 'No record', color: '#0b5cad', meaning: 'logged, with no record to update' },
		skipped: { name: 'Skipped', color: '#9aa2b1', meaning: 'left out on purpose' },
		undone: { name: 'Undone', color: '#6b3fa0', meaning: 'taken back by a person' },
	};

const SKIPPED_FOR: Record<string, string | undefined> = {
	internal: 'internal',
	notCustomer: 'with no customer',
	noConversation: 'with no conversation',
	unknownCaller: 'with an unknown caller',
	recordedTwice: 'recorded twice',
};

function sumOf(all: CallCounts[]): CallCounts {
	const keys = ['calls', ...OUTCOMES] as const;
	return Object.fromEntries(
		keys.map((key) => [key, all.reduce((sum, counts) => sum + counts[key], 0)]),
	) as CallCounts;
}

function barOf(counts: CallCounts, max: number): Markup {
	return bar(
		OUTCOMES.map((outcome) => ({ count: counts[outcome], color: OUTCOME_STYLES[outcome].color })),
		max,
	);
}

function chart(
	heading: string,
	rows: Array<[name: string, CallCounts]>,
	totals: CallCounts,
): Markup {
	const max = Math.max(1, ...rows.map(([, { calls }]) => calls));
	const shown = OUTCOMES.filter((outcome) => totals[outcome] > 0);
	return table(
		[heading, ...shown.map((outcome) => OUTCOME_STYLES[outcome].name)],
		rows.map(([name, counts]) => [
			[name, barOf(counts, max)],
			...shown.map((outcome) => figure(counts[outcome])),
		]),
	);
}

function byDay({ days, totals }: CallReport): Markup {
	const by = (unit: string, format: string, groups: Array<CallReport['days']>): Markup => {
		const rows = groups.map((group): [string, CallCounts] => [
			DateTime.fromISO(group[0].day, { locale: 'en' }).toFormat(format),
			sumOf(group),
		]);
		return section(`By ${unit.toLowerCase()}`, chart(unit, rows, totals));
	};
	if (days.length <= MAX_DAYS_BY_DAY) return by('Day', 'ccc d LLL', chunked(days, 1));
	if (days.length <= MAX_DAYS_BY_WEEK) return by('Week', "'From' d LLL", chunked(days, 7));
	return by('Month', 'LLL yyyy', [...Map.groupBy(days, ({ day }) => day.slice(0, 7)).values()]);
}

function byRep({ reps, totals }: CallReport): Markup {
	const rest = reps.slice(MAX_REPS_SHOWN);
	const rows = reps
		.slice(0, MAX_REPS_SHOWN)
		.map((counts): [string, CallCounts] => [plainLine(counts.rep, 80) || 'No rep', counts]);
	if (rest.length > 0) rows.push([`${figure(rest.length)} more`, sumOf(rest)]);
	return section('By rep', chart('Rep', rows, totals));
}

export function usageNote({
	calls,
	perCall,
	inputTokens,
	outputTokens,
	apiCalls,
}: UsageTotals): MarkupPart {
	const tokens = (input: number, output: number): string =>
		`${figure(input)} input tokens, ${figure(output)} output tokens`;
	return (
		calls > 0 &&
		note(
			`A call used on average ${tokens(perCall.inputTokens, perCall.outputTokens)} and ${figure(perCall.apiCalls)} API calls. In all, ${counted(calls, 'call')} used ${tokens(inputTokens, outputTokens)} and ${figure(Math.round(apiCalls))} API calls.`,
		)
	);
}

export function countSections(report: CallReport): MarkupPart {
	const { totals, skippedFor, usage } = report;
	if (totals.calls === 0) return false;
	const reasons = Object.entries(skippedFor).map(
		([reason, count]) => `${figure(count)} ${SKIPPED_FOR[reason] ?? reason}`,
	);
	const line = (outcome: CallOutcome): Markup => {
		const { name, color, meaning } = OUTCOME_STYLES[outcome];
		const more = outcome === 'skipped' && reasons.length > 0 && ` (${reasons.join(', ')})`;
		return html`<div style="margin:4px 0;padding-left:8px;border-left:10px solid ${color}">
			<b>${figure(totals[outcome])} ${name.toLowerCase()}:</b>
			<span style="${SOFT}">${meaning}${more}</span>
		</div>`;
	};
	return [
		section(
			counted(totals.calls, 'call'),
			barOf(totals, totals.calls),
			OUTCOMES.map(line),
			usageNote(usage),
		),
		byDay(report),
		byRep(report),
	];
}
