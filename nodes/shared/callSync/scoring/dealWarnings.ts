import type { DealWarning } from '../../contracts/dealScore';
import type { JournalEntry } from '../../contracts/journalEntry';
import { isIdOf } from '../../salesforce/ids';
import { CUSTOMER_OBJECT } from '../../upsert/people/personObjects';
import { textOf, unique } from '../../values';
import { plainLine, showDate, showQuote } from '../task/plainText';
import { dayOfCall, isReviewKey } from '../task/taskKeys';
import type { DealWithRelated } from './readDeals';

const MAX_SILENT_DAYS = 21;
/** A close date counts as slipped if it has moved by a week or more within a quarter. */
const [MIN_SLIP_DAYS, SLIP_WINDOW_DAYS] = [7, 90];
const MAX_SHOWN = 160;

export interface DealWithCalls extends DealWithRelated {
	/** The calls are sorted with the oldest first. */
	calls: JournalEntry[];
	today: string;
}

function daysBetween(from: unknown, to: unknown): number {
	const [start, end] = [from, to].map((day) => Date.parse(textOf(day).slice(0, 10)));
	return (end - start) / 86_400_000;
}

const shown = (day: unknown): string => showDate(textOf(day).slice(0, 10));

const RULES: Record<DealWarning['code'], (view: DealWithCalls) => string | false | undefined> = {
	championLeft({ calls }) {
		const entry = calls.findLast(({ scoring }) => scoring?.champion);
		const { hasLeft, quotes = [] } = entry?.scoring?.champion ?? {};
		const words = quotes.slice(0, 1).map((quote) => showQuote(quote, MAX_SHOWN));
		return (
			entry &&
			hasLeft &&
			[
				`The call of ${shown(dayOfCall(entry))} says that the champion has left or is leaving`,
				...words,
			].join(': ')
		);
	},

	closeDatePassed: ({ deal, today }) =>
		daysBetween(deal.CloseDate, today) > 0 &&
		`The close date, ${shown(deal.CloseDate)}, has passed.`,

	closeDateSlipped({ deal, history = [], today }) {
		const firstRecent = history.findIndex(
			({ CreatedDate }) => daysBetween(CreatedDate, today) <= SLIP_WINDOW_DAYS,
		);
		const dates = firstRecent < 0 ? [] : history.slice(Math.max(0, firstRecent - 1));
		const [earliest] = dates.flatMap(({ CloseDate }) => textOf(CloseDate) || []).sort();
		return (
			daysBetween(earliest, deal.CloseDate) >= MIN_SLIP_DAYS &&
			`The close date has slipped from ${shown(earliest)} to ${shown(deal.CloseDate)}.`
		);
	},

	overdueActionItem({ overdueTasks = [] }) {
		const [first, ...more] = overdueTasks.filter(
			({ CallObject }) => !isReviewKey(textOf(CallObject)),
		);
		const others =
			more.length > 0 ? ` ${more.length} more ${more.length > 1 ? 'are' : 'is'} overdue.` : '';
		return (
			first &&
			`"${plainLine(textOf(first.Subject), MAX_SHOWN)}" was due on ${shown(first.ActivityDate)}.${others}`
		);
	},

	silence({ deal, calls, today }) {
		const days = [deal.CreatedDate, deal.LastActivityDate, ...calls.slice(-1).map(dayOfCall)]
			.filter(Boolean)
			.map((day) => daysBetween(day, today));
		const silent = Math.min(...days);
		return silent > MAX_SILENT_DAYS && `There has been no call or activity for ${silent} days.`;
	},

	oneContact({ roles, calls }) {
		const { length } = unique([
			...(roles ?? []).map(({ ContactId }) => textOf(ContactId)),
			...calls.flatMap(({ records }) => records.map(({ id }) => id ?? '')),
		]).filter((id) => isIdOf(CUSTOMER_OBJECT, id));
		return (
			roles &&
			length < 2 &&
			`${length === 0 ? 'No' : 'Only one'} Contact has a role on the deal or has been on its calls.`
		);
	},
};

/** The warnings are sorted with the most serious first. A closed deal has none. */
export function warningsOf(view: DealWithCalls): DealWarning[] {
	if (view.deal.IsClosed) return [];
	return Object.entries(RULES).flatMap(([code, rule]) => {
		const text = rule(view);
		return text ? { code: code as DealWarning['code'], text } : [];
	});
}
