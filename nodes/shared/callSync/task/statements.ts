import { hash } from 'node:crypto';
import type { ActionItem, JournalEntry, Proposal } from '../../contracts/journalEntry';
import { isRefusedByExtractor } from '../decide/openValues';
import { because } from '../decide/reasons';
import { decisionOn, isCreated, lastPlacement, targetOf } from '../journal/entries';
import { ROLE_OBJECT } from '../people/roles';
import { questionOf } from '../review/questions';
import { gapLine, GAPS } from '../scoring/scoreText';
import { plainLine, showDate, showQuote } from './plainText';
import { nameOfRecord, ProposalWords, type Descriptions } from './ProposalWords';

export const MAX_SHOWN = 300;
const MAX_SUMMARY_LENGTH = 5000;
const MAX_TITLE_LENGTH = 200;
const MAX_NOTE_LENGTH = 1000;
/**
 * A value shows up to three quotes, because a price needs the customer's acceptance beside it, and
 * a correction needs the words that it corrects.
 */
const MAX_QUOTES = 3;

const HELD = 'Held for you to decide';
export const ACTION_ITEMS = 'Action items';

/** A statement is one thing that the Task tells the rep. */
export interface TaskStatement {
	/** The key changes only when the statement says something new. */
	key: string;
	/** Statements that share a heading are listed together below it. */
	heading?: string;
	text: string;
	/**
	 * `start` is how the statement's line begins. A Task that has such a line already covers the same
	 * subject.
	 */
	start: string;
}

function statement(name: string, text: string, start = text, heading?: string): TaskStatement {
	return { key: hash('sha256', name, 'base64url').slice(0, 11), heading, text, start };
}

/**
 * These reasons apply to the whole call and are not repeated for each value, which shows only its
 * own doubt.
 */
const GENERAL_REASONS = ['noRecord', 'dealInQuestion', 'suggested'];

class ProposalLines {
	private readonly words: ProposalWords;

	constructor(
		private readonly entry: JournalEntry,
		sobjects: Descriptions,
		private readonly maxLength: number,
	) {
		this.words = new ProposalWords(entry, sobjects, maxLength);
	}

	under(heading: string, proposals: Proposal[]): TaskStatement[] {
		return proposals.map((each) => this.line(heading, this.words.label(each), each));
	}

	/** Action items and roles share a heading, and every other record has its own. */
	written(proposal: Proposal): TaskStatement {
		const { entry, words } = this;
		const { recordId, object, about } = proposal;
		const [name, kind] = [words.recordName(proposal), words.objectLabel(proposal)];
		const onRecord = (heading: string): TaskStatement =>
			this.line(heading, words.fieldLabel(proposal), proposal);
		if (entry.state === 'undone') return onRecord(`Still changed on ${name || `the ${kind}`}`);
		if (name && object === 'Task') return this.line('Earlier action items', name, proposal);
		if (name && object === ROLE_OBJECT) return this.line('Roles on the deal', name, proposal);
		if (about !== undefined || isCreated(entry, recordId)) return onRecord(`New ${kind}: ${name}`);
		const isMain = name && recordId === targetOf(entry)?.id;
		return onRecord(isMain ? `Changed on ${name}` : `Changed on the ${kind} ${name}`.trim());
	}

	private line(heading: string, label: string, proposal: Proposal): TaskStatement {
		const { id, status, reason = '', value, explanation, doubt = '' } = proposal;
		const why = this.words.why(proposal, GENERAL_REASONS.includes(reason) ? doubt : explanation);
		// A value that the Extractor refused is not shown, because the model may have invented it.
		const [first, ...more] = isRefusedByExtractor(proposal)
			? [explanation]
			: [
					this.words.change(proposal),
					...this.quotes(proposal),
					this.correction(proposal),
					why,
				].filter(Boolean);
		const text = [`- ${label}: ${first}`, ...more].join('\n   ');
		const name = JSON.stringify([id, status, proposal.reason, value]);
		return statement(name, text, `- ${label}:`, heading);
	}

	/** A corrected value is marked as such, because its quotes do not support what the rep typed. */
	private correction(proposal: Proposal): string {
		const isCorrected = decisionOn(this.entry, proposal)?.kind === 'corrected';
		return isCorrected && proposal.status === 'written' ? 'It was corrected in the review.' : '';
	}

	private quotes({ quotes }: Proposal): string[] {
		if (this.entry.state === 'undone') return [];
		const shown =
			quotes.length > MAX_QUOTES
				? [...quotes.slice(0, MAX_QUOTES - 1), ...quotes.slice(-1)]
				: quotes;
		return shown.map((quote) => showQuote(quote, this.maxLength));
	}
}

function withStatus(
	{ proposals }: JournalEntry,
	...statuses: Array<Proposal['status']>
): Proposal[] {
	return proposals.filter(({ status }) => statuses.includes(status));
}

export function heldStatements(
	entry: JournalEntry,
	sobjects: Descriptions,
	maxLength: number,
	held = withStatus(entry, 'held'),
): TaskStatement[] {
	return new ProposalLines(entry, sobjects, maxLength).under(HELD, held);
}

function actionLine({ owner, text, dueDate, isDeleted, whyLeft }: ActionItem): string {
	const line = plainLine(`${owner && `${owner}: `}${text}`, MAX_SHOWN);
	const due = dueDate && ` (due ${plainLine(showDate(dueDate), MAX_SHOWN)})`;
	const outcome = isDeleted
		? 'Its Task was deleted.'
		: whyLeft && `Its Task was left. ${plainLine(whyLeft, MAX_SHOWN)}`;
	return `- ${line}${due}${outcome ? `\n   ${outcome}` : ''}`;
}

export function subjectOf({ call: { title, customerName } }: JournalEntry): string {
	const name = plainLine(title ?? customerName ?? '', MAX_TITLE_LENGTH);
	return `Call${name && (title ? `: ${name}` : ` with ${name}`)}`;
}

/** The notes are the sentences that concern the whole call, and no single value. */
export function notesFor(entry: JournalEntry): string[] {
	if (entry.state === 'undone') return ['This call was undone.'];
	const { kind, recordId = null } = lastPlacement(entry) ?? {};
	return [
		kind === 'moved' &&
			`This call was moved to ${nameOfRecord(entry, recordId) || 'another deal'}.`,
		kind === 'rejected' && because('notThisRecord').explanation,
		questionOf(entry)?.text,
		...entry.notes,
	].flatMap((note) => note || []);
}

/** An expired link stays in the Task, so that its expiry does not cause an update. */
function linkStatements({ link }: JournalEntry): TaskStatement[] {
	if (!link?.isInTask || link.isRevoked) return [];
	return [statement(link.url, `Review, move or undo: ${link.url}`)];
}

function gapStatements(entry: JournalEntry): TaskStatement[] {
	const isElsewhere = entry.state === 'undone' || lastPlacement(entry)?.kind === 'rejected';
	const lines = isElsewhere ? [] : (entry.scoring?.gaps ?? []).map(gapLine);
	return lines.map((line) => statement(line, line, GAPS, GAPS));
}

/**
 * The statements are everything that the Task says, in its order: the summary, what needs the rep,
 * what changed, and what to ask next.
 */
export function statementsOf(entry: JournalEntry, sobjects: Descriptions): TaskStatement[] {
	const { summary = '', actionItems, call } = entry;
	const lines = new ProposalLines(entry, sobjects, MAX_SHOWN);
	const shownSummary = plainLine(summary, MAX_SUMMARY_LENGTH);
	return [
		...(shownSummary ? [statement('summary', `Summary: ${shownSummary}`, 'Summary: ')] : []),
		...notesFor(entry).map((note) => statement(note, plainLine(note, MAX_NOTE_LENGTH))),
		...linkStatements(entry),
		...heldStatements(entry, sobjects, MAX_SHOWN),
		...lines.under('Not saved yet', withStatus(entry, 'failed')),
		...lines.under('May not have been saved', withStatus(entry, 'pending')),
		...lines.under('May not have been put back', withStatus(entry, 'undoing')),
		...lines.under('Put back', withStatus(entry, 'undone')),
		...withStatus(entry, 'written').map((each) => lines.written(each)),
		...lines.under('Not saved', withStatus(entry, 'refused')),
		...actionItems.map((each) =>
			statement(actionLine(each), actionLine(each), ACTION_ITEMS, ACTION_ITEMS),
		),
		...(call.recordingUrl
			? [statement('recording', `Recording: ${call.recordingUrl}`, 'Recording: ')]
			: []),
		...gapStatements(entry),
	];
}
