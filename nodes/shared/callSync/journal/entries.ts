import {
	JOURNAL_VERSION,
	KEPT_DAYS,
	type CallIdentity,
	type JournalEntry,
	type NotedRecord,
	type NotedTask,
	type Proposal,
} from '../../contracts/journalEntry';

const DAY_MS = 86_400_000;
export const KEPT_MS = KEPT_DAYS * DAY_MS;
const YEAR_MS = 365 * DAY_MS;

export function newEntry(orgId: string, call: JournalEntry['call']): JournalEntry {
	const now = Date.now();
	return {
		version: JOURNAL_VERSION,
		orgId,
		kind: 'real',
		call,
		notedAt: now,
		expiresAt: now + KEPT_MS,
		state: 'unfinished',
		records: [],
		proposals: [],
		actionItems: [],
		notes: [],
		decisions: [],
		usage: { apiCalls: 0, modelRequests: 0, inputTokens: 0, outputTokens: 0 },
	};
}

/** An item that names no provider may be any provider's call. */
export function isSameCall(one: CallIdentity, other: CallIdentity): boolean {
	const isSameProvider = one.provider === other.provider || !one.provider || !other.provider;
	return one.id === other.id && isSameProvider;
}

/** A call cannot have begun after it was noted, whatever its sender's clock says. */
export function startOf({ call, notedAt }: JournalEntry): number {
	return Math.min(call.startedAt ?? notedAt, notedAt);
}

export function endOf({ call, notedAt }: JournalEntry): number {
	return Math.min((call.startedAt ?? notedAt) + (call.durationSeconds ?? 0) * 1000, notedAt);
}

/**
 * A call that is dated in the future may really have begun up to a day before it was noted, so it
 * outranks only calls before that. Two calls from one clock that runs ahead keep their own order.
 */
export function isNewer(one: JournalEntry, other: JournalEntry): boolean {
	const [first = 0, second = 0] = [one, other].map(({ call }) => call.startedAt);
	if (first <= one.notedAt) return startOf(one) > startOf(other);
	const isOneClock = second > other.notedAt && Math.abs(first - second) < YEAR_MS;
	return isOneClock ? first > second : one.notedAt - DAY_MS > startOf(other);
}

export function targetOf({ records }: JournalEntry): NotedRecord | undefined {
	return records.find(({ isTarget }) => isTarget);
}

export type NotedDecision = JournalEntry['decisions'][number];

export function decisionOn(
	{ decisions }: JournalEntry,
	{ id }: Proposal,
): NotedDecision | undefined {
	return decisions.findLast(({ proposalId }) => proposalId === id);
}

/** This gives what a person has last said about where the call belongs: here, elsewhere, or nowhere. */
export function lastPlacement({ decisions }: JournalEntry): NotedDecision | undefined {
	return decisions.findLast(
		({ proposalId, kind }) => proposalId === undefined && kind !== 'undone',
	);
}

export function isCreated({ records }: JournalEntry, id: string | null): boolean {
	return records.some((record) => record.id === id && record.isCreated);
}

/** This adds the record to the entry, or adds to what the entry knows of it. */
export function noteRecord({ records }: JournalEntry, record: NotedRecord): void {
	const known = records.find(({ id, object }) => id === record.id && object === record.object);
	if (known) Object.assign(known, record);
	else records.push(record);
}

/** A value that was left for one of these reasons belongs to somebody else now. */
const FINAL_REASONS = ['changedSince', 'otherCallAgrees'];

/** A call that only confirmed a value answers for it once the call that wrote it has been undone. */
export function isToPutBack({ status, restoreTo, reason = '' }: Proposal): boolean {
	const isOurs = status === 'written' || (status === 'confirmed' && restoreTo !== undefined);
	return isOurs && !FINAL_REASONS.includes(reason);
}

/** The record has had the value of a standing proposal, and no Undo has dealt with it. */
export interface Standing {
	entry: JournalEntry;
	proposal: Proposal;
}

/** This gives what other calls have stated about a proposal's field, in the order of their writes. */
export function standingOn(
	others: JournalEntry[],
	{ recordId, field }: Pick<Proposal, 'recordId' | 'field'>,
): Standing[] {
	return others
		.flatMap((entry) => entry.proposals.map((proposal) => ({ entry, proposal })))
		.filter(({ proposal }) => proposal.recordId === recordId && proposal.field === field)
		.filter(({ entry, proposal }) => entry.state !== 'undone' || isToPutBack(proposal))
		.filter(({ proposal }) => ['written', 'confirmed'].includes(proposal.status))
		.filter(({ proposal }) => !FINAL_REASONS.includes(proposal.reason ?? ''))
		.sort((one, other) => (one.proposal.at ?? 0) - (other.proposal.at ?? 0));
}

/** Every call that is saved has a Task, at least as a plan. */
export type EntryWithTask = JournalEntry & { task: NotedTask };

export function newTask(key: string): NotedTask {
	return { key, links: { whoId: '', whatId: '' }, text: '', parts: [], furtherIds: [] };
}

export function hasTask(entry: JournalEntry): entry is EntryWithTask {
	return entry.task !== undefined;
}
