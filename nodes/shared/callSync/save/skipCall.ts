import type { JournalEntry } from '../../contracts/journalEntry';
import type { SaveCallResult } from '../../contracts/writeResult';
import { isOptOut } from '../../upsert/people/consent';
import type { CallInput } from '../CallInput';
import type { OpenCall } from '../openCall';

export const UNKNOWN_CALLER_CHOICES = ['lead', 'task', 'nothing'] as const;
export type UnknownCallerChoice = (typeof UNKNOWN_CALLER_CHOICES)[number];

/**
 * If the length of a call is unknown, two recordings count as one meeting when they start within
 * this time of each other.
 */
const SAME_START_MS = 5 * 60_000;

/**
 * The result is the reason why the call gets neither a Task nor any change in Salesforce, or
 * undefined if it is saved.
 */
export function whyNothingSaved(
	input: CallInput,
	unknownCaller: UnknownCallerChoice,
): SaveCallResult['reason'] {
	const { person, dealId, tie, caseId, account, callKind } = input;
	if (person || caseId) return undefined;
	if (callKind === 'notCustomer') return 'notCustomer';
	if (dealId || tie.length > 0) return undefined;
	if (callKind === 'noConversation') return 'noConversation';
	return unknownCaller === 'nothing' && !account ? 'unknownCaller' : undefined;
}

/**
 * A call that was not with a customer, or had no conversation, can still be logged. All its values
 * and action items are dropped, except an opt-out.
 */
export function withoutContent(input: CallInput): CallInput {
	if (input.callKind !== 'notCustomer' && input.callKind !== 'noConversation') return input;
	const said = input.said.filter(({ field }) => isOptOut(field));
	const summary = input.callKind === 'notCustomer' ? '' : input.summary;
	return { ...input, said, summary, rejected: [], actions: [], outdated: [], scoring: undefined };
}

function isSameMeeting(one: JournalEntry['call'], other: JournalEntry['call']): boolean {
	if (!one.provider || !other.provider || one.provider === other.provider) return false;
	const [start, otherStart] = [one.startedAt ?? NaN, other.startedAt ?? NaN];
	const [length, otherLength] = [one, other].map(
		({ durationSeconds = 0 }) => durationSeconds * 1000,
	);
	if (!length || !otherLength) return Math.abs(start - otherStart) < SAME_START_MS;
	const overlap = Math.min(start + length, otherStart + otherLength) - Math.max(start, otherStart);
	return overlap > Math.min(length, otherLength) / 2;
}

/**
 * One person cannot be in two meetings at once, so another recorder's call at the same time is the
 * same meeting.
 */
export async function isRecordedTwice(
	{ locked, entry: { call }, records }: OpenCall,
	ids: string[],
): Promise<boolean> {
	const open = records.filter(({ record }) => ids.includes(record.Id));
	const rest = ids.filter((id) => !open.some(({ record }) => record.Id === id));
	return [
		...open.flatMap(({ others }) => others),
		...(await locked.journal.withRecords(rest)),
	].some(
		(other) => other.isExtracted && other.call.id !== call.id && isSameMeeting(other.call, call),
	);
}
