import type { Changes } from '../contracts/approval';
import type { CallIdentity, Proposal } from '../contracts/journalEntry';
import type { SkippedField } from '../contracts/writeResult';
import { Failure } from '../Failure';
import type { Field } from '../fields/Field';
import { sameValue } from '../fields/sameValue';
import { requireField } from '../salesforce/requireField';
import { readValues } from '../upsert/prepare/readValues';
import { idRequest, type UpsertRequest } from '../upsert/UpsertRequest';
import type { UpsertResult } from '../upsert/UpsertResult';
import { isOvertaken } from './decide/decide';
import { addingRuleOf } from './decide/growingFields';
import { isSettled } from './decide/openValues';
import { planProposals, proposalOf } from './decide/planProposals';
import { because, setStatus, type Reason } from './decide/reasons';
import { hasTask } from './journal/entries';
import { LockedCall, type CallTools } from './LockedCall';
import { openCall, type OpenCall, type OpenRecord } from './openCall';
import type { Target } from './readState';
import { writeTasks } from './task/writeTasks';
import { writeProposals } from './writeProposals';

/** The approver has seen each value, so what needed an option when it was held needs none now. Rich text is held in its stored form. */
export const APPROVED_COERCION = { allowUnlistedOptions: true, html: true };

interface Approved {
	field: Field;
	proposal: Proposal;
	/** The approver saw this change. */
	seen: Changes[string];
}

function isAddition({ proposal, seen }: Approved): boolean {
	return proposal.added !== undefined && proposal.to === seen.to;
}

/** This says what has happened since the value was held that speaks against it. */
function whyOutdated(
	approved: Approved,
	{ entry }: OpenCall,
	target: OpenRecord,
): Reason | undefined {
	const { field, proposal, seen } = approved;
	const { record, others, currency } = target;
	if (entry.state === 'undone') return because('undone');
	const isKnownClosed = proposal.status === 'held' && proposal.reason === 'closedDeal';
	if (record.IsClosed === true && !isKnownClosed) return because('closedDeal');
	const stored = record[field.name];
	if (isAddition(approved) || sameValue(field, stored, seen.to)) return undefined;
	if (isOvertaken({ entry, others }, proposal)) return because('newerCall');
	const isAsSeen =
		sameValue(field, stored, seen.from) && (proposal.currency ?? currency) === currency;
	return isAsSeen && !isSettled(proposal) ? undefined : because('changedSince');
}

function accept(approved: Approved, request: UpsertRequest, { entry }: OpenCall): void {
	const { field, proposal, seen } = approved;
	const { sobject } = request;
	const at = Date.now();
	const isCorrected = proposal.to !== seen.to;
	entry.decisions = entry.decisions.filter(({ proposalId }) => proposalId !== proposal.id);
	entry.decisions.push({
		at,
		proposalId: proposal.id,
		kind: isCorrected ? 'corrected' : 'accepted',
		value: isCorrected ? seen.to : undefined,
	});
	if (isAddition(approved)) {
		request.rules.set(field.name, addingRuleOf(field));
		request.values[field.name] = proposal.added ?? null;
	} else {
		delete proposal.added;
		Object.assign(
			request.values,
			readValues({ sobject, coercion: APPROVED_COERCION }, { [field.name]: seen.to }).values,
		);
	}
	setStatus(Object.assign(proposal, { at }), 'pending');
}

function staleApproval(refused: Array<{ field: string } & Partial<Reason>>): Failure {
	const reasons = refused.map(({ field, explanation }) => `${field}: ${explanation}`).join(' ');
	return new Failure('conflict', 'STALE_APPROVAL', `Nothing was written. ${reasons}`, {
		fields: refused.map(({ field }) => field),
	});
}

async function approveOpen(
	open: OpenCall,
	target: OpenRecord,
	given: Changes,
): Promise<UpsertResult> {
	const { locked, entry } = open;
	const { sobject, record } = target;
	const subject = { ...target, policy: { ...target.policy, clearBlanks: true }, now: Date.now() };
	const request = { ...idRequest(sobject, record.Id), expected: record };
	const all = Object.entries(given).map(([name, seen]): Approved => {
		const field = requireField(sobject, name);
		const fresh = proposalOf({ field: field.name, value: seen.to, quotes: [] }, subject);
		return { field, seen, proposal: entry.proposals.find(({ id }) => id === fresh.id) ?? fresh };
	});
	// An approval that arrives twice finds its values written.
	const undecided = all.filter(
		({ proposal }) =>
			!isSettled(proposal) ||
			entry.state === 'undone' ||
			!entry.decisions.some(({ proposalId }) => proposalId === proposal.id),
	);
	const before = new Map(undecided.map(({ proposal }) => [proposal, { ...proposal }]));
	const refused: Array<{ field: string } & Partial<Reason>> = [];
	const accepted = undecided.flatMap((approved) => {
		const { field, proposal } = approved;
		const why = whyOutdated(approved, open, target);
		if (why) refused.push({ field: field.name, ...why });
		if (isSettled(proposal)) return [];
		if (why) setStatus(proposal, 'refused', why);
		else accept(approved, request, open);
		return why ? [] : proposal;
	});
	const planned = planProposals(accepted, request, subject);
	entry.proposals = [
		...entry.proposals.filter(({ id }) => !planned.some((each) => each.id === id)),
		...planned,
	];
	const changes = await writeProposals(open, target, planned);
	// A value whose write has failed waits for its approval again.
	for (const each of planned) if (each.status === 'failed') Object.assign(each, before.get(each));
	refused.push(...planned.filter(({ status }) => status === 'refused' || status === 'held'));
	const { failures } =
		changes instanceof Failure ? { failures: [] } : await writeTasks(open, [sobject]);
	await locked.noteOutcome(entry);
	if (changes instanceof Failure) throw changes;
	if (failures.length > 0) throw failures[0];
	if (refused.length > 0 && refused.length === all.length) throw staleApproval(refused);
	return {
		action: Object.keys(changes).length > 0 ? 'updated' : 'unchanged',
		id: record.Id,
		object: sobject.name,
		matchedBy: ['Id'],
		changes,
		skipped: refused.map(({ field, reason = '' }): SkippedField => ({ field, reason })),
		dryRun: locked.isDryRun,
	};
}

/**
 * This writes each approved value of a call that nothing speaks against, and tells the Task. It
 * gives undefined if the journal does not have the call, or if its record is gone.
 */
export async function approveCall(
	tools: CallTools,
	call: CallIdentity,
	target: Target,
	changes: Changes,
): Promise<UpsertResult | undefined> {
	return await LockedCall.during(tools, call.id, async (locked) => {
		const entry = await locked.journal.find(call);
		if (!entry || !hasTask(entry) || !entry.records.some(({ id }) => id === target.id))
			return undefined;
		return await openCall(
			locked,
			entry,
			{ target, fields: Object.keys(changes) },
			async (open) => open.target && (await approveOpen(open, open.target, changes)),
		);
	});
}
