import type { Changes } from '../../contracts/approval';
import type { CallIdentity, JournalEntry } from '../../contracts/journalEntry';
import { invalid, type Failure } from '../../Failure';
import { preview } from '../../values';
import { isRefusedByExtractor, isSettled } from '../decide/openValues';
import { because, setStatus } from '../decide/reasons';
import { hasTask, isCreated, isToPutBack, targetOf, type EntryWithTask } from '../journal/entries';
import { findOneEntry, identityOf } from '../journal/findEntry';
import { entryOfRelease2, skipUndoneCalls } from '../journal/release2';
import { LockedCall, type CallTools } from '../LockedCall';
import type { OpenCall } from '../openCall';
import { openSavedCall } from '../openSavedCall';
import { findTasks } from '../readState';
import { adoptActionTasks, findOwnTask, noteAsTold } from '../task/findOwnTask';
import { writeTasks } from '../task/writeTasks';
import { deleteCreated } from './deleteCreated';
import { putBack, type PutBackLimits } from './putBack';
import type { NotUndone } from './undoWrite';

export interface UndoResult {
	object: string | null;
	id: string | null;
	changes: Changes;
	deleted: string[];
	left: NotUndone[];
	/** `otherRecords` lists what was put back on records other than the main one. */
	otherRecords?: Array<{ id: string; changes: Changes }>;
}

function unknownHistory({ id }: CallIdentity, taskId = ''): Failure {
	return invalid(
		'NOT_FOUND',
		`The call ${preview(id)} has the Task ${taskId}, but the journal does not know what it changed, so nothing was taken back. Its entry has expired, was erased, or is in another store. Restore the journal or choose that Store, or take the changes in the Task back by hand.`,
	);
}

async function entryFromTask(
	{ run, journal, setUp }: LockedCall,
	call: CallIdentity,
): Promise<EntryWithTask> {
	const { sobject, coercion } = setUp.policy;
	const [task] = await findTasks(run.salesforce, sobject, call.id);
	if (!task)
		throw invalid(
			'NOT_FOUND',
			`Neither the journal nor any Task has a call with the ID ${preview(call.id)}. Check the ID.`,
		);
	const entry = entryOfRelease2(task, journal.orgId, coercion.timeZone ?? 'UTC');
	if (entry) return entry;
	throw unknownHistory(call, task.Id);
}

function leftIn({ proposals, actionItems, records }: JournalEntry): NotUndone[] {
	return [
		...proposals.flatMap(({ status, field, explanation: reason }) =>
			['written', 'confirmed'].includes(status) && reason ? { field, reason } : [],
		),
		...actionItems.flatMap(({ taskId: id, whyLeft: reason }) => (reason ? { id, reason } : [])),
		...records.flatMap(({ id, whyLeft: reason }) => (id && reason ? { id, reason } : [])),
	];
}

function otherChanges(
	changes: Map<string, Changes>,
	mainId?: string,
): Pick<UndoResult, 'otherRecords'> {
	const otherRecords = [...changes].flatMap(([id, own]) =>
		id === mainId ? [] : { id, changes: own },
	);
	return otherRecords.length > 0 ? { otherRecords } : {};
}

/**
 * A call that release 2.0 saved gets its action items and told statements from its Tasks. Its old
 * values are corrected for earlier calls that have been undone.
 */
export async function adoptRelease2(
	{ locked, entry, target, tasks }: OpenCall,
	isFromTask: boolean,
): Promise<void> {
	const task = findOwnTask(entry, tasks);
	if (isFromTask) adoptActionTasks(entry, tasks);
	if (isFromTask && task) await noteAsTold(locked.run.salesforce, entry, task);
	if (entry.rebuiltFrom === 'release2')
		skipUndoneCalls(
			[entry, ...(target?.others ?? [])].filter(({ rebuiltFrom }) => rebuiltFrom === 'release2'),
		);
}

export async function undoOpenCall(
	open: OpenCall,
	limits?: PutBackLimits,
): Promise<Pick<UndoResult, 'changes' | 'deleted' | 'otherRecords'>> {
	const { locked, entry, target } = open;
	if (entry.state !== 'undone') entry.decisions.push({ at: Date.now(), kind: 'undone' });
	entry.state = 'undone';
	for (const proposal of entry.proposals)
		if (!isSettled(proposal) && !isRefusedByExtractor(proposal) && proposal.status !== 'refused')
			setStatus(proposal, 'refused', because('undone'));
	const noted = targetOf(entry);
	if (noted && target) noted.name = String(target.record.Name ?? '');
	else if (noted) noted.whyLeft = because('recordGone').explanation;
	const {
		changes,
		failures: [failure],
	} = await putBack(
		open,
		open.records.filter(({ record }) => !isCreated(entry, record.Id)),
		limits,
	);
	await locked.noteIntent(entry);
	if (failure) throw failure;
	const deleted = await deleteCreated(open, entry.actionItems);
	const { failures } = await writeTasks(open);
	await locked.noteOutcome(entry);
	if (failures.length > 0) throw failures[0];
	return {
		changes: changes.get(target?.record.Id ?? '') ?? {},
		deleted,
		...otherChanges(changes, target?.record.Id),
	};
}

/**
 * The lookup fails unless it is known what the call changed. `isFromTask` says that the entry was
 * read from a Task of release 2.0.
 */
export async function knownEntry(
	locked: LockedCall,
	call: CallIdentity,
): Promise<{ entry: EntryWithTask; isFromTask: boolean }> {
	const noted = await findOneEntry(locked.journal, call);
	const entry = noted && hasTask(noted) ? noted : await entryFromTask(locked, call);
	if (
		entry.rebuiltFrom === 'task' &&
		entry.state !== 'undone' &&
		!entry.proposals.some(isToPutBack)
	)
		throw unknownHistory(call, entry.task.id);
	return { entry, isFromTask: !noted };
}

/**
 * Undo does not delete the call's own Task, because the call did take place. The Task then says
 * what was put back.
 */
export async function undoCall(tools: CallTools, given: CallIdentity): Promise<UndoResult> {
	const call = await identityOf(tools.journal, given);
	return await LockedCall.during(tools, call.id, async (locked) => {
		const { entry, isFromTask } = await knownEntry(locked, call);
		const { object = null, id = null } = targetOf(entry) ?? {};
		const isUndoneByRelease2 = entry.state === 'undone' && entry.decisions.length === 0;
		if (isUndoneByRelease2) return { object, id, changes: {}, deleted: [], left: [] };
		const done = await openSavedCall(locked, entry, async (open) => {
			await adoptRelease2(open, isFromTask);
			return await undoOpenCall(open);
		});
		return { object, id, ...done, left: leftIn(entry) };
	});
}
