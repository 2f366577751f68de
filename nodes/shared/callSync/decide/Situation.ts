import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { Field } from '../../fields/Field';
import type { FieldRule } from '../../upsert/fieldRules/FieldRule';
import type { PersonsEdit } from '../../upsert/ledger/FieldLedger';
import { isNewer, standingOn } from '../journal/entries';
import { hasEntry } from './listEdits';
import type { PlanSubject } from './planProposals';
import type { Reason } from './reasons';

/** The situation is all that a decision about one record's values rests on. */
export interface Situation extends PlanSubject {
	entry: JournalEntry;
	/** These are the entries of the record's other calls. */
	others: JournalEntry[];
	/** These are the field rules that the user set. */
	rules: Map<string, FieldRule>;
	/** This is set if a value about a person may be about any of several. */
	mixesPeople: boolean;
	ourId?: string;
	lastEdit(field: Field): PersonsEdit;
	/** This is set if the record has had a call since this one that the journal knows nothing of. */
	hasUnknownCall: boolean;
	/** The org's open stages are in their order. They are read only if the call names a stage. */
	openStages: string[];
	/** If this is set, every change needs a person's approval for this reason. */
	holdsAll?: Reason;
}

/** A newer call has overtaken a proposal if it has stated the field or, in a list, that very entry. */
export function isOvertaken(
	{ entry, others }: Pick<Situation, 'entry' | 'others'>,
	field: Field,
	proposal: Proposal,
): boolean {
	const { entry: own, isList } = proposal;
	return standingOn(others, proposal).some(
		({ entry: other, proposal: { added, value } }) =>
			isNewer(other, entry) &&
			(own === undefined || !isList || value === own || hasEntry(field, added, own)),
	);
}
