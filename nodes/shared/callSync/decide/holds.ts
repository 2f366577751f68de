import { DateTime } from 'luxon';
import type { Proposal } from '../../contracts/journalEntry';
import { isFreeText, type Field, type FieldValue } from '../../fields/Field';
import { sameValue } from '../../fields/sameValue';
import { isPersonal, replacesIdentity } from '../../upsert/people/callers';
import { isOptOut } from '../../upsert/people/consent';
import { textOf } from '../../values';
import type { SaidValue } from '../saidValues';
import { proposalsInForce, startOf } from '../journal/entries';
import { hasEntry } from './listEdits';
import { because, type Reason } from './reasons';
import type { DecisionContext } from './DecisionContext';

/** These reasons to hold a value do not depend on what the field contains now. */
export function whyHeld(
	said: SaidValue,
	{ holdsAll, record }: DecisionContext,
): Reason | undefined {
	const doubt = said.doubt ? { reason: 'doubted', explanation: said.doubt } : undefined;
	// An opt-out is written without approval, unless it is in doubt or the caller may be somebody
	// else.
	if (isOptOut(said.field))
		return doubt ?? [said.hold, holdsAll].find((why) => why?.reason === 'unprovenCaller');
	const why =
		doubt ?? said.hold ?? holdsAll ?? (said.mode === 'suggest' ? because('suggested') : undefined);
	if (record.IsClosed !== true) return why;
	// Whoever approves the value must have been told that the record is closed.
	const { reason, explanation } = because('StageName' in record ? 'closedDeal' : 'closedTask');
	return { reason, explanation: [explanation, why?.explanation].filter(Boolean).join(' ') };
}

function wordsOf(value: FieldValue): string {
	const words = textOf(value)
		.toLowerCase()
		.split(/[\s,;:()]+|\.(?=\s|$)/)
		.filter(Boolean);
	return ` ${words.join(' ')} `;
}

/**
 * The result says whether the stored text contains the new one, and where. For example, "Miguel" is
 * at the start of "Miguel Okafor".
 */
export function placeInFuller(
	field: Field,
	stored: FieldValue,
	value: FieldValue,
): 'start' | 'later' | undefined {
	const at = isFreeText(field) && stored !== null ? wordsOf(stored).indexOf(wordsOf(value)) : -1;
	if (at < 0) return undefined;
	return at === 0 ? 'start' : 'later';
}

/**
 * A stored value counts as typed by a person if no call wrote it, unless our own user created the
 * record and nobody else has edited the field.
 */
function isTyped(
	field: Field,
	proposal: Proposal,
	{ record, others, ourId, lastEdit }: DecisionContext,
): boolean {
	const stored = record[field.name] ?? null;
	const isByCall = proposalsInForce(others, proposal).some(
		({ proposal: { status, to, added } }) =>
			status === 'written' &&
			(proposal.entry !== undefined && added !== undefined
				? hasEntry(field, added, proposal.entry)
				: sameValue(field, stored, to)),
	);
	return (
		!sameValue(field, stored, null) &&
		!isByCall &&
		(lastEdit(field).at > 0 || record.CreatedById !== ourId)
	);
}

function whyNotOnDeal(
	{ name }: Field,
	value: FieldValue,
	{ record, openStages, entry, now }: DecisionContext,
): Reason | undefined {
	if (name === 'StageName') {
		const [next, current] = [value, record.StageName].map((stage) =>
			openStages.indexOf(textOf(stage)),
		);
		if (next < 0) return because('closesDeal');
		return next < current ? because('stageBack') : undefined;
	}
	const today = textOf(DateTime.fromMillis(now, { zone: entry.call.timeZone }).toISODate());
	const movesIntoPast =
		name === 'CloseDate' && textOf(value) < today && textOf(record.CloseDate) >= today;
	return movesIntoPast ? because('pastCloseDate') : undefined;
}

/**
 * These reasons to hold a value protect what the field contains now from being replaced without
 * approval.
 */
export function whyProtected(
	field: Field,
	proposal: Proposal,
	value: FieldValue,
	context: DecisionContext,
): Reason | undefined {
	const { entry, policy, record, mixesPeople, hasUnknownCall } = context;
	const stored = record[field.name] ?? null;
	if (isOptOut(field.name)) return undefined;
	if (replacesIdentity(policy.sobject, field, stored)) return because('identity');
	if (isPersonal(policy.sobject, field) && mixesPeople) return because('otherAttendee');
	const edit = context.lastEdit(field);
	if (edit.at > startOf(entry))
		return because(edit.isSure ? 'editedAfterCall' : 'maybeEditedAfterCall');
	if (proposal.mode === 'askIfTyped' && isTyped(field, proposal, context)) return because('typed');
	if (hasUnknownCall && !sameValue(field, stored, null)) return because('unknownCall');
	if (placeInFuller(field, proposal.entry ?? stored, value)) return because('shorter');
	return policy.sobject.name === 'Opportunity' ? whyNotOnDeal(field, value, context) : undefined;
}
