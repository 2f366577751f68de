import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { attempt, Failure } from '../../Failure';
import type { Field } from '../../fields/Field';
import { sameValue } from '../../fields/sameValue';
import type { StoredRecord } from '../../salesforce/query';
import { fieldOf } from '../../salesforce/SObject';
import { append } from '../../upsert/fieldRules/append';
import type { FieldRule } from '../../upsert/fieldRules/FieldRule';
import type { PersonsEdit } from '../../upsert/ledger/FieldLedger';
import { isPersonal, replacesIdentity } from '../../upsert/people/callers';
import { readValues } from '../../upsert/prepare/readValues';
import { idRequest, type UpsertRequest } from '../../upsert/UpsertRequest';
import type { WritePolicy } from '../../upsert/WritePolicy';
import { textOf } from '../../values';
import type { SaidValue } from '../CallInput';
import { endOf, isNewer, standingOn, targetOf } from '../journal/entries';
import { addingRuleOf, growsByDefault } from './growingFields';
import { planProposals, proposalOf } from './planProposals';
import { because, setStatus, type Reason } from './reasons';
import { newPartOf } from './runningText';

/** The situation is all that a decision about one record's values rests on. */
export interface Situation {
	entry: JournalEntry;
	/** These are the entries of the record's other calls. */
	others: JournalEntry[];
	record: StoredRecord;
	policy: WritePolicy;
	/** These are the field rules that the user set. */
	rules: Map<string, FieldRule>;
	/** This is the currency of the record's amounts, if it is known. */
	currency?: string;
	attendeeCount: number;
	lastEdit(field: Field): PersonsEdit;
	/** This is set if the record has had a call since this one that the journal knows nothing of. */
	hasUnknownCall: boolean;
	/** If this is set, every change needs a person's approval for this reason. */
	holdsAll?: Reason;
	now: number;
}

export function isOvertaken(
	{ entry, others }: Pick<Situation, 'entry' | 'others'>,
	proposal: Proposal,
): boolean {
	return standingOn(others, proposal).some((other) => isNewer(other.entry, entry));
}

/** This says why a stored value may not be replaced without asking. */
function whyProtected(field: Field, situation: Situation): Reason | undefined {
	const { entry, policy, record, attendeeCount, hasUnknownCall } = situation;
	const stored = record[field.name] ?? null;
	if (replacesIdentity(policy.sobject, field, stored)) return because('identity');
	if (isPersonal(policy.sobject, field) && attendeeCount > 1) return because('otherAttendee');
	const edit = situation.lastEdit(field);
	if (edit.at > endOf(entry))
		return because(edit.isSure ? 'editedAfterCall' : 'maybeEditedAfterCall');
	return hasUnknownCall && !sameValue(field, stored, null) ? because('unknownCall') : undefined;
}

function whyHeld(said: SaidValue, { holdsAll, record }: Situation): Reason | undefined {
	const why = said.doubt ? { reason: 'doubted', explanation: said.doubt } : (said.hold ?? holdsAll);
	if (record.IsClosed !== true) return why;
	// Whoever approves the value must have been told that the deal is closed.
	const { reason, explanation } = because('closedDeal');
	return { reason, explanation: [explanation, why?.explanation].filter(Boolean).join(' ') };
}

/** A value that the record already has counts as written if the record was created for this call. */
function confirm(proposal: Proposal, isGrowing: boolean, { entry, record }: Situation): Proposal {
	const stored = record[proposal.field] ?? null;
	return targetOf(entry)?.isCreated
		? { ...proposal, status: 'written', from: null, to: stored }
		: { ...proposal, status: 'confirmed', to: isGrowing ? undefined : stored };
}

/**
 * This gives the value's proposal, or undefined if there is nothing to say. A value that would
 * change the record is also put into the request.
 */
function propose(
	said: SaidValue,
	request: UpsertRequest,
	situation: Situation,
): Proposal | undefined {
	const { policy, record, rules } = situation;
	const { sobject, coercion } = policy;
	const field = fieldOf(sobject, said.field);
	const proposal = proposalOf({ ...said, field: field?.name ?? said.field }, situation);
	const refused = (why: Reason): Proposal => ({ ...proposal, status: 'refused', ...why });
	if (!field || (said.object || sobject.name) !== sobject.name)
		return refused({
			reason: `notOn${sobject.name}`,
			explanation: `It is not for this ${sobject.label}.`,
		});

	const stored = record[field.name] ?? null;
	const adding = addingRuleOf(field);
	const rule = rules.get(field.name) ?? (growsByDefault(field) ? adding : undefined);
	const fresh = rule === append ? newPartOf(field, stored, textOf(said.value)) : said.value;
	const read = attempt(() => readValues({ sobject, coercion }, { [field.name]: fresh }));
	if (read instanceof Failure) return refused({ reason: 'invalid', explanation: read.message });
	const value = read.values[field.name] ?? null;
	if (value === null && fresh === said.value) return undefined;
	if (value === null || sameValue(field, stored, value))
		return said.doubt ? undefined : confirm(proposal, rule === adding, situation);
	if (rule !== adding && isOvertaken(situation, proposal)) return refused(because('newerCall'));

	if (rule) request.rules.set(field.name, rule);
	const codes = field.type === 'currency' && (read.currencies?.[field.name] ?? said.saidCurrencies);
	if (codes) request.currencies = { ...request.currencies, [field.name]: codes };
	const why =
		whyHeld(said, situation) ?? (rule === adding ? undefined : whyProtected(field, situation));
	if (why) setStatus(proposal, 'held', why);
	request.values[field.name] = value;
	return proposal;
}

/** This decides for each value whether it is written, held, refused or already there. It sends nothing. */
export function decide(values: SaidValue[], situation: Situation): Proposal[] {
	const request = idRequest(situation.policy.sobject, situation.record.Id);
	const proposals = values.flatMap((said) => propose(said, request, situation) ?? []);
	return planProposals(proposals, request, situation);
}
