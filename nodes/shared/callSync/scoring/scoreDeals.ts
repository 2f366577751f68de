import { DateTime } from 'luxon';
import type { DealScore, ScoredElement } from '../../contracts/dealScore';
import { orgSettings } from '../../salesforce/orgFacts';
import type { NodeRun } from '../../upsert/NodeRun';
import { CURRENCY } from '../../upsert/plan/currencies';
import { textOf } from '../../values';
import { yieldToEventLoop } from '../../yieldToEventLoop';
import type { CallJournal } from '../journal/CallJournal';
import { userNames } from '../people/users';
import { dayOfCall } from '../task/taskKeys';
import { warningsOf, type DealWithCalls } from './dealWarnings';
import { callsOn, gapsOf, oldestFirst, standingsOf, type ElementStanding } from './levels';
import { readDeals } from './readDeals';
import { scoreText } from './scoreText';

const UNREAD = {
	roles: 'contact roles',
	history: 'the history of deals',
	overdueTasks: 'Tasks',
} as const;

function scoredElement({ element, level, entry, quotes }: ElementStanding): ScoredElement {
	const speaker = quotes.at(0)?.speaker;
	const words = quotes.flatMap((quote) => (quote.speaker === speaker ? quote.text : []));
	return {
		name: element.name,
		level,
		topLevel: element.levels.length,
		meaning: element.levels[level - 1]?.text ?? (entry ? 'No longer known' : 'Unknown'),
		quote: words.join(' … ') || null,
		speaker: speaker || null,
		date: entry ? dayOfCall(entry) : null,
		callId: entry?.call.id ?? null,
	};
}

/** A deal is scored by the method of its latest scored call. */
function scoreOf(view: DealWithCalls, owner: string, currency?: string): DealScore {
	const { deal, calls } = view;
	const method = calls.findLast(({ scoring }) => scoring)?.scoring?.method;
	const standings = method ? standingsOf(method, calls) : [];
	const elements = standings.map(scoredElement);
	const sum = (key: 'level' | 'topLevel'): number | null =>
		method ? elements.reduce((total, element) => total + element[key], 0) : null;
	const score = {
		id: deal.Id,
		name: textOf(deal.Name),
		owner,
		stage: textOf(deal.StageName),
		amount: typeof deal.Amount === 'number' ? deal.Amount : null,
		currency: textOf(deal[CURRENCY]) || currency || null,
		closeDate: textOf(deal.CloseDate) || null,
		lastCallDate: calls.slice(-1).map(dayOfCall).at(0) ?? null,
		method: method?.name ?? null,
		points: sum('level'),
		maxPoints: sum('topLevel'),
		elements,
		gaps: gapsOf(standings),
		warnings: warningsOf(view),
	};
	return { ...score, ...scoreText(score) };
}

/** The deals with the given IDs are scored, or all open deals if no IDs are given. */
export async function scoreDeals(
	{ salesforce, warnings }: NodeRun,
	journal: CallJournal,
	{ ids, timeZone }: { ids?: string[]; timeZone: string },
): Promise<DealScore[]> {
	const today = textOf(DateTime.now().setZone(timeZone).toISODate());
	const deals = await readDeals(salesforce, today, ids);
	const owners = await userNames(
		salesforce,
		deals.map(({ deal }) => textOf(deal.OwnerId)),
	);
	const { currency } = await orgSettings(salesforce);
	for (const [key, what] of Object.entries(UNREAD))
		if (deals.some((facts) => !facts[key as keyof typeof UNREAD]))
			warnings.add(`This user cannot read ${what}, so the warning that needs them is left out.`);
	const scores: DealScore[] = [];
	for (const facts of deals) {
		await yieldToEventLoop();
		const { deal, leads = [] } = facts;
		const recordIds = [deal, ...leads].map(({ Id }) => Id);
		const calls = oldestFirst(callsOn(await journal.withRecords(recordIds), recordIds));
		scores.push(
			scoreOf({ ...facts, calls, today }, owners.get(textOf(deal.OwnerId)) ?? '', currency),
		);
	}
	return scores;
}
