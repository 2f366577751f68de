import type { Proposal } from '../../contracts/journalEntry';
import type { FieldValue } from '../../fields/Field';
import { textOf } from '../../values';
import { noteAcceptance } from '../decide/accept';
import { toSaidValue } from '../decide/openValues';
import { because, explanationOf, setStatus } from '../decide/reasons';
import { noteRecord } from '../journal/entries';
import type { OpenCall } from '../openCall';
import { ROLE_OBJECT } from '../people/roles';
import { addRoles } from '../save/addPeople';
import { valuesToDecide } from './questions';

/**
 * If a Contact has been given a role on the deal since their role was held, the proposal becomes an
 * update of that role's record.
 */
export function attachRoles({ entry, roles }: OpenCall): void {
	for (const proposal of valuesToDecide(entry).filter(({ recordId }) => recordId === null)) {
		const id = roles.find(({ ContactId }) => ContactId === proposal.contactId)?.Id;
		if (!id) continue;
		noteRecord(entry, { object: ROLE_OBJECT, id, name: proposal.about });
		Object.assign(proposal, {
			recordId: id,
			about: undefined,
			from: null,
			to: textOf(proposal.value),
		});
	}
}

/** If the accepted role cannot be created, it stays held and the result says why. */
export async function createHeldRole(
	open: OpenCall,
	proposal: Proposal,
	value: FieldValue = textOf(proposal.value),
): Promise<string | undefined> {
	const { entry, target } = open;
	const { id, contactId = '', about: name = '' } = proposal;
	const { isCreating } = entry;
	const said = { ...toSaidValue(proposal), value, doubt: undefined, mode: undefined };
	const { proposals, failures } = await addRoles(open, {
		dealId: target?.record.Id ?? '',
		contactIds: [],
		said: [{ contactId, name, said }],
	});
	entry.isCreating = isCreating;
	if (failures.length > 0) return explanationOf(failures[0]);
	const [created] = proposals;
	if (!created) return void setStatus(proposal, 'refused', because('changedSince'));
	proposal.to = textOf(proposal.value);
	noteAcceptance(entry, { proposal, seen: { from: null, to: value } }, Date.now());
	Object.assign(proposal, { about: undefined }, created, { id, value: proposal.value });
	return undefined;
}
