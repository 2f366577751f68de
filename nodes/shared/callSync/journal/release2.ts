import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import type { FieldValue } from '../../fields/Field';
import { objectOfId } from '../../salesforce/ids';
import type { StoredRecord } from '../../salesforce/query';
import { isObject, parseJson, textOf } from '../../values';
import { valueBefore } from '../decide/settle';
import { newEntry, noteRecord, type CallProposal, type EntryWithTask } from './entries';

/** Release 2.0 kept what a call did as JSON after these words, in the last line of its Task. */
const MARK = 'For Undo and later calls, please keep: ';
/**
 * A rep may have typed text after the JSON, so up to this many closing braces are tried as its end.
 */
const MAX_STRAY_BRACES = 20;

/**
 * For a text field that the call added to, the line holds only the added part, with its separator.
 */
type LineChange = [from: FieldValue, to: FieldValue] | { added: string };

interface LastLine {
	at: string;
	id?: string;
	changes: Record<string, LineChange>;
	held?: Record<string, LineChange>;
	confirmed?: string[];
	created?: string[];
	unfinished?: boolean;
	undone?: boolean;
}

/**
 * The result is the line as release 2.0 wrote it, without any text that a rep has typed after it.
 */
function lineIn(description: string): string | undefined {
	const line = description.split(/\r?\n/).findLast((each) => each.startsWith(MARK)) ?? '';
	const ends = [...line.matchAll(/\}/g)].slice(-MAX_STRAY_BRACES).map(({ index }) => index + 1);
	const end = ends.findLast((each) => parseJson(line.slice(MARK.length, each)));
	return end ? line.slice(0, end) : undefined;
}

export function withoutLastLine(description: string): string {
	const line = lineIn(description);
	return line ? description.replace(line, '').trimEnd() : description;
}

function isChange(change: unknown): boolean {
	if (!Array.isArray(change)) return isObject(change) && typeof change.added === 'string';
	return change.length === 2 && change.every((each) => each === null || typeof each !== 'object');
}

function isMapOfChanges(changes: unknown = {}): boolean {
	return isObject(changes) && Object.values(changes).every(isChange);
}

function isListOfTexts(list: unknown = []): boolean {
	return Array.isArray(list) && list.every((each) => typeof each === 'string');
}

/**
 * Anyone who can edit the Task can damage the line or put another record's ID into it, so the line
 * is checked before it is used.
 */
function lastLineOf(task: StoredRecord): LastLine | undefined {
	const line = parseJson(lineIn(textOf(task.Description))?.slice(MARK.length) ?? '');
	const isWhole =
		isObject(line) &&
		line.version === 1 &&
		Date.parse(textOf(line.at)) >= 0 &&
		(line.id === undefined || [task.WhoId, task.WhatId].map(textOf).includes(line.id as string)) &&
		line.changes !== undefined &&
		[line.changes, line.held].every(isMapOfChanges) &&
		[line.confirmed, line.created].every(isListOfTexts);
	return isWhole ? (line as unknown as LastLine) : undefined;
}

function changeOf(change?: LineChange): Pick<Proposal, 'value' | 'from' | 'to' | 'added'> {
	if (!change) return { value: null };
	if (Array.isArray(change)) return { value: change[1], from: change[0], to: change[1] };
	const added = change.added.replace(/^(?:; |<br>|\r?\n)/, '');
	return { value: added, added };
}

function proposalsOf(line: LastLine, at: number): Proposal[] {
	const { id: recordId, changes, held = {}, confirmed = [], undone } = line;
	if (!recordId) return [];
	const object = objectOfId(recordId);
	const byField = new Map<string, Proposal>();
	const add = (field: string, status: Proposal['status'], change?: LineChange): void => {
		const id = `${recordId}.${field}`;
		// The line does not say why a value was held, so the value gets a doubt that keeps later runs
		// from writing it.
		const doubt = status === 'held' ? 'It was held when the call was first saved.' : undefined;
		byField.set(field, {
			id,
			object,
			recordId,
			field,
			quotes: [],
			status,
			at,
			doubt,
			...changeOf(change),
		});
	};
	for (const [field, change] of Object.entries(held))
		add(field, undone ? 'refused' : 'held', change);
	for (const field of confirmed) if (!byField.has(field)) add(field, 'confirmed');
	for (const [field, change] of Object.entries(changes))
		add(field, undone ? 'undone' : 'written', change);
	return [...byField.values()];
}

/** The result is undefined unless release 2.0 saved the Task. */
export function entryOfRelease2(
	task: StoredRecord,
	orgId: string,
	timeZone: string,
): EntryWithTask | undefined {
	const line = lastLineOf(task);
	if (!line) return undefined;
	const { id, created = [], unfinished, undone } = line;
	const key = textOf(task.CallObject);
	const notedAt = Date.parse(textOf(task.CreatedDate));
	const call = {
		provider: '',
		id: key,
		timeZone,
		startedAt: Date.parse(line.at),
		durationSeconds: Number(task.CallDurationInSeconds ?? 0),
	};
	const links = { whoId: textOf(task.WhoId), whatId: textOf(task.WhatId) };
	const proposals = proposalsOf(line, notedAt);
	const entry: EntryWithTask = {
		...newEntry(orgId, call),
		notedAt,
		state: (undone && 'undone') || (unfinished ? 'unfinished' : 'saved'),
		proposals,
		task: { key, id: task.Id, links, sentLinks: links, text: '', parts: [], furtherIds: [] },
		// Release 2.0 had no mark for a failed extraction, so an unfinished call without values counts
		// as not extracted.
		isExtracted: !unfinished || proposals.length > 0,
		rebuiltFrom: 'release2',
	};
	for (const each of created)
		noteRecord(entry, { object: objectOfId(each), id: each, isCreated: true });
	if (id) noteRecord(entry, { object: objectOfId(id), id, isTarget: true });
	return entry;
}

/**
 * If a call replaced the value of an earlier call that release 2.0 has since undone, Undo must go
 * back to the value from before that earlier call.
 */
export function skipUndoneCalls(entries: JournalEntry[]): void {
	const all = entries
		.toSorted((one, other) => other.notedAt - one.notedAt)
		.flatMap((entry): CallProposal[] => entry.proposals.map((proposal) => ({ entry, proposal })));
	for (const { entry, proposal } of all) {
		for (const { entry: earlier, proposal: undone } of all) {
			const before = valueBefore(proposal);
			const isSource = undone.id === proposal.id && undone.to !== undefined && undone.to === before;
			if (
				isSource &&
				undone.status === 'undone' &&
				earlier.notedAt <= entry.notedAt &&
				earlier !== entry
			)
				proposal.restoreTo = undone.from;
		}
	}
}
