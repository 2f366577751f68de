import type { JournalEntry } from '../../contracts/journalEntry';
import { objectOfId } from '../../salesforce/ids';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf } from '../../salesforce/SObject';
import { isOptOut } from '../../upsert/people/consent';
import { describeTargetIfVisible } from '../../upsert/people/describeTarget';
import { isPerson } from '../../upsert/people/personObjects';
import type { CallInput } from '../CallInput';
import { isSettled, toSaidValue } from '../decide/openValues';
import { otherRecordsOf } from '../people/lookalikes';
import { ROLE_OBJECT } from '../people/roles';
import type { Target } from '../readState';
import type { SaidValue } from '../saidValues';
import type { CallPlacement } from './placeCall';

/** Routes say which record each of a call's values is for. */
export interface Routes {
	/** `main` has the values for the main record, even if the call has no such record. */
	main: SaidValue[];
	others: Array<Target & { values: SaidValue[] }>;
	/**
	 * `roles` has the contact role that the call gives each Contact on its deal, whether or not that
	 * role exists yet.
	 */
	roles: Array<{ contactId: string; name: string; said: SaidValue }>;
	/** `withoutRecord` has the values about people who are not in Salesforce. */
	withoutRecord: Array<SaidValue & { about: string }>;
}

/**
 * The model was asked for a Lead's fields if the caller was unknown, but the caller may turn out to
 * be a Contact. The values then go to those fields that a Contact has too.
 */
function forMain(values: SaidValue[], { target }: CallPlacement): SaidValue[] {
	return values.flatMap((said) => {
		if (!target || !isPerson(target.sobject) || !isPerson({ name: said.object })) return said;
		return said.object === target.sobject.name || fieldOf(target.sobject, said.field)
			? { ...said, object: '' }
			: [];
	});
}

/** A contact role that an earlier run held is offered again until it is created or rejected. */
function openRoles({ proposals }: JournalEntry, said: Routes['roles']): Routes['roles'] {
	const earlier = proposals.filter(({ recordId, contactId }) => recordId === null && contactId);
	const left = earlier.flatMap((each) =>
		said.some(({ contactId }) => contactId === each.contactId)
			? []
			: { contactId: each.contactId ?? '', name: each.about ?? '', said: toSaidValue(each) },
	);
	return [...said, ...left].filter(
		({ contactId }) => !earlier.some((each) => each.contactId === contactId && isSettled(each)),
	);
}

async function addTo(
	{ others }: Routes,
	salesforce: Salesforce,
	object: string,
	id: string,
	values: SaidValue[],
): Promise<void> {
	const known = others.find((each) => each.id === id);
	const sobject = known ? undefined : await describeTargetIfVisible(salesforce, object);
	if (known) known.values.push(...values);
	else if (sobject) others.push({ sobject, id, values });
}

async function spreadOptOuts(
	routes: Routes,
	salesforce: Salesforce,
	{ target, newLead, holdsAll }: CallPlacement,
): Promise<void> {
	const main = target && !newLead && !holdsAll ? [{ ...target, values: routes.main }] : [];
	for (const { values, ...person } of [...main, ...routes.others]) {
		const optOuts = values
			.filter(({ field, doubt }) => isOptOut(field) && !doubt)
			.map((said) => ({ ...said, object: '' }));
		if (optOuts.length === 0 || !isPerson(person.sobject)) continue;
		for (const { sobject, id } of await otherRecordsOf(salesforce, person))
			if (id !== target?.id) await addTo(routes, salesforce, sobject.name, id, [...optOuts]);
	}
}

/**
 * `contactIds` has the IDs of the Contacts that were just created for attendees, by email address.
 */
export async function routeValues(
	salesforce: Salesforce,
	entry: JournalEntry,
	input: CallInput,
	{ place, contactIds }: { place: CallPlacement; contactIds: Map<string, string> },
): Promise<Routes> {
	const routes: Routes = { main: [], others: [], roles: [], withoutRecord: [] };
	const recordOf = (key?: string): CallInput['records'][number] | undefined =>
		input.records.find((each) => each.key === key);
	const idOf = (key?: string): string | undefined =>
		recordOf(key)?.id || contactIds.get(recordOf(key)?.email ?? '');
	// A pinned call ignores the new values, because they were extracted for other records. A repeat
	// also ignores edits of stored entries and Tasks, which the first extraction has dealt with.
	const said = place.isPinned
		? []
		: input.said.filter(({ recordId }) => !recordId || !entry.isExtracted);
	for (const each of said) {
		const { object, recordKey, recordId } = each;
		const { person, name = '' } = recordOf(recordKey) ?? {};
		const id = object === 'Task' ? recordId : idOf(person ?? recordKey);
		if (object !== 'Task' && !recordKey) {
			// In a tie, the model was asked about the entries of every tied deal, and only those of the
			// chosen deal count.
			if (!recordId || recordId === place.target?.id) routes.main.push(each);
		} else if (!id) routes.withoutRecord.push({ ...each, about: name });
		else if (object !== ROLE_OBJECT) await addTo(routes, salesforce, object, id, [each]);
		else if (input.dealId || input.tie.length > 0)
			routes.roles.push({ contactId: id, name, said: each });
	}
	if (!place.isPinned) routes.roles = openRoles(entry, routes.roles);
	routes.main = forMain(routes.main, place);
	for (const proposal of entry.proposals) {
		const { object, recordId } = proposal;
		if (recordId && recordId !== place.target?.id && !isSettled(proposal))
			await addTo(routes, salesforce, object || objectOfId(recordId), recordId, []);
	}
	await spreadOptOuts(routes, salesforce, place);
	return routes;
}
