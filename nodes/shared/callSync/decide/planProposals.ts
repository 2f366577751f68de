import { hash } from 'node:crypto';
import type { Proposal } from '../../contracts/journalEntry';
import { attempt, Failure } from '../../Failure';
import type { FieldValues } from '../../fields/Field';
import type { StoredRecord } from '../../salesforce/query';
import { requireField } from '../../salesforce/requireField';
import { fieldOf } from '../../salesforce/SObject';
import type { Plan } from '../../upsert/plan/Plan';
import { previewUpdate } from '../../upsert/plan/previewUpdate';
import type { UpsertRequest } from '../../upsert/UpsertRequest';
import type { WritePolicy } from '../../upsert/WritePolicy';
import type { SaidValue } from '../saidValues';
import { addedPart, addingRuleOf } from './listEdits';
import { because, becauseInvalid, becauseSkipped, setStatus } from './reasons';

/** The subject of a plan is the record to be changed, with the policy and the time of the write. */
export interface PlanSubject {
	record: StoredRecord;
	policy: WritePolicy;
	currency?: string;
	now: number;
}

/**
 * The record's ID is empty if the call has no record, or if a dry run only pretends to create it.
 */
export function proposalOf(
	{ field, value, quotes, saidCurrencies, doubt, entry, mode, isList }: Omit<SaidValue, 'object'>,
	{ record, policy: { sobject }, currency, now }: PlanSubject,
): Proposal {
	const isAmount = fieldOf(sobject, field)?.type === 'currency';
	return {
		id: `${record.Id || sobject.name}.${field}${entry === undefined ? '' : `.${hash('sha256', entry).slice(0, 8)}`}`,
		object: sobject.name,
		recordId: record.Id || null,
		field,
		value,
		quotes,
		status: 'pending',
		doubt,
		entry,
		mode,
		isList,
		at: now,
		...(isAmount && { currency, saidCurrencies }),
	};
}

function valuesOf(
	proposals: Proposal[],
	status: Proposal['status'],
	all: FieldValues,
): FieldValues {
	return Object.fromEntries(
		proposals.filter((each) => each.status === status).map(({ field }) => [field, all[field]]),
	);
}

/**
 * An addition that does not fit into its field is held and not refused, because the rep can make
 * room for it.
 */
function holdIfFull(proposal: Proposal, request: UpsertRequest, subject: PlanSubject): boolean {
	const field = requireField(request.sobject, proposal.field);
	if (request.rules.get(field.name) !== addingRuleOf(field)) return false;
	const value = request.values[field.name];
	const alone = { ...request, values: { [field.name]: value } };
	const plan = attempt(() => previewUpdate(subject.record, alone, subject.policy));
	if (!(plan instanceof Failure) || field.type === 'multipicklist') return false;
	setStatus(proposal, 'held', because('full'));
	proposal.added = String(value);
	return true;
}

/**
 * If planning fails on particular fields, their values are refused and the rest is planned again.
 */
function planWhatFits(proposals: Proposal[], request: UpsertRequest, subject: PlanSubject): Plan {
	const { record, policy, currency } = subject;
	for (;;) {
		const values = valuesOf(proposals, 'pending', request.values);
		const review = valuesOf(proposals, 'held', request.values);
		const plan = attempt(() =>
			previewUpdate(record, { ...request, values, review }, policy, currency),
		);
		if (!(plan instanceof Failure)) return plan;
		const named = proposals.filter(
			({ field, status }) => status !== 'refused' && plan.fields.includes(field),
		);
		if (named.length === 0) throw plan;
		for (const each of named) setStatus(each, 'refused', becauseInvalid(plan));
	}
}

function takePlan(proposal: Proposal, plan: Plan, request: UpsertRequest): void {
	const { sobject, rules, values } = request;
	const field = requireField(sobject, proposal.field);
	const change = plan.changes[field.name] ?? plan.held[field.name];
	const skipped = plan.skipped.find((each) => each.field === field.name);
	if (change) {
		Object.assign(proposal, change);
		if (rules.get(field.name) === addingRuleOf(field))
			proposal.added = addedPart(field, change.from, change.to);
		if (plan.held[field.name] && proposal.status === 'pending')
			setStatus(proposal, 'held', because('fieldRule'));
	} else if (!skipped) setStatus(proposal, 'confirmed');
	// If the user may not edit the object at all, the value stays pending, so that the write fails
	// with an error that names the missing permission.
	else if (!sobject.updateable && proposal.status === 'pending') proposal.to = values[field.name];
	else setStatus(proposal, 'refused', becauseSkipped(skipped.reason));
}

/**
 * Planning gives each proposal the old and the new value that the upsert engine would write. A
 * change that follows from another, such as a state's code, gets a proposal of its own.
 */
export function planProposals(
	proposals: Proposal[],
	request: UpsertRequest,
	subject: PlanSubject,
): Proposal[] {
	const open = proposals.filter(
		(each) =>
			['pending', 'held'].includes(each.status) &&
			each.field in request.values &&
			!holdIfFull(each, request, subject),
	);
	const plan = planWhatFits(open, request, subject);
	for (const proposal of open) {
		// With state and country picklists, the engine writes the code in place of the name.
		const code = proposal.field.replace(/(?<=State|Country)$/, 'Code');
		if (code !== proposal.field && code in { ...plan.held, ...plan.changes })
			Object.assign(proposal, { field: code, id: `${proposal.id}Code` });
	}
	const following = Object.entries({ ...plan.held, ...plan.changes })
		.filter(([name]) => !proposals.some(({ field }) => field === name))
		.map(([field, { to }]) => proposalOf({ field, value: to, quotes: [] }, subject));
	for (const proposal of [...open, ...following])
		if (proposal.status !== 'refused') takePlan(proposal, plan, request);
	return [...proposals, ...following];
}
