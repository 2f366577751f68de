import type { Changes } from '../../contracts/approval';
import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { Failure } from '../../Failure';
import { canEditTasksOf } from '../../salesforce/editAccess';
import { objectOfId } from '../../salesforce/ids';
import { orgSettings } from '../../salesforce/orgFacts';
import type { StoredRecord } from '../../salesforce/query';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { realEmailOf } from '../../salesforce/userEmail';
import type { FieldRule } from '../../upsert/fieldRules/FieldRule';
import { isPersonId } from '../../upsert/people/personObjects';
import { fieldRulesOf, type GivenRule } from '../../upsert/prepare/readFieldRules';
import type { UpsertResult } from '../../upsert/UpsertResult';
import { textOf } from '../../values';
import type { CallInput } from '../CallInput';
import { explanationOf, setStatus } from '../decide/reasons';
import { noteRecord, type EntryWithTask } from '../journal/entries';
import type { OpenCall } from '../openCall';
import type { Rep } from '../people/users';
import { planActionTasks } from '../task/actionTasks';
import {
	adoptActionTasks,
	adoptTask,
	descriptionOf,
	findOwnTask,
	noteAsTold,
	unknownTaskOf,
} from '../task/findOwnTask';
import { ACTION_ITEMS } from '../task/statements';
import { writeTasks, type WrittenTasks } from '../task/writeTasks';
import { mayHaveLanded, writeProposals } from '../writeProposals';
import { addAttendees, noteUnnotedRecords, type AddedPeople } from './addPeople';
import { decideCall, isTaskMoved } from './decideCall';
import type { Place } from './placeCall';

export interface SaveSettings {
	createsContacts: boolean;
	rules: GivenRule[];
	executionId: string;
	/** The node run had used this many API calls before it came to this call. */
	apiCallsBefore: number;
}

/** This says what one run of Save Call did. */
export interface SavedCall extends WrittenTasks {
	entry: EntryWithTask;
	/** This says why the run left the call alone. */
	skipped?: 'undone' | 'savedElsewhere';
	/** The values are meant for this object, even where there is no record. */
	sobject?: SObject;
	newcomer?: UpsertResult;
	changes: Changes;
	/** These Contacts and roles were created. */
	created: UpsertResult[];
	/** The person with this address is to review the held values. */
	ownerEmail?: string;
	warning?: string;
}

interface PlacedCall {
	open: OpenCall;
	input: CallInput;
	place: Place;
	sobject: SObject;
	reps: Rep[];
	settings: SaveSettings;
	/** This is set if an earlier run was cut off while it created records. */
	wasCreating: boolean;
}

/** One list of rules serves deals, Contacts and Leads, so a rule counts only where its field exists. */
export function rulesFor(sobject: SObject, { rules }: SaveSettings): Map<string, FieldRule> {
	return fieldRulesOf(
		sobject,
		rules.filter(({ field }) => fieldOf(sobject, field)),
	);
}

/** The entry lists every record that the call has to do with, so that each can find and erase it. */
function noteRecords({ open: { entry, target }, input, place }: PlacedCall): void {
	const { attendees, person, account, dealAccountId, tie } = input;
	for (const record of entry.records)
		Object.assign(record, { isTarget: undefined, isCandidate: undefined });
	for (const id of [person?.id, account?.id, dealAccountId, ...attendees.map((each) => each.id)])
		if (id) noteRecord(entry, { object: objectOfId(id), id });
	for (const deal of tie)
		if (deal.id) noteRecord(entry, { object: 'Opportunity', ...deal, isCandidate: true });
	const { object, changes } = place.newcomer ?? {};
	const newName = [changes?.FirstName?.to, changes?.LastName?.to].map(textOf).join(' ').trim();
	if (target) {
		const { sobject, record } = target;
		noteRecord(entry, {
			object: sobject.name,
			id: record.Id,
			name: textOf(record.Name),
			isTarget: true,
		});
	} else if (object) noteRecord(entry, { object, id: null, name: newName, isTarget: true });
}

/** The Task goes to the record's owner if they attended or no other rep did, and otherwise to the first rep. */
function ownerOf({ open: { target }, reps }: PlacedCall): string | undefined {
	const ownerId = target?.owner?.Id;
	return (reps.find(({ id }) => id === ownerId) ?? reps[0])?.id ?? ownerId;
}

async function addPeople(call: PlacedCall, task?: StoredRecord): Promise<AddedPeople> {
	const { open, input, place, settings, wasCreating } = call;
	const isKnown = input.person ?? (input.dealId || input.tie.length > 0);
	const isWanted =
		settings.createsContacts && isKnown && !place.isPinned && !isTaskMoved({ open, task });
	const added = isWanted ? await addAttendees(open, input) : { results: [], failures: [] };
	const ids = [place.target, ...input.attendees, ...added.results].flatMap(
		(each) => each?.id || [],
	);
	if (wasCreating) await noteUnnotedRecords(open, ids);
	open.entry.task.links.whoId ||= added.results.map(({ id }) => id ?? '').find(isPersonId) ?? '';
	open.entry.isCreating = [...added.failures, ...place.failures].some(mayHaveLanded) || undefined;
	return added;
}

/** The first summary and action items stay, because a model that is asked again only words them differently. */
function takeTexts(
	{ open: { entry, tasks }, input, reps }: PlacedCall,
	adopted?: StoredRecord,
): void {
	entry.summary ||= input.summary.trim() || undefined;
	if (entry.actionItems.length > 0) return;
	const wasFinished = entry.rebuiltFrom === 'task' || entry.state === 'saved';
	// An adopted Task's action items have had their Tasks, even if somebody has deleted those.
	const isListed =
		adopted && wasFinished && descriptionOf(adopted).split('\n').includes(ACTION_ITEMS);
	entry.actionItems = isListed
		? input.actions
		: planActionTasks(input.actions, entry.task.key, { tasks, reps });
}

async function write(open: OpenCall, decided: Proposal[]): Promise<Changes | Failure> {
	if (open.target) return await writeProposals(open, open.target, decided);
	// A dry run has no Lead that it could pretend to write to.
	if (open.locked.isDryRun)
		for (const each of decided) if (each.status === 'pending') setStatus(each, 'written');
	return {};
}

function notesOf(
	{ open: { entry }, input, place }: PlacedCall,
	written: Changes | Failure,
): string[] {
	const notes = [...place.notes];
	if (input.earlierFailure && !entry.isExtracted)
		notes.push(`Nothing was taken from this call. ${input.earlierFailure}`);
	if (written instanceof Failure && !mayHaveLanded(written))
		notes.push(`The record could not be updated. ${explanationOf(written)}`);
	return notes;
}

/** Retry On Fail brings the same item again, whose earlier nodes did not run twice. */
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

export async function saveOpenCall(call: PlacedCall): Promise<SavedCall> {
	const { open, input, place, sobject, reps, settings } = call;
	const { locked, entry, target, tasks } = open;
	const { salesforce } = locked.run;
	const unknown = unknownTaskOf(entry, tasks);
	if (unknown) adoptTask(entry, unknown);
	const task = findOwnTask(entry, tasks);
	const isAdopted =
		unknown ??
		(entry.rebuiltFrom === 'release2' && !(await locked.journal.find(entry.call))?.rebuiltFrom);
	const adopted = isAdopted ? task : undefined;
	if (adopted) adoptActionTasks(entry, tasks);
	takeTexts(call, adopted);
	noteRecords(call);
	countUsage(entry, input, settings.executionId);
	entry.task.ownerId = ownerOf(call);
	entry.state = 'unfinished';
	entry.notes = notesOf(call, {});
	// The entry can be noted before the values are decided, and must know by then what the Task says.
	if (adopted) noteAsTold(entry, adopted, [sobject]);

	const people = await addPeople(call, task);
	const { currency: orgCurrency } = await orgSettings(salesforce);
	const decided = decideCall({
		open,
		input,
		place,
		task,
		sobject,
		rules: rulesFor(sobject, settings),
		orgCurrency,
	});
	entry.isExtracted ||= input.isExtracted;
	if (adopted) noteAsTold(entry, adopted, [sobject]);
	const written = await write(open, decided);
	entry.notes = notesOf(call, written);
	const { failures, ...writtenTasks } = await writeTasks(open, [sobject]);
	const warning = await roleWarning(open);

	failures.unshift(
		...(written instanceof Failure ? [written] : []),
		...place.failures,
		...people.failures,
	);
	if (failures.length === 0 && (entry.isExtracted || !input.earlierFailure)) entry.state = 'saved';
	entry.usage.apiCalls += salesforce.transport.calls - settings.apiCallsBefore;
	if (locked.isDryRun) await locked.journal.save({ ...entry, kind: 'dryRun' });
	else await locked.noteOutcome(entry);
	return {
		...writtenTasks,
		entry,
		sobject,
		newcomer: place.newcomer,
		changes: { ...place.newcomer?.changes, ...(!(written instanceof Failure) && written) },
		created: people.results.filter(({ action }) => action === 'created'),
		ownerEmail: realEmailOf(target?.owner?.Email) || reps[0]?.email,
		warning,
		failures,
	};
}
