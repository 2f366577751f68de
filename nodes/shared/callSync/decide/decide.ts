import type { Proposal } from '../../contracts/journalEntry';
import { attempt, Failure } from '../../Failure';
import type { Field } from '../../fields/Field';
import { entriesOf, separatorOf } from '../../fields/listEntries';
import { sameValue, visibleText } from '../../fields/sameValue';
import { fieldOf } from '../../salesforce/SObject';
import { append } from '../../upsert/fieldRules/append';
import { readValues } from '../../upsert/prepare/readValues';
import { idRequest, type UpsertRequest } from '../../upsert/UpsertRequest';
import { textOf } from '../../values';
import { isCreated, isNewer } from '../journal/entries';
import type { SaidValue } from '../saidValues';
import { chainEdits, proposeForEntry } from './decideEntries';
import { placeInFuller, whyHeld, whyProtected } from './holds';
import { addingRuleOf } from './listEdits';
import { planProposals, proposalOf } from './planProposals';
import { because, becauseInvalid, setStatus, type Reason } from './reasons';
import { isGrowingText, newPartOf } from './growingText';
import { isOvertaken, type DecisionContext } from './DecisionContext';

/**
 * A value that the record already has counts as written if the record was created for this call.
 */
function confirm(
	proposal: Proposal,
	isGrowing: boolean,
	{ entry, record }: DecisionContext,
): Proposal {
	const stored = record[proposal.field] ?? null;
	return isCreated(entry, proposal.recordId)
		? { ...proposal, status: 'written', from: null, to: stored }
		: { ...proposal, status: 'confirmed', to: isGrowing ? undefined : stored };
}

/**
 * The new entries are the part of a value that a list field does not have yet. If the model was
 * shown the stored entries, only exact repeats and entries that a newer call removed are dropped.
 * Otherwise an entry is also dropped if a stored one has the same words.
 */
function newEntriesOf(
	field: Field,
	said: SaidValue,
	{ record, entry, others }: DecisionContext,
): string {
	const stored = record[field.name] ?? null;
	if (said.isList === undefined) return newPartOf(field, stored, textOf(said.value));
	const dropped = others
		.filter((other) => other.state !== 'undone' && isNewer(other, entry))
		.flatMap(({ proposals }) => proposals)
		.flatMap(
			(each) =>
				(each.recordId === record.Id &&
					each.field === field.name &&
					each.status === 'written' &&
					each.entry) ||
				[],
		);
	const known = [...entriesOf(field, stored), ...dropped].map((each) =>
		visibleText(field, each).toLowerCase(),
	);
	const plain = { ...field, richText: false };
	return entriesOf(plain, textOf(said.value).replace(/\r?\n/g, separatorOf(plain)))
		.map((each) => each.replace(/^[-*•] +/, ''))
		.filter((each) => !known.includes(each.toLowerCase()))
		.join(separatorOf(plain));
}

/**
 * The result is undefined for a value that is empty, or that is in doubt and would change nothing.
 * A value that would change the record is also put into the request.
 */
function propose(
	said: SaidValue,
	request: UpsertRequest,
	context: DecisionContext,
): Proposal | undefined {
	const { policy, record, rules } = context;
	const { sobject, coercion } = policy;
	const field = fieldOf(sobject, said.field);
	const proposal = proposalOf({ ...said, field: field?.name ?? said.field }, context);
	const refused = (why: Reason): Proposal => ({ ...proposal, status: 'refused', ...why });
	if (!field || (said.object || sobject.name) !== sobject.name)
		return refused({
			reason: `notOn${sobject.name}`,
			explanation: `It is not for this ${sobject.label}.`,
		});

	const stored = record[field.name] ?? null;
	const adding = addingRuleOf(field);
	const isList = said.isList ?? (field.type === 'multipicklist' || isGrowingText(field));
	const rule = rules.get(field.name) ?? (isList ? adding : undefined);
	const isGrowing = rule === adding;
	const fresh = rule === append ? newEntriesOf(field, said, context) : said.value;
	const read = attempt(() => readValues({ sobject, coercion }, { [field.name]: fresh }));
	if (read instanceof Failure) return refused(becauseInvalid(read));
	const value = read.values[field.name] ?? null;
	if (value === null && fresh === said.value) return undefined;
	if (
		value === null ||
		sameValue(field, stored, value) ||
		(!isGrowing && placeInFuller(field, stored, value) === 'start')
	)
		return said.doubt ? undefined : confirm(proposal, isGrowing, context);
	if (!isGrowing && isOvertaken(context, field, proposal)) return refused(because('newerCall'));

	if (rule) request.rules.set(field.name, rule);
	const codes = field.type === 'currency' && (read.currencies?.[field.name] ?? said.saidCurrencies);
	if (codes) request.currencies = { ...request.currencies, [field.name]: codes };
	const why =
		whyHeld(said, context) ??
		(isGrowing ? undefined : whyProtected(field, proposal, value, context));
	if (why) setStatus(proposal, 'held', why);
	request.values[field.name] = value;
	return proposal;
}

/**
 * `decide` says for each value whether it is to be written, held or refused, or is already there.
 * It sends nothing to Salesforce. If a field has several proposals, each builds on the one before
 * it.
 */
export function decide(values: SaidValue[], context: DecisionContext): Proposal[] {
	const { sobject } = context.policy;
	const onEntries = values.flatMap(
		(said) => (said.entry !== undefined && proposeForEntry(said, context)) || [],
	);
	const { pending = [], held = [], ...settled } = Object.groupBy(onEntries, ({ status }) => status);
	const record = { ...context.record };
	chainEdits(pending, sobject, record);

	const edited = { ...context, record };
	const request = idRequest(sobject, record.Id);
	const proposed = values.flatMap(
		(said) => (said.entry === undefined && propose(said, request, edited)) || [],
	);
	const planned = planProposals(proposed, request, edited);
	for (const { field, to, status } of planned)
		if (to !== undefined && status !== 'refused') record[field] = to;
	chainEdits(held, sobject, record);
	return [...pending, ...planned, ...held, ...Object.values(settled).flat()];
}
