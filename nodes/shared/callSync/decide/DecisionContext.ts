import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { Field } from '../../fields/Field';
import type { FieldRule } from '../../upsert/fieldRules/FieldRule';
import type { PersonsEdit } from '../../upsert/ledger/FieldLedger';
import { isNewer, proposalsInForce } from '../journal/entries';
import { hasEntry } from './listEdits';
import type { PlanSubject } from './planProposals';
import type { Reason } from './reasons';

/** The context holds everything that `decide` needs to know about one record and its call. */
export interface DecisionContext extends PlanSubject {
	entry: JournalEntry;
	/** `others` has the journal entries of the record's other calls. */
	others: JournalEntry[];
	/** The rules are the user's field rules, keyed by field name. */
	rules: Map<string, FieldRule>;
	/**
	 * `mixesPeople` is set if the call has several attendees and the values do not say which of them
	 * they are about.
	 */
	mixesPeople: boolean;
	ourId?: string;
	lastEdit(field: Field): PersonsEdit;
	/**
	 * `hasUnknownCall` is set if the record has a later call's Task, but the journal does not know
	 * what that call changed.
	 */
	hasUnknownCall: boolean;
	/**
	 * The org's open stages are listed in the order of the sales process. The list is empty unless
	 * the call names a stage.
	 */
	openStages: string[];
	/** If `holdsAll` is set, every change is held for that reason. */
	holdsAll?: Reason;
}

/**
 * A proposal is overtaken if a newer call has written or confirmed the same field. In a list field,
 * the newer call must have touched the same entry.
 */
export function isOvertaken(
	{ entry, others }: Pick<DecisionContext, 'entry' | 'others'>,
	field: Field,
	proposal: Proposal,
): boolean {
	const { entry: own, isList } = proposal;
	return proposalsInForce(others, proposal).some(
		({ entry: other, proposal: { added, value } }) =>
			isNewer(other, entry) &&
			(own === undefined || !isList || value === own || hasEntry(field, added, own)),
	);
}
