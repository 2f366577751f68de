import { DateTime } from 'luxon';
import type { Proposal } from '../../contracts/journalEntry';
import { isFreeText, type Field, type FieldValue } from '../../fields/Field';
import { sameValue } from '../../fields/sameValue';
import { isPersonal, replacesIdentity } from '../../upsert/people/callers';
import { isOptOut } from '../../upsert/people/consent';
import { textOf } from '../../values';
import type { SaidValue } from '../saidValues';
import { standingOn, startOf } from '../journal/entries';
import { hasEntry } from './listEdits';
import { because, type Reason } from './reasons';
import type { Situation } from './Situation';

/** This says why a value needs a person's approval, whatever the field holds. */
export function whyHeld(said: SaidValue, { holdsAll, record }: Situation): Reason | undefined {
	const doubt = said.doubt ? { reason: 'doubted', explanation: said.doubt } : undefined;
	// An opt-out waits for nobody, unless it may be somebody else's.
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

/** This says where a new text stands within a fuller one that is stored, as "Miguel" does in "Miguel Okafor". */
export function placeInFuller(
	field: Field,
	stored: FieldValue,
	value: FieldValue,
): 'start' | 'later' | undefined {
	const at = isFreeText(field) && stored !== null ? wordsOf(stored).indexOf(wordsOf(value)) : -1;
	if (at < 0) return undefined;
	return at === 0 ? 'start' : 'later';
}

/** Whatever no call has written is taken for a person's, unless only our own user has touched the record. */
function isTyped(
	field: Field,
	proposal: Proposal,
	{ record, others, ourId, lastEdit }: Situation,
): boolean {
	const stored = record[field.name] ?? null;
	const isByCall = standingOn(others, proposal).some(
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
	{ record, openStages, entry, now }: Situation,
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

/** This says why what a field holds may not be replaced by the value without asking. */
export function whyProtected(
	field: Field,
	proposal: Proposal,
	value: FieldValue,
	situation: Situation,
): Reason | undefined {
	const { entry, policy, record, mixesPeople, hasUnknownCall } = situation;
	const stored = record[field.name] ?? null;
	if (isOptOut(field.name)) return undefined;
	if (replacesIdentity(policy.sobject, field, stored)) return because('identity');
	if (isPersonal(policy.sobject, field) && mixesPeople) return because('otherAttendee');
	const edit = situation.lastEdit(field);
	if (edit.at > startOf(entry))
		return because(edit.isSure ? 'editedAfterCall' : 'maybeEditedAfterCall');
	if (proposal.mode === 'askIfTyped' && isTyped(field, proposal, situation))
		return because('typed');
	if (hasUnknownCall && !sameValue(field, stored, null)) return because('unknownCall');
	if (placeInFuller(field, proposal.entry ?? stored, value)) return because('shorter');
	return policy.sobject.name === 'Opportunity' ? whyNotOnDeal(field, value, situation) : undefined;
}
