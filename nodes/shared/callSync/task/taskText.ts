import type { JournalEntry, Proposal } from '../../contracts/journalEntry';
import { targetOf } from '../journal/entries';
import { questionOf } from '../review/questions';
import { plainLine } from './plainText';
import { nameOfRecord, type Descriptions } from './ProposalWords';
import { heldStatements, MAX_SHOWN, notesFor, type TaskStatement } from './statements';

/** A Task's Description holds at most this many characters. */
export const MAX_TASK_LENGTH = 32_000;
/**
 * Our text stops this many characters short of the limit, so that the rep has room for their own
 * notes.
 */
const ROOM_FOR_NOTES = 2000;
/** Slack takes 3,000 characters in one block, and escaping adds some. */
const MAX_REVIEW_LENGTH = 2400;

function cutTo(text: string, maxLength: number, end: string): string {
	if (text.length <= maxLength) return text;
	return text.slice(0, maxLength - end.length).replace(/\p{Cs}$/u, '') + end;
}

export function taskText(statements: TaskStatement[]): string {
	const sections = Map.groupBy(statements, ({ heading, key }) => heading ?? key);
	const texts = [...sections.values()].map((section) =>
		[section[0].heading ?? [], section.map(({ text }) => text)].flat().join('\n'),
	);
	return cutTo(texts.join('\n\n'), MAX_TASK_LENGTH - ROOM_FOR_NOTES, '…');
}

/**
 * The review text lists the held values for a chat message, and shortens each as far as is needed
 * for all to fit. It is empty if there is nothing to decide.
 */
export function reviewText(entry: JournalEntry, sobjects: Descriptions, held: Proposal[]): string {
	if (held.length === 0 && !questionOf(entry)) return '';
	const target = targetOf(entry);
	const who = plainLine(entry.call.customerName ?? '', MAX_SHOWN);
	const record = target ? nameOfRecord(entry, target.id) : '';
	const start = [
		`From the call${who && ` with ${who}`}${record && `, for ${record}`}:`,
		...notesFor(entry).map((note) => plainLine(note, MAX_SHOWN)),
	];
	const texts = [MAX_SHOWN, 200, 100, 50, 25].map((maxLength) =>
		[...start, ...heldStatements(entry, sobjects, maxLength, held).map(({ text }) => text)].join(
			'\n',
		),
	);
	const fitting =
		texts.find(({ length }) => length <= MAX_REVIEW_LENGTH) ?? texts[texts.length - 1];
	return cutTo(fitting, MAX_REVIEW_LENGTH, "…\nThe call's Task lists the rest.");
}
