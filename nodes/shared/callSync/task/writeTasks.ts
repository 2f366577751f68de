import type { WriteAction } from '../../contracts/writeResult';
import { Failure } from '../../Failure';
import type { FieldValues } from '../../fields/Field';
import type { StoredRecord } from '../../salesforce/query';
import type { UpsertRequest } from '../../upsert/UpsertRequest';
import type { UpsertResult } from '../../upsert/UpsertResult';
import type { JsonObject } from '../../values';
import { withoutLastLine } from '../journal/release2';
import type { OpenCall } from '../openCall';
import { isPermanentRefusal, writeRequests, type WriteOutcome } from '../writeRequests';
import { actionRequest } from './actionTasks';
import { descriptionOf, findOwnTask, isSameLinks, linksOf, linkValues } from './findOwnTask';
import { showDate, showTime } from './plainText';
import { descriptionsFor, type Descriptions } from './ProposalWords';
import { noteReviewTask, reviewTaskRequest, updateReviewTask } from './reviewTask';
import { statementsOf, subjectOf, type TaskStatement } from './statements';
import { dayOfCall, nextUpdateKey, sharedFieldsOf } from './taskKeys';
import { taskRequest } from './taskRequest';
import { MAX_TASK_LENGTH, taskText } from './taskText';
import { updateTasks } from './updateTasks';

export interface TaskOutcome {
	action: WriteAction;
	id: string | null;
	text: string;
}

export interface WrittenTasks {
	task: TaskOutcome;
	/** `actions` has the Tasks that were created for action items. */
	actions: UpsertResult[];
	failures: Failure[];
}

/**
 * The writer brings a call's Tasks up to date with its entry. It never changes what a person has
 * typed.
 */
class TaskWriter {
	private readonly own: StoredRecord | undefined;
	private readonly draft: { text: string; parts: string[]; news: string };
	private readonly statements: TaskStatement[];

	constructor(
		private readonly open: OpenCall,
		sobjects: Descriptions,
	) {
		const { entry, tasks } = open;
		this.own = findOwnTask(entry, tasks);
		this.statements = statementsOf(entry, sobjects);
		const news = taskText(this.statements.filter(({ key }) => !entry.task.parts.includes(key)));
		this.draft = {
			text: taskText(this.statements),
			parts: this.statements.map(({ key }) => key),
			news: news && `Update of ${showTime(Date.now(), entry.call.timeZone)}\n\n${news}`,
		};
	}

	async write(): Promise<WrittenTasks> {
		const { locked, entry } = this.open;
		const { task } = entry;
		const wanted = entry.actionItems.filter(
			({ key, taskId }) => key && !taskId && entry.state !== 'undone',
		);
		const requests = wanted.map((action) => actionRequest(locked.setUp, entry, action));
		const isNew = !task.id;
		if (isNew) Object.assign(task, { draft: this.draft, sentLinks: task.links });
		if (isNew) requests.unshift(this.request(this.callFields(), this.draft.text));
		const review = reviewTaskRequest(this.open);
		if (review) requests.push(review);
		if (requests.length > 0) await locked.noteIntent(entry);
		const results = await this.create(requests);
		const [asked] = review ? results.splice(-1) : [];
		if (!(asked instanceof Failure) && asked?.id) noteReviewTask(entry, asked.id);
		const outcome = isNew ? this.created(results[0]) : await this.update();
		const actions = results.slice(Number(isNew));
		actions.forEach((result, at) => {
			if (!(result instanceof Failure)) wanted[at].taskId = result.id ?? undefined;
		});
		const isFailed = outcome instanceof Failure;
		return {
			task: isFailed ? { action: 'skipped', id: task.id ?? null, text: '' } : outcome,
			actions: actions.filter((each): each is UpsertResult => !(each instanceof Failure)),
			failures: [outcome, ...actions, asked ?? (await updateReviewTask(this.open))].filter(
				(each) => each instanceof Failure,
			),
		};
	}

	private callFields(): JsonObject {
		const { call, task, result } = this.open.entry;
		return {
			CallObject: task.key,
			Subject: subjectOf(this.open.entry),
			CallType: call.direction,
			CallDisposition: result,
			CallDurationInSeconds: call.durationSeconds && Math.round(call.durationSeconds),
		};
	}

	/**
	 * The Description skips the cleaning that other values get, because a later run must find exactly
	 * this text in it.
	 */
	private request(fields: JsonObject, text: string): UpsertRequest {
		const { locked, entry } = this.open;
		const call = { ...sharedFieldsOf(entry), ...fields };
		return taskRequest(locked.setUp, { call, isDated: true }, text ? { Description: text } : {});
	}

	/**
	 * If the rep's user has been deactivated, the Task is created again with our own user as its
	 * owner.
	 */
	private async create(requests: UpsertRequest[]): Promise<WriteOutcome[]> {
		const { locked, lock } = this.open;
		const send = async (some: UpsertRequest[]): Promise<WriteOutcome[]> =>
			await writeRequests(locked.run, locked.setUp.policy, some, { lock, records: [] });
		const results = await send(requests);
		const ownerless = requests.filter(
			(_, at) => results[at] instanceof Failure && results[at].code === 'INACTIVE_OWNER_OR_USER',
		);
		const again = await send(
			ownerless.map((request) => ({ ...request, values: { ...request.values, OwnerId: null } })),
		);
		return requests.map((request, at) => again[ownerless.indexOf(request)] ?? results[at]);
	}

	private told(text: string): void {
		const { task } = this.open.entry;
		Object.assign(task, { text, parts: this.draft.parts, draft: undefined });
	}

	private created(result: WriteOutcome): TaskOutcome | Failure {
		if (result instanceof Failure) return result;
		this.open.entry.task.id = result.id ?? undefined;
		this.told(this.draft.text);
		return { action: 'created', id: result.id, text: this.draft.text };
	}

	/**
	 * Our last text is replaced if the Description still contains it unchanged. Otherwise only the
	 * new statements are added, at the end.
	 */
	private nextText(before: string): { description: string; ours: string } {
		const { task } = this.open.entry;
		const { text, parts, news } = this.draft;
		if (parts.toSorted().join() === task.parts.toSorted().join())
			return { description: before, ours: task.text };
		const around = task.text ? before.split(task.text) : [];
		if (around.length === 2) return { description: around.join(text).trim(), ours: text };
		if (!before) return { description: text, ours: text };
		return { description: news ? `${withoutLastLine(before)}\n\n${news}` : before, ours: '' };
	}

	/**
	 * The Task's links are not changed if a person has moved it, or if an earlier update had to go
	 * into a further Task.
	 */
	private newLinks(own: StoredRecord): FieldValues {
		const { links, sentLinks, furtherIds } = this.open.entry.task;
		const staysPut = !isSameLinks(linksOf(own), sentLinks) || furtherIds.length > 0;
		if (staysPut || isSameLinks(links, sentLinks)) return {};
		return linkValues(links);
	}

	private async update(): Promise<TaskOutcome | Failure> {
		const { own, draft } = this;
		const { locked, entry } = this.open;
		if (!own) return await this.addFurther(draft.news);
		const before = descriptionOf(own);
		const { description, ours } = this.nextText(before);
		const links = this.newLinks(own);
		const values = { ...links, ...(description !== before && { Description: description }) };
		if (Object.keys(values).length === 0) return { action: 'unchanged', id: own.Id, text: before };

		const isMoving = 'WhoId' in links;
		// If the Task cannot be moved to the call's new record, the further Task is the only one there,
		// so it gets the whole text.
		const further = async (): Promise<TaskOutcome | Failure> =>
			await this.addFurther(isMoving ? draft.text : draft.news);
		if (description.length > MAX_TASK_LENGTH) return await further();
		entry.task.draft = draft;
		await locked.noteIntent(entry);
		const [result] = await updateTasks(this.open, [own], values);
		if (result instanceof Failure) return isPermanentRefusal(result) ? await further() : result;
		if (isMoving) entry.task.sentLinks = entry.task.links;
		this.told(ours);
		return { action: 'updated', id: own.Id, text: description };
	}

	/**
	 * A further Task carries an update that the first Task could not take. It is completed but is not
	 * of the subtype Call, so that reports still count the call once.
	 */
	private async addFurther(text: string): Promise<TaskOutcome | Failure> {
		const { locked, entry } = this.open;
		const { own } = this;
		const { task } = entry;
		if (!text)
			return { action: 'unchanged', id: task.id ?? null, text: own ? descriptionOf(own) : '' };
		task.draft = this.draft;
		await locked.noteIntent(entry);
		const fields = {
			...(own &&
				!isSameLinks(linksOf(own), task.sentLinks) && { WhoId: own.WhoId, WhatId: own.WhatId }),
			CallObject: nextUpdateKey(entry),
			Subject: `Update: ${subjectOf(this.open.entry)} on ${showDate(dayOfCall(entry) ?? '')}`,
		};
		const [result] = await this.create([
			{ ...this.request(fields, text), defaults: { Status: locked.setUp.status } },
		]);
		if (result instanceof Failure) return result;
		if (result.id) task.furtherIds.push(result.id);
		this.told(task.text);
		return { action: 'created', id: result.id, text };
	}
}

/**
 * The call's Task, the Tasks of its action items and its review Task are created if they are
 * missing. An existing Task is updated with what is new.
 */
export async function writeTasks(open: OpenCall): Promise<WrittenTasks> {
	return await new TaskWriter(
		open,
		await descriptionsFor(open.locked.run.salesforce, open.entry),
	).write();
}
