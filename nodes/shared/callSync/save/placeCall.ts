import type { Proposal, TaskLinks } from '../../contracts/journalEntry';
import { Failure } from '../../Failure';
import { isIdOf } from '../../salesforce/ids';
import { describeTarget } from '../../upsert/people/describeTarget';
import {
	canHaveRelatedRecord,
	isPersonId,
	NEW_PERSON_OBJECT,
} from '../../upsert/people/personObjects';
import type { UpsertResult } from '../../upsert/UpsertResult';
import type { CallInput, SaidValue } from '../CallInput';
import { openValues, proposalsFor, replaceOpen } from '../decide/openValues';
import { because, explanationOf, type Reason } from '../decide/reasons';
import { noteRecord, targetOf, type EntryWithTask } from '../journal/entries';
import type { LockedCall } from '../LockedCall';
import { createNewcomer } from '../people/newPeople';
import type { Target } from '../readState';
import { mayHaveLanded } from '../writeProposals';

/** A place says where a call goes. */
export interface Place {
	/** The target is the record that takes the values. */
	target?: Target;
	/** This is set if the call stays with the record that an earlier run chose, although Find gives another. */
	isPinned?: boolean;
	/** The newcomer is the Lead that was created for the caller, or in a dry run would be. */
	newcomer?: UpsertResult;
	/** This is set if a Lead may have been created although Salesforce did not say so. */
	isUnsure?: boolean;
	/** If this is set, every change needs a person's approval for this reason. */
	holdsAll?: Reason;
	notes: string[];
	failures: Failure[];
}

export interface NewcomerSettings {
	ownerId?: string;
	/** This says whether the user's field rules let a new record have the field. */
	isSaved(field: string): boolean;
}

/** A Lead's Task can have no related record, so the deal wins over the Lead, and the Lead over an Account. */
export function linksFor(
	{ task }: EntryWithTask,
	{ dealId, account }: CallInput,
	whoId: string,
): TaskLinks {
	// A call stays on its deal's timeline, even if that deal has been closed since.
	const earlier = isIdOf('Opportunity', task.links.whatId) ? task.links.whatId : '';
	if (canHaveRelatedRecord(whoId))
		return { whoId, whatId: dealId || earlier || (account?.id ?? '') };
	return dealId ? { whoId: '', whatId: dealId } : { whoId, whatId: '' };
}

function foundIn({ dealId, person, tie }: CallInput): CallInput['person'] {
	if (dealId) return { object: 'Opportunity', id: dealId };
	return tie.length === 0 ? person : undefined;
}

/** This says whether the call's values have gone to another record than the one that Find gives now. */
export function isElsewhere(entry: EntryWithTask, input: CallInput): boolean {
	const ownId = targetOf(entry)?.id;
	if (!ownId || !entry.isExtracted) return false;
	const found = foundIn(input);
	return found ? found.id !== ownId : input.tie.length > 0 || !isPersonId(ownId);
}

function pendingProposal({
	field,
	value,
	quotes,
	saidCurrencies,
	doubt,
	object,
}: SaidValue): Proposal {
	const id = `${NEW_PERSON_OBJECT}.${field}`;
	return {
		id,
		object,
		recordId: null,
		field,
		value,
		quotes,
		saidCurrencies,
		doubt,
		status: 'pending',
	};
}

/** A repeat creates the Lead from the values that were noted first, so that it finds the one that may exist. */
async function placeNewcomer(
	locked: LockedCall,
	entry: EntryWithTask,
	input: CallInput,
	{ ownerId, isSaved }: NewcomerSettings,
): Promise<Place> {
	const { run, setUp } = locked;
	const said = openValues(proposalsFor(entry, null), input.said);
	replaceOpen(entry, null, said.map(pendingProposal));
	entry.isCreating = true;
	await locked.noteIntent(entry);
	const settings = { coercion: { timeZone: entry.call.timeZone }, dryRun: setUp.policy.dryRun };
	const { result, isBySpeech } =
		(await createNewcomer(run, settings, { ...input, said }, isSaved, ownerId)) ?? {};
	if (!result)
		return { notes: ['No record was made, because nothing says who the caller is.'], failures: [] };
	if (result instanceof Failure) {
		const notes = [`No record could be made for the caller. ${explanationOf(result)}`];
		return { notes, failures: [result], isUnsure: mayHaveLanded(result) };
	}
	const { action, object, id } = result;
	const place: Place = { notes: [], failures: [] };
	if (id) place.target = { sobject: await describeTarget(run.salesforce, object), id };
	if (action !== 'created')
		return { ...place, holdsAll: isBySpeech ? because('unprovenCaller') : undefined };
	noteRecord(entry, { object, id, isCreated: true });
	await locked.noteOutcome(entry);
	return { ...place, newcomer: result };
}

/**
 * A call goes to its deal if it has one, or else to the person, who is created if need be. A call
 * that fits several deals equally well gets no record to update.
 */
export async function placeCall(
	locked: LockedCall,
	entry: EntryWithTask,
	input: CallInput,
	settings: NewcomerSettings,
): Promise<Place> {
	const own = targetOf(entry);
	const isPinned = isElsewhere(entry, input);
	const isOwnPerson = own?.id && isPersonId(own.id) && input.tie.length === 0;
	const record = isPinned ? own : (foundIn(input) ?? (isOwnPerson ? own : undefined));
	if (record?.id) {
		const target = {
			sobject: await describeTarget(locked.run.salesforce, record.object),
			id: record.id,
		};
		return { target, isPinned, notes: [], failures: [] };
	}
	if (input.tie.length === 0) return await placeNewcomer(locked, entry, input, settings);
	const names = input.tie.map(({ name }) => name).join('; ');
	return {
		notes: [`No deal was changed, because these fit the call equally well: ${names}.`],
		failures: [],
	};
}
