import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { SaveCallResult } from '../../contracts/writeResult';
import type { Failure } from '../../Failure';
import { canEditTasksOf } from '../../salesforce/editAccess';
import { objectOfId } from '../../salesforce/ids';
import type { StoredRecord } from '../../salesforce/query';
import { realEmailOf } from '../../salesforce/userEmail';
import type { UpsertResult } from '../../upsert/UpsertResult';
import { textOf } from '../../values';
import type { CallInput } from '../CallInput';
import { because, explanationOf, setStatus } from '../decide/reasons';
import { lastPlacement, noteRecord, type EntryWithTask } from '../journal/entries';
import type { OpenCall } from '../openCall';
import { ROLE_OBJECT } from '../people/roles';
import type { OrgUsers } from '../people/users';
import { issueLink } from '../review/link';
import { noteGaps } from '../scoring/noteGaps';
import { planActionTasks } from '../task/actionTasks';
import {
	adoptActionTasks,
	adoptTask,
	descriptionOf,
	findOwnTask,
	noteAsTold,
	unknownTaskOf,
} from '../task/findOwnTask';
import { descriptionsFor, type Descriptions } from '../task/ProposalWords';
import { ACTION_ITEMS } from '../task/statements';
import { writeTasks, type WrittenTasks } from '../task/writeTasks';
import { mayHaveBeenSaved, writeProposals, type WrittenProposals } from '../writeProposals';
import { addRoles, recoverCreatedRecords, type AddedRecords } from './addPeople';
import { decideCall, whyMainHeld, type CallToDecide } from './decideCall';

/** A saved call is the result of one run of Save Call. */
export interface SavedCall extends WrittenTasks, WrittenProposals {
	entry: EntryWithTask;
	/** `skipped` says why the run changed nothing in Salesforce. */
	skipped?: SaveCallResult['reason'];
	/** `object` is the object that the main values are meant for, even if the call has no record. */
	object?: string;
	sobjects: Descriptions;
	newLead?: UpsertResult;
	/** `created` has the Contacts and contact roles that the run created. */
	created: UpsertResult[];
	/** `ownerEmail` is the address of the user who should review the held values. */
	ownerEmail?: string;
	warning?: string;
}

interface PlacedCall extends Omit<CallToDecide, 'task'> {
	users: OrgUsers;
	contacts: AddedRecords;
	/** `roleIds` has the IDs of the Contacts who are to get a role on the deal. */
	roleIds: string[];
	/** `wasCreating` is set if an earlier run was cut off while it created records. */
	wasCreating: boolean;
}

/**
 * The entry lists every record that is linked to the call, so that the call can be found and erased
 * by any of their IDs.
 */
function noteRecords({ open: { entry, target, records }, input, place, routes }: PlacedCall): void {
	const { attendees, person, account, dealAccountId, caseId, tie, otherDeals } = input;
	for (const record of entry.records)
		Object.assign(record, { isTarget: undefined, isCandidate: undefined });
	for (const id of [
		person?.id,
		account?.id,
		dealAccountId,
		caseId,
		...attendees.map((each) => each.id),
	])
		if (id) noteRecord(entry, { object: objectOfId(id), id });
	for (const deal of [...tie, ...otherDeals, ...(place.deals ?? [])])
		if (deal.id) noteRecord(entry, { object: 'Opportunity', ...deal, isCandidate: true });
	for (const { sobject, record } of records) {
		const role = routes.roles.find(({ contactId }) => contactId === record.ContactId);
		const name = sobject.name === ROLE_OBJECT ? role?.name : textOf(record.Name ?? record.Subject);
		if (name !== undefined) noteRecord(entry, { object: sobject.name, id: record.Id, name });
	}
	const { object, changes } = place.newLead ?? {};
	const newName = [changes?.FirstName?.to, changes?.LastName?.to].map(textOf).join(' ').trim();
	const isUnproven = place.holdsAll && true;
	if (target)
		noteRecord(entry, {
			object: target.sobject.name,
			id: target.record.Id,
			isTarget: true,
			isUnproven,
		});
	else if (object) noteRecord(entry, { object, id: null, name: newName, isTarget: true });
}

/**
 * The Task goes to the record's owner if they attended or no other rep did, and otherwise to the
 * first rep.
 */
function ownerOf({ open: { target }, input, users }: PlacedCall): string | undefined {
	// An owner is recognised by the ID's prefix, because the cached list of users may lack one who
	// has just joined.
	const ownerIds = [textOf(target?.record.OwnerId), ...(input.tieOwnerIds ?? [])].filter(
		(id) => objectOfId(id) === 'User',
	);
	const reps = users.repsAmong(input.ours);
	return (reps.find(({ id }) => ownerIds.includes(id)) ?? reps[0])?.id ?? ownerIds[0];
}

/**
 * A question is asked once, so a repeat of the call does not bring back one that has its answer.
 */
function questionFor({ open: { entry }, input, place }: PlacedCall): JournalEntry['question'] {
	if (place.isPinned) return entry.question;
	if (lastPlacement(entry) || entry.result || entry.callKind === 'notCustomer') return undefined;
	return (
		place.question ?? (input.dealQuestion ? { about: 'deal', text: input.dealQuestion } : undefined)
	);
}

async function addMissingRoles(call: PlacedCall & CallToDecide): Promise<AddedRecords> {
	const { open, input, routes, roleIds } = call;
	const { entry } = open;
	const { proposals, ...added } = await addRoles(open, {
		dealId: input.dealId,
		contactIds: roleIds,
		said: routes.roles,
		holdsAll: input.dealId ? whyMainHeld(call) : because('noRecord'),
	});
	const isReplaced = ({ recordId, contactId }: Proposal): boolean =>
		recordId === null && routes.roles.some((each) => each.contactId === contactId);
	entry.proposals = [...entry.proposals.filter((each) => !isReplaced(each)), ...proposals];
	// A contact role that Salesforce refuses for good fails the call only if the user turned on Add
	// Missing Attendees.
	return {
		...added,
		failures: added.failures.filter(
			(failure) => roleIds.length > 0 || failure.retryable || mayHaveBeenSaved(failure),
		),
	};
}

/**
 * The first summary and action items stay, because a model that is asked again only words them
 * differently.
 */
function takeTexts(
	{ open: { entry, tasks }, input, users }: PlacedCall,
	adopted?: StoredRecord,
): void {
	entry.summary ||= input.summary.trim() || undefined;
	if (!entry.isExtracted)
		Object.assign(entry, {
			outdated: input.outdated,
			callKind: input.callKind,
			result: input.result,
			scoring: input.scoring,
		});
	if (entry.actionItems.length > 0) return;
	const wasFinished = entry.rebuiltFrom === 'task' || entry.state === 'saved';
	// If a Task from before this entry lists action items, their Tasks were created then. They are
	// not created again, even if somebody has deleted them.
	const isListed =
		adopted && wasFinished && descriptionOf(adopted).split('\n').includes(ACTION_ITEMS);
	entry.actionItems = isListed
		? input.actions
		: planActionTasks(input.actions, entry.task.key, {
				tasks,
				reps: users.repsAmong(input.ours),
				hasSeenTasks: input.records.length > 0,
			});
}

function notesOf({ open: { entry }, input, place }: PlacedCall, failures: Failure[]): string[] {
	const failure = failures.find((each) => !mayHaveBeenSaved(each));
	return [
		...place.notes,
		entry.result &&
			(entry.result === 'Voicemail'
				? 'The call reached a voicemail.'
				: 'There was no conversation.'),
		entry.callKind === 'notCustomer' &&
			"This does not seem to be a customer's call, so nothing was taken from it.",
		input.earlierFailure &&
			!entry.isExtracted &&
			`Nothing was taken from this call. ${input.earlierFailure}`,
		failure && `A record could not be updated. ${explanationOf(failure)}`,
	].flatMap((note) => note || []);
}

/**
 * Retry On Fail brings the same item again without rerunning the earlier nodes, so their usage is
 * counted once for each execution.
 */
function countUsage({ usage }: JournalEntry, input: CallInput, executionId: string): void {
	if (usage.executionId === executionId) return;
	for (const key of ['apiCalls', 'modelRequests', 'inputTokens', 'outputTokens'] as const)
		usage[key] += input.usage[key];
	usage.executionId = executionId;
}

async function roleWarning({ locked, entry }: OpenCall): Promise<string | undefined> {
	const { ownerId } = entry.task;
	if (
		!locked.isDryRun ||
		!ownerId ||
		(await canEditTasksOf(locked.run.salesforce, ownerId)) !== false
	)
		return undefined;
	return "Salesforce would refuse any later change to this call's Tasks, because the rep owns them. News would go into a further Task, and Undo could not delete an action item. Give this user a role above the reps' roles.";
}

/**
 * If the call has a Task from before its journal entry, the entry takes that Task over. The result
 * is undefined otherwise.
 */
async function adoptEarlierTask({
	locked,
	entry,
	tasks,
}: OpenCall): Promise<StoredRecord | undefined> {
	const unknown = unknownTaskOf(entry, tasks);
	if (unknown) adoptTask(entry, unknown);
	const isOfRelease2 =
		entry.rebuiltFrom === 'release2' && !(await locked.journal.find(entry.call))?.rebuiltFrom;
	if (!unknown && !isOfRelease2) return undefined;
	adoptActionTasks(entry, tasks);
	return findOwnTask(entry, tasks);
}

export async function saveOpenCall(placed: PlacedCall): Promise<SavedCall> {
	const { open, input, place, sobject, users, settings, contacts } = placed;
	const { locked, entry, target, tasks } = open;
	const { salesforce } = locked.run;
	const adopted = await adoptEarlierTask(open);
	const call = { ...placed, task: findOwnTask(entry, tasks) };
	takeTexts(call, adopted);
	noteRecords(call);
	countUsage(entry, input, settings.executionId);
	if (!entry.task.id || !entry.task.ownerId) entry.task.ownerId = ownerOf(call);
	entry.question = questionFor(call);
	entry.settings = {
		mode: settings.mode,
		rules: settings.rules.map(({ field, rule }) => ({ field, rule: rule.name })),
	};
	entry.state = 'unfinished';
	await noteGaps(open);
	const ids = [place.target, ...input.attendees, ...contacts.results].flatMap(
		(each) => each?.id || [],
	);
	if (call.wasCreating)
		await recoverCreatedRecords(open, [...ids, ...open.roles.map(({ Id }) => Id)]);

	const { decided, failures } = await decideCall(call);
	entry.isExtracted ||= input.isExtracted;
	entry.notes = notesOf(call, []);
	if (adopted) await noteAsTold(salesforce, entry, adopted);
	const written = await writeProposals(open, decided);
	// A dry run creates no Lead to write to, so the Lead's values are simply marked as written.
	if (locked.isDryRun)
		for (const each of decided)
			if (each.status === 'pending' && !each.recordId) setStatus(each, 'written');
	const roles = await addMissingRoles(call);
	const ofCreating = [...place.failures, ...contacts.failures, ...roles.failures];
	entry.isCreating = ofCreating.some(mayHaveBeenSaved) || undefined;
	entry.notes = notesOf(call, written.failures);
	if (settings.page && !locked.isDryRun) issueLink(entry, settings.page);
	const writtenTasks = await writeTasks(open);
	const warning = await roleWarning(open);

	failures.push(...written.failures, ...ofCreating, ...writtenTasks.failures);
	if (failures.length === 0 && (entry.isExtracted || !input.earlierFailure)) entry.state = 'saved';
	entry.usage.apiCalls += salesforce.transport.calls - settings.apiCallsBefore;
	if (locked.isDryRun) await locked.journal.save({ ...entry, kind: 'dryRun' });
	else await locked.noteOutcome(entry);
	return {
		...writtenTasks,
		entry,
		object: sobject.name,
		sobjects: await descriptionsFor(salesforce, entry),
		newLead: place.newLead,
		changes: written.changes,
		created: [...contacts.results, ...roles.results].filter(({ action }) => action === 'created'),
		ownerEmail:
			realEmailOf(users.withId(target?.record.OwnerId)?.Email) ||
			realEmailOf(users.withId(entry.task.ownerId)?.Email),
		warning,
		failures,
	};
}
