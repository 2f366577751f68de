import type { Proposal } from '../../contracts/journalEntry';
import type { Failure } from '../../Failure';
import { orgSettings } from '../../salesforce/orgFacts';
import type { StoredRecord } from '../../salesforce/query';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { openStages } from '../../salesforce/stages';
import type { FieldRule } from '../../upsert/fieldRules/FieldRule';
import { hiddenOptOut, isOptOut } from '../../upsert/people/consent';
import { isPerson } from '../../upsert/people/personObjects';
import { newValuesOf } from '../../upsert/plan/Plan';
import { fieldRulesOf } from '../../upsert/prepare/readFieldRules';
import { isBlank, textOf } from '../../values';
import type { CallInput } from '../CallInput';
import { decide } from '../decide/decide';
import { isOnField, openValues, proposalsFor, replaceOpen } from '../decide/openValues';
import { proposalOf, type PlanSubject } from '../decide/planProposals';
import { because, setStatus, type Reason } from '../decide/reasons';
import { endOf, isCreated } from '../journal/entries';
import type { OpenCall, OpenRecord } from '../openCall';
import type { SaidValue } from '../saidValues';
import { isSameLinks, linksOf } from '../task/findOwnTask';
import { isActionKey } from '../task/taskKeys';
import { updatePolicy } from '../writeRequests';
import type { CallPlacement } from './placeCall';
import type { Routes } from './routeValues';
import type { SaveSettings } from './SaveSettings';

const NO_EDIT = { at: 0, isSure: false };

export interface CallToDecide {
	open: OpenCall;
	input: CallInput;
	place: CallPlacement;
	routes: Routes;
	settings: SaveSettings;
	/** `task` is the call's own Task, if it exists already. */
	task?: StoredRecord;
	/** `sobject` is the object that the main values are meant for, even if the call has no record. */
	sobject: SObject;
}

/**
 * One list of rules serves deals, Contacts and Leads, so a rule counts only where its field exists.
 */
export function rulesFor(sobject: SObject, { rules }: SaveSettings): Map<string, FieldRule> {
	return fieldRulesOf(
		sobject,
		rules.filter(({ field }) => fieldOf(sobject, field)),
	);
}

/** A person who has moved the Task has said that the call is not about this record. */
function isTaskMoved({ open: { entry, target }, task }: CallToDecide): boolean {
	if (!task || !target || [task.WhoId, task.WhatId].includes(target.record.Id)) return false;
	return !isSameLinks(linksOf(task), entry.task.sentLinks);
}

/**
 * The result is a reason to hold every change to the call's main record, and to the roles and Tasks
 * that belong to it.
 */
export function whyMainHeld(call: CallToDecide): Reason | undefined {
	const { input, place, settings } = call;
	if (isTaskMoved(call)) return because('taskMoved');
	if (input.dealQuestion && !place.isPinned) return because('dealInQuestion');
	return settings.mode === 'suggest' ? because('suggested') : undefined;
}

function whyAllHeld(call: CallToDecide, { sobject, record }: OpenRecord): Reason | undefined {
	const { open, input, place, settings } = call;
	const { entry, target } = open;
	const isNew = isCreated(entry, record.Id);
	if (place.holdsAll && !isNew) return place.holdsAll;
	// Values about a person or their Account are true whichever deal the call is about, so a doubt
	// about the deal does not hold them.
	const standsAlone =
		record.Id !== target?.record.Id &&
		(isPerson(sobject) || (sobject.name === 'Account' && !input.isOtherAccount));
	const why = standsAlone ? settings.mode === 'suggest' && because('suggested') : whyMainHeld(call);
	if (why) return why;
	if (sobject.name === 'Task' && !isActionKey(textOf(record.CallObject)))
		return because('repsTask');
	const isUnknown =
		!isNew &&
		entry.rebuiltFrom === 'task' &&
		Date.parse(textOf(record.LastModifiedDate)) > endOf(entry);
	return isUnknown ? because('unknownHistory') : undefined;
}

/**
 * A call whose opt-out cannot be written fails, so that it is run again once the user may write it.
 */
function failOptOuts(proposals: Proposal[], sobject: SObject): Failure[] {
	const lost = proposals.filter(
		({ field, status }) =>
			isOptOut(field) && status === 'refused' && !fieldOf(sobject, field)?.updateable,
	);
	for (const proposal of lost) setStatus(proposal, 'failed', because('hiddenField'));
	return lost.map(({ field }) => hiddenOptOut(sobject, field));
}

async function decideRecord(
	call: CallToDecide,
	subject: PlanSubject,
	reading: SaidValue[],
	target?: OpenRecord,
): Promise<Proposal[]> {
	const { open, input, place, settings } = call;
	const { locked, entry } = open;
	const { sobject } = subject.policy;
	const isMain = target === open.target;
	const earlier = proposalsFor(entry, target?.record.Id ?? null, isMain);
	const values = openValues(earlier, reading);
	const hasStage =
		sobject.name === 'Opportunity' &&
		values.some(({ field }) => fieldOf(sobject, field)?.name === 'StageName');
	const isFresh = !target || (isMain && place.newLead);
	const decided =
		target || place.newLead
			? decide(values, {
					...subject,
					entry,
					others: target?.others ?? [],
					rules: rulesFor(sobject, settings),
					mixesPeople: input.records.length === 0 && input.attendees.length > 1,
					ourId: target?.ourId,
					lastEdit: (field) => (isFresh ? NO_EDIT : target.edits.last(field)),
					hasUnknownCall: open.target?.hasUnknownCall ?? false,
					openStages: hasStage ? await openStages(locked.run.salesforce) : [],
					holdsAll: target ? whyAllHeld(call, target) : whyMainHeld(call),
				})
			: values
					.filter(({ value }) => !isBlank(value))
					.map((said) =>
						proposalOf(
							{ ...said, field: fieldOf(sobject, said.field)?.name ?? said.field },
							subject,
						),
					);
	if (!target && !place.newLead && !place.isUnsure)
		for (const each of decided) setStatus(each, 'held', because('noRecord'));
	replaceOpen(entry, earlier, decided);
	return decided;
}

/**
 * The refused values are noted only from the call's first extraction, so that a repeat of the call
 * adds nothing to the Task.
 */
function addRefusals({ open: { entry }, input, routes }: CallToDecide, main: PlanSubject): void {
	const rejected = input.rejected.filter(
		(each, at) => input.rejected.findIndex((other) => isOnField(each, other)) === at,
	);
	for (const { field, value, ...why } of rejected) {
		const proposal = proposalOf({ field, value, quotes: [] }, main);
		if (!entry.proposals.some(({ id }) => id === proposal.id))
			entry.proposals.push({ ...proposal, status: 'refused', ...why });
	}
	for (const { about, object, field, value, quotes } of routes.withoutRecord)
		entry.proposals.push({
			id: `${about}.${object}.${field}`,
			object,
			recordId: null,
			about,
			field,
			value,
			quotes,
			status: 'refused',
			...because('notInSalesforce'),
		});
}

/**
 * The open values of all the call's records are decided on, and their proposals are put into the
 * call's entry.
 */
export async function decideCall(
	call: CallToDecide,
): Promise<{ decided: Proposal[]; failures: Failure[] }> {
	const { open, place, routes, sobject } = call;
	const { locked, entry, target, records } = open;
	const now = Date.now();
	const main: PlanSubject = {
		record: { ...newValuesOf(place.newLead?.changes ?? {}), Id: '' },
		policy: updatePolicy(sobject, locked.isDryRun, entry.call.timeZone),
		currency: (await orgSettings(locked.run.salesforce)).currency,
		...target,
		now,
	};
	const decided = await decideRecord(call, main, routes.main, target);
	const failures = failOptOuts(decided, sobject);
	for (const other of records.filter((each) => each !== target)) {
		const { Id, ContactId } = other.record;
		const values = [
			...(routes.others.find(({ id }) => id === Id)?.values ?? []),
			...routes.roles
				.filter(
					({ contactId }) =>
						open.roles.find((role) => role.ContactId === contactId)?.Id === Id && ContactId,
				)
				.map(({ said }) => said),
		];
		const proposals = await decideRecord(call, { ...other, now }, values, other);
		if (ContactId) for (const each of proposals) each.contactId = textOf(ContactId);
		failures.push(...failOptOuts(proposals, other.sobject));
		decided.push(...proposals);
	}
	for (const proposal of entry.proposals) {
		const isGone =
			routes.others.some(({ id }) => id === proposal.recordId) &&
			!records.some(({ record }) => record.Id === proposal.recordId);
		if (isGone && ['pending', 'failed', 'held'].includes(proposal.status))
			setStatus(proposal, 'refused', because('recordGone'));
	}
	if (!entry.isExtracted) addRefusals(call, main);
	return { decided, failures };
}
