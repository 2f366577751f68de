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

/** A call cannot have begun after it reached the journal, whatever the provider's clock says. */
export function startOf({ call, notedAt }: JournalEntry): number {
	return Math.min(call.startedAt ?? notedAt, notedAt);
}

export function endOf({ call, notedAt }: JournalEntry): number {
	return Math.min((call.startedAt ?? notedAt) + (call.durationSeconds ?? 0) * 1000, notedAt);
}

/**
 * A call that is dated in the future has a wrong date, and is assumed to have begun up to a day
 * before it reached the journal. Two such calls whose dates are within a year of each other
 * probably share a clock, and keep their order.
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

/** A call that is undone, or whose record is in question, is not placed on any record. */
export function isPlacedOn(entry: JournalEntry, id: string): boolean {
	return targetOf(entry)?.id === id && entry.state !== 'undone' && !entry.question;
}

export type NotedDecision = JournalEntry['decisions'][number];

export function decisionOn(
	{ decisions }: JournalEntry,
	{ id }: Proposal,
): NotedDecision | undefined {
	return decisions.findLast(({ proposalId }) => proposalId === id);
}

/**
 * A placement is a person's decision on which record the call belongs to, or that it belongs to
 * none of those offered.
 */
export function lastPlacement({ decisions }: JournalEntry): NotedDecision | undefined {
	return decisions.findLast(
		({ proposalId, kind }) => proposalId === undefined && kind !== 'undone',
	);
}

export function isCreated({ records }: JournalEntry, id: string | null): boolean {
	return records.some((record) => record.id === id && record.isCreated);
}

/** If the entry lists the record already, the new details are merged into it. */
export function noteRecord({ records }: JournalEntry, record: NotedRecord): void {
	const known = records.find(({ id, object }) => id === record.id && object === record.object);
	if (known) Object.assign(known, record);
	else records.push(record);
}

/**
 * If Undo left a value for one of these reasons, the value now belongs to a person or to another
 * call, and a second Undo leaves it too.
 */
const FINAL_REASONS = ['changedSince', 'otherCallAgrees'];

/**
 * Undo puts back the values that the call wrote. It also puts back a value that the call only
 * confirmed, if the call that wrote it has been undone.
 */
export function isToPutBack({ status, restoreTo, reason = '' }: Proposal): boolean {
	const isOurs = status === 'written' || (status === 'confirmed' && restoreTo !== undefined);
	return isOurs && !FINAL_REASONS.includes(reason);
}

export interface CallProposal {
	entry: JournalEntry;
	proposal: Proposal;
}

/**
 * A proposal is in force if it was written or confirmed, and has been neither undone nor given up
 * by Undo. The result has the other calls' proposals for one field, oldest first.
 */
export function proposalsInForce(
	others: JournalEntry[],
	{ recordId, field }: Pick<Proposal, 'recordId' | 'field'>,
): CallProposal[] {
	return others
		.flatMap((entry) => entry.proposals.map((proposal) => ({ entry, proposal })))
		.filter(({ proposal }) => proposal.recordId === recordId && proposal.field === field)
		.filter(({ entry, proposal }) => entry.state !== 'undone' || isToPutBack(proposal))
		.filter(({ proposal }) => ['written', 'confirmed'].includes(proposal.status))
		.filter(({ proposal }) => !FINAL_REASONS.includes(proposal.reason ?? ''))
		.sort((one, other) => (one.proposal.at ?? 0) - (other.proposal.at ?? 0));
}

/** Every call that Save Call works on has `task`, even before the Task exists in Salesforce. */
export type EntryWithTask = JournalEntry & { task: NotedTask };

export function newTask(key: string): NotedTask {
	return { key, links: { whoId: '', whatId: '' }, text: '', parts: [], furtherIds: [] };
}

export function hasTask(entry: JournalEntry): entry is EntryWithTask {
	return entry.task !== undefined;
}
