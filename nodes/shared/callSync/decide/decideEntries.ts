import type { Proposal } from '../../contracts/journalEntry';
import { attempt, Failure } from '../../Failure';
import type { Field, FieldValues } from '../../fields/Field';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { requireField } from '../../salesforce/requireField';
import { readValues } from '../../upsert/prepare/readValues';
import { textOf } from '../../values';
import type { SaidValue } from '../saidValues';
import { whyHeld, whyProtected } from './holds';
import { applyEdit, hasEntry } from './listEdits';
import { proposalOf } from './planProposals';
import { because, becauseInvalid, setStatus, type Reason } from './reasons';
import { isOvertaken, type DecisionContext } from './DecisionContext';

/**
 * In a short text field, semicolons separate the entries, so a semicolon inside one entry becomes a
 * comma.
 */
function asOneEntry(field: Field, value: unknown): string {
	return field.type === 'textarea' ? textOf(value) : textOf(value).replaceAll(';', ',');
}

/**
 * A change to a list's entry is written like any other value, but the removal of an entry is always
 * held.
 */
export function proposeForEntry(said: SaidValue, context: DecisionContext): Proposal | undefined {
	const { sobject, coercion } = context.policy;
	const { entry = '', value } = said;
	const field = fieldOf(sobject, said.field);
	if (!field) return undefined;
	const proposal = proposalOf({ ...said, field: field.name }, context);
	const refused = (why: Reason): Proposal => ({ ...proposal, status: 'refused', ...why });
	const isThere = hasEntry(field, context.record[field.name], entry);
	if (value === entry) return isThere ? { ...proposal, status: 'confirmed' } : undefined;
	if (!isThere) return value === null ? undefined : refused(because('changedSince'));
	if (isOvertaken(context, field, proposal)) return refused(because('newerCall'));
	if (!field.updateable) return refused(because('readOnly'));
	if (value === null)
		return { ...proposal, status: 'held', ...(whyHeld(said, context) ?? because('removal')) };

	const read = attempt(() =>
		readValues({ sobject, coercion }, { [field.name]: asOneEntry(field, value) }),
	);
	if (read instanceof Failure) return refused(becauseInvalid(read));
	proposal.added = textOf(read.values[field.name]);
	if (!proposal.added || proposal.added === entry) return undefined;
	const why = whyHeld(said, context) ?? whyProtected(field, proposal, proposal.added, context);
	if (why) setStatus(proposal, 'held', why);
	return proposal;
}

/**
 * The edits are applied to `record` one after another, and each gets the field's whole content
 * before and after it as `from` and `to`.
 */
export function chainEdits(edits: Proposal[], sobject: SObject, record: FieldValues): void {
	for (const edit of edits) {
		const field = requireField(sobject, edit.field);
		const from = record[field.name] ?? null;
		const to = applyEdit(field, from, edit);
		if (to === undefined) setStatus(edit, 'refused', because('changedSince'));
		else if (textOf(to).length > (field.length || Infinity))
			setStatus(Object.assign(edit, { to: undefined }), 'held', because('full'));
		else record[field.name] = Object.assign(edit, { from, to }).to;
	}
}
