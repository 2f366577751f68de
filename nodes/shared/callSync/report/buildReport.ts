import type { JournalEntry } from '../../contracts/journalEntry';
import type { Entry } from '../../inbox/Entry';
import type { Salesforce } from '../../salesforce/Salesforce';
import type { CallJournal, CallPeriod } from '../journal/CallJournal';
import { newEntry, startOf } from '../journal/entries';
import { userNames } from '../people/users';
import type { CallReport, ReportedCall } from './CallReport';
import { CallTally, UsageTally } from './CallTally';
import { FieldTally } from './FieldTally';
import { outcomeOf, reportedCall } from './reportedCall';

export interface ReportRequest {
	period: CallPeriod;
	timeZone: string;
	/** The inbox has the calls that have arrived but whose workflow has not finished. */
	inbox: Entry[];
	/** The report lists at most this many real calls and dry runs one by one. */
	maxListed: Record<'real' | 'dryRun', number>;
}

/** A call that has not reached Save Call has no entry yet, and is dated by its arrival. */
async function* unsavedCalls(
	journal: CallJournal,
	{ inbox, period, timeZone }: ReportRequest,
): AsyncGenerator<JournalEntry> {
	for (const { provider, callId: id, receivedAt, reason } of inbox) {
		if (id === null || receivedAt < period.from || receivedAt >= period.to) continue;
		if (await journal.find({ provider, id })) continue;
		const entry = newEntry(journal.orgId, { provider, id, timeZone, startedAt: receivedAt });
		yield { ...entry, reason: reason ?? undefined };
	}
}

/**
 * One call can have several entries, such as a dry run and a real one. It is given once, with the
 * entry that got furthest.
 */
async function* callsIn(
	journal: CallJournal,
	request: ReportRequest,
): AsyncGenerator<JournalEntry> {
	const { period } = request;
	const seen = new Set<string>();
	for (const entries of [
		journal.during(period),
		journal.during(period, 'skipped'),
		unsavedCalls(journal, request),
		journal.during(period, 'dryRun'),
	])
		for await (const entry of entries) {
			const key = `${entry.call.provider}\n${entry.call.id}`;
			if (!seen.has(key)) yield entry;
			seen.add(key);
		}
}

/** The journal is read in one pass, and is never held in memory as a whole. */
export async function buildReport(
	salesforce: Salesforce,
	journal: CallJournal,
	request: ReportRequest,
): Promise<{ report: CallReport; calls: ReportedCall[] }> {
	const { period, timeZone, maxListed } = request;
	const [tally, fields] = [new CallTally(period, timeZone), new FieldTally()];
	const usage = { real: new UsageTally(), dryRun: new UsageTally() };
	const listed = { real: [] as ReportedCall[], dryRun: [] as ReportedCall[] };
	for await (const entry of callsIn(journal, request)) {
		salesforce.signal?.throwIfAborted();
		const kind = entry.kind === 'dryRun' ? 'dryRun' : 'real';
		if (entry.task) usage[kind].add(entry.usage);
		if (listed[kind].length < maxListed[kind])
			listed[kind].push(await reportedCall(salesforce, entry));
		if (kind === 'dryRun') continue;
		tally.add(outcomeOf(entry), startOf(entry), entry.task?.ownerId ?? '', entry.reason ?? null);
		fields.add(entry);
	}
	const calls = [...listed.real, ...listed.dryRun];
	const names = await userNames(salesforce, [...tally.repIds, ...calls.map(({ rep }) => rep)]);
	const nameOf = (id: string): string => names.get(id) ?? id;
	for (const call of calls) call.rep = nameOf(call.rep);
	return {
		report: {
			from: new Date(period.from).toISOString(),
			to: new Date(period.to).toISOString(),
			timeZone,
			...tally.figures(nameOf),
			usage: usage.real.totals(),
			fields: await fields.figures(salesforce, journal),
			dryRuns: usage.dryRun.totals(),
		},
		calls: calls.sort((one, other) => Date.parse(one.startedAt) - Date.parse(other.startedAt)),
	};
}
