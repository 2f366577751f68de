import type { JournalEntry, Proposal, TaskLinks } from '../../contracts/journalEntry';
import { Failure } from '../../Failure';
import { isIdOf, objectOfId } from '../../salesforce/ids';
import { describeTarget } from '../../upsert/people/describeTarget';
import {
	canHaveRelatedRecord,
	isLeadId,
	isPersonId,
	NEW_PERSON_OBJECT,
} from '../../upsert/people/personObjects';
import type { UpsertResult } from '../../upsert/UpsertResult';
import { textOf } from '../../values';
import type { CallInput } from '../CallInput';
import type { SaidValue } from '../saidValues';
import { openValues, proposalsFor, replaceOpen } from '../decide/openValues';
import { because, explanationOf, type Reason } from '../decide/reasons';
import { noteRecord, targetOf, type EntryWithTask } from '../journal/entries';
import type { LockedCall } from '../LockedCall';
import { dealsOf, findLookalike } from '../people/lookalikes';
import { createLead } from '../people/newPeople';
import type { Target } from '../readState';
import { mayHaveBeenSaved } from '../writeProposals';

/** A placement says which record a call is saved on, and how sure that is. */
export interface CallPlacement {
	/** The target is the call's main record. */
	target?: Target;
	/**
	 * `isPinned` is set if the call stays on the record that an earlier run chose, although Find now
	 * gives another.
	 */
	isPinned?: boolean;
	/** `newLead` is the Lead that was created for the caller, or that a dry run would create. */
	newLead?: UpsertResult;
	/**
	 * `isUnsure` is set if the request to create a Lead got no answer, so that the Lead may exist.
	 */
	isUnsure?: boolean;
	/** If `holdsAll` is set, every change is held for that reason. */
	holdsAll?: Reason;
	/** `deals` has the open deals of the person whom an unproven caller claims to be. */
	deals?: CallInput['tie'];
	question?: JournalEntry['question'];
	notes: string[];
	failures: Failure[];
}

export interface NewLeadSettings {
	ownerId?: string;
	createsLead: boolean;
	/**
	 * `isSaved` says whether the user's mode and field rules let a new Lead have a value for the
	 * field.
	 */
	isSaved(field: string): boolean;
}

/**
 * Salesforce allows no WhatId on a Lead's Task. If the call has a deal or a Case, the Task is
 * linked to that and not to the Lead. Otherwise it is linked to the Lead and not to the Account.
 */
export function linksFor(
	{ task }: EntryWithTask,
	{ dealId, caseId, account }: CallInput,
	whoId: string,
): TaskLinks {
	// A call stays on its deal's timeline, even if that deal has been closed since.
	const earlier = isIdOf('Opportunity', task.links.whatId) ? task.links.whatId : '';
	if (canHaveRelatedRecord(whoId))
		return { whoId, whatId: dealId || caseId || earlier || (account?.id ?? '') };
	return dealId || caseId ? { whoId: '', whatId: dealId || caseId } : { whoId, whatId: '' };
}

function foundIn({ dealId, person, tie }: CallInput): CallInput['person'] {
	if (dealId) return { object: 'Opportunity', id: dealId };
	return tie.length === 0 ? person : undefined;
}

/**
 * A call is elsewhere if its values were saved on another record than the one that Find gives now.
 */
export function isElsewhere(entry: EntryWithTask, input: CallInput): boolean {
	const ownId = targetOf(entry)?.id;
	if (!ownId || !entry.isExtracted) return false;
	const found = foundIn(input);
	return found ? found.id !== ownId : input.tie.length > 0 || !isPersonId(ownId);
}

function pendingProposal(said: SaidValue): Proposal {
	const { object, field, value, quotes, saidCurrencies, doubt, mode, isList } = said;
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
		mode,
		isList,
		status: 'pending',
	};
}

/**
 * The call is logged on the person whom the caller claims to be, but its values are held until the
 * rep confirms who it was.
 */
async function placeOnUnproven(
	{ run: { salesforce } }: LockedCall,
	id: string,
): Promise<CallPlacement> {
	const deals = isLeadId(id) ? [] : await dealsOf(salesforce, id);
	const names = deals.map(({ name }) => name).join('; ');
	return {
		target: { sobject: await describeTarget(salesforce, objectOfId(id)), id },
		holdsAll: because('unprovenCaller'),
		deals,
		question: {
			about: 'person',
			text: `Was the caller this person? The call came from a number or an address that is not on their record.${names && ` If so, it may be about ${names}.`}`,
		},
		notes: [],
		failures: [],
	};
}

async function lookalikeOf(
	{ run }: LockedCall,
	input: CallInput,
	said: SaidValue[],
): Promise<string | undefined> {
	const [first, last, company] = ['FirstName', 'LastName', 'Company'].map((name) =>
		textOf(said.find(({ field }) => field === name)?.value),
	);
	const [caller = { name: '', email: '', phone: '' }] = input.attendees;
	const name = first && last ? `${first} ${last}` : caller.name;
	return await findLookalike(run.salesforce, { ...caller, name }, company);
}

/**
 * The values are noted before the Lead is created. A repeat uses the same values, so that it finds
 * the Lead if the first attempt did create it.
 */
async function placeOnNewLead(
	locked: LockedCall,
	entry: EntryWithTask,
	input: CallInput,
	{ ownerId, isSaved, createsLead }: NewLeadSettings,
): Promise<CallPlacement> {
	const { run, setUp } = locked;
	const earlier = proposalsFor(entry, null, true);
	const said = openValues(
		earlier,
		input.said.filter(({ recordKey, recordId }) => !recordKey && !recordId),
	);
	const lookalike = entry.isCreating ? undefined : await lookalikeOf(locked, input, said);
	if (lookalike) return await placeOnUnproven(locked, lookalike);
	if (!createsLead)
		return { notes: ['The caller is not in Salesforce, and no record was made.'], failures: [] };
	replaceOpen(entry, earlier, said.map(pendingProposal));
	entry.isCreating = true;
	await locked.noteIntent(entry);
	const settings = { coercion: { timeZone: entry.call.timeZone }, dryRun: setUp.policy.dryRun };
	const { result, isBySpeech } =
		(await createLead(run, settings, { ...input, said }, isSaved, ownerId)) ?? {};
	if (!result)
		return { notes: ['No record was made, because nothing says who the caller is.'], failures: [] };
	if (result instanceof Failure) {
		// If a duplicate rule blocked the Lead, a rerun would be blocked too, so the call does not
		// fail. It goes to the matching person if the rule names one.
		const isDuplicate = result.category === 'duplicate';
		const [matchId] = isDuplicate ? [result.extra.ids].flat().map(textOf).filter(isPersonId) : [];
		if (matchId) return await placeOnUnproven(locked, matchId);
		const notes = [`No record could be made for the caller. ${explanationOf(result)}`];
		return { notes, failures: isDuplicate ? [] : [result], isUnsure: mayHaveBeenSaved(result) };
	}
	const { action, object, id } = result;
	if (action !== 'created' && isBySpeech && id) return await placeOnUnproven(locked, id);
	const place: CallPlacement = { notes: [], failures: [] };
	if (id) place.target = { sobject: await describeTarget(run.salesforce, object), id };
	if (action !== 'created') return place;
	noteRecord(entry, { object, id, isCreated: true });
	await locked.noteOutcome(entry);
	return { ...place, newLead: result };
}

/**
 * A call goes to its deal if it has one, or else to the person, who is created if need be. A call
 * that fits several deals equally well gets no record to update.
 */
export async function placeCall(
	locked: LockedCall,
	entry: EntryWithTask,
	input: CallInput,
	settings: NewLeadSettings,
): Promise<CallPlacement> {
	const own = targetOf(entry);
	const isPinned = isElsewhere(entry, input);
	const isOwnPerson = own?.id && isPersonId(own.id) && input.tie.length === 0;
	const record = isPinned ? own : (foundIn(input) ?? (isOwnPerson ? own : undefined));
	// Whether a person is unproven is known only to the run that found them by name, so later runs
	// take it from the entry.
	if (record?.id && record === own && own.isUnproven)
		return await placeOnUnproven(locked, record.id);
	if (record?.id) {
		const target = {
			sobject: await describeTarget(locked.run.salesforce, record.object),
			id: record.id,
		};
		return { target, isPinned, notes: [], failures: [] };
	}
	if (input.caseId) return { notes: [], failures: [] };
	if (input.tie.length === 0) return await placeOnNewLead(locked, entry, input, settings);
	const names = input.tie.map(({ name }) => name).join('; ');
	const text = `No deal was changed, because these fit the call equally well: ${names}.`;
	return { question: { about: 'deal', text }, notes: [], failures: [] };
}
