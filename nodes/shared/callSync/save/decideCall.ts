import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { StoredRecord } from '../../salesforce/query';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import type { FieldRule } from '../../upsert/fieldRules/FieldRule';
import { newValuesOf } from '../../upsert/plan/Plan';
import { isBlank, textOf } from '../../values';
import type { CallInput } from '../CallInput';
import { decide } from '../decide/decide';
import { isOnField, openValues, proposalsFor, replaceOpen } from '../decide/openValues';
import { proposalOf, type PlanSubject } from '../decide/planProposals';
import { because, setStatus, type Reason } from '../decide/reasons';
import { endOf } from '../journal/entries';
import type { OpenCall, OpenRecord } from '../openCall';
import { isSameLinks, linksOf } from '../task/findOwnTask';
import { updatePolicy } from '../writeRequests';
import type { Place } from './placeCall';

const NO_EDIT = { at: 0, isSure: false };

export interface CallToDecide {
	open: OpenCall;
	input: CallInput;
	place: Place;
	/** This is the call's own Task, if it has one already. */
	task?: StoredRecord;
	/** The values are meant for this object, even where there is no record. */
	sobject: SObject;
	rules: Map<string, FieldRule>;
	orgCurrency?: string;
}

/** A person who has moved the Task has said that the call is not about this record. */
export function isTaskMoved({
	open: { entry, target },
	task,
}: Pick<CallToDecide, 'open' | 'task'>): boolean {
	if (!task || !target || [task.WhoId, task.WhatId].includes(target.record.Id)) return false;
	return !isSameLinks(linksOf(task), entry.task.sentLinks);
}

function whyAllHeld(call: CallToDecide, { record }: OpenRecord): Reason | undefined {
	const {
		open: { entry },
		place,
	} = call;
	if (isTaskMoved(call)) return because('taskMoved');
	if (place.newcomer || entry.records.some(({ id, isCreated }) => id === record.Id && isCreated))
		return undefined;
	const isUnknown =
		entry.rebuiltFrom === 'task' && Date.parse(textOf(record.LastModifiedDate)) > endOf(entry);
	return isUnknown ? because('unknownHistory') : place.holdsAll;
}

/** The Extractor's refusals are taken from its first result only, so that a repeat has no news. */
function rejectedProposals(
	entry: JournalEntry,
	{ rejected }: CallInput,
	subject: PlanSubject,
): Proposal[] {
	return rejected
		.filter((each, at) => rejected.findIndex((other) => isOnField(each, other)) === at)
		.filter(
			(each) => !entry.isExtracted && !entry.proposals.some((other) => isOnField(each, other)),
		)
		.map(({ field, value, ...why }) => ({
			...proposalOf({ field, value, quotes: [] }, subject),
			status: 'refused',
			...why,
		}));
}

/** This decides on the call's open values, puts the proposals into its entry, and returns them. */
export function decideCall(call: CallToDecide): Proposal[] {
	const { open, input, place, sobject, rules } = call;
	const { locked, entry, target } = open;
	const id = target?.record.Id ?? null;
	// The new reading is for the record that Find gives now.
	const values = openValues(proposalsFor(entry, id), place.isPinned ? [] : input.said);
	const subject: PlanSubject = {
		record: { ...newValuesOf(place.newcomer?.changes ?? {}), Id: '' },
		policy: updatePolicy(sobject, locked.isDryRun, entry.call.timeZone),
		currency: call.orgCurrency,
		...target,
		now: Date.now(),
	};
	const decided =
		target || place.newcomer
			? decide(values, {
					...subject,
					entry,
					others: target?.others ?? [],
					rules,
					attendeeCount: input.attendees.length,
					lastEdit: (field) => (target && !place.newcomer ? target.edits.last(field) : NO_EDIT),
					hasUnknownCall: target?.hasUnknownCall ?? false,
					holdsAll: target && whyAllHeld(call, target),
				})
			: values
					.filter(({ value }) => !isBlank(value))
					.map((said) =>
						proposalOf(
							{ ...said, field: fieldOf(sobject, said.field)?.name ?? said.field },
							subject,
						),
					);
	if (!target && !place.newcomer && !place.isUnsure)
		for (const proposal of decided) setStatus(proposal, 'held', because('noRecord'));
	replaceOpen(entry, id, decided);
	entry.proposals.push(...rejectedProposals(entry, input, subject));
	return decided;
}
