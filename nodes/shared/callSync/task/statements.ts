import { hash } from 'node:crypto';
import type { ActionItem, JournalEntry, Proposal } from '../../contracts/journalEntry';
import { describeIfVisible } from '../../salesforce/describe';
import type { Salesforce } from '../../salesforce/Salesforce';
import { fieldOf, type SObject } from '../../salesforce/SObject';
import { OPT_OUT_LABELS } from '../../upsert/people/consent';
import { unique } from '../../values';
import { isRejected } from '../decide/openValues';
import { valueBefore } from '../decide/settle';
import { targetOf } from '../journal/entries';
import { plainLine, saidCurrencyOf, showDate, showQuote, showValue } from './plainText';

export const MAX_SHOWN = 300;
const MAX_SUMMARY_LENGTH = 5000;
const MAX_NOTE_LENGTH = 1000;
const MAX_NAME_LENGTH = 120;
/** A price needs its acceptance beside it, and a correction the words that it corrects. */
const MAX_QUOTES = 3;

export const HELD = 'Held for you to decide';
export const ACTION_ITEMS = 'Action items';

/** A statement is one thing that the Task tells the rep. */
export interface TaskStatement {
	/** The key changes only when the statement says something new. */
	key: string;
	/** Statements with one heading stand together below it. */
	heading?: string;
	text: string;
	/** A text that begins like this already speaks of the same thing. */
	start: string;
}

/** The labels come from the description of each object, where the user can see it. */
export type Descriptions = Array<SObject | undefined>;

export async function descriptionsFor(
	salesforce: Salesforce,
	{ proposals }: JournalEntry,
): Promise<Descriptions> {
	const objects = unique(proposals.map(({ object }) => object)).filter(Boolean);
	return await Promise.all(
		objects.map(async (object) => await describeIfVisible(salesforce, object)),
	);
}

function statement(name: string, text: string, start = text, heading?: string): TaskStatement {
	return { key: hash('sha256', name, 'base64url').slice(0, 11), heading, text, start };
}

class ProposalLines {
	constructor(
		private readonly entry: JournalEntry,
		private readonly sobjects: Descriptions,
		private readonly maxLength: number,
	) {}

	/** A line names its record, unless that is the main one or the heading names it. */
	under(heading: string, proposals: Proposal[], isNamed = false): TaskStatement[] {
		return proposals.map((proposal) => {
			const { id, status, reason, value, field: name } = proposal;
			const own = plainLine(
				this.fieldOf(proposal)?.label ?? OPT_OUT_LABELS[name] ?? name,
				MAX_NAME_LENGTH,
			);
			const isMain =
				proposal.recordId === (targetOf(this.entry)?.id ?? null) || proposal.recordId === null;
			const record = proposal.about ?? (isMain ? '' : nameOfRecord(this.entry, proposal.recordId));
			const label = isNamed || !record ? own : `${plainLine(record, MAX_NAME_LENGTH)}, ${own}`;
			// Nothing that a model may have invented is shown as a value.
			const first = `- ${label}: ${isRejected(proposal) ? proposal.explanation : this.change(proposal)}`;
			const more = isRejected(proposal) ? [] : [...this.quotes(proposal), this.why(proposal, own)];
			const text = [first, ...more.filter(Boolean).map((line) => `   ${line}`)].join('\n');
			return statement(JSON.stringify([id, status, reason, value]), text, `- ${label}:`, heading);
		});
	}

	private fieldOf({ object, field }: Proposal): ReturnType<typeof fieldOf> {
		const sobject = this.sobjects.find((each) => each?.name === object);
		return sobject && fieldOf(sobject, field);
	}

	private change(proposal: Proposal): string {
		const { status, from, to, added, entry, value } = proposal;
		const show = (each: unknown, currency = proposal.currency): string =>
			plainLine(
				showValue(this.fieldOf(proposal), each, { ...this.entry.call, currency }),
				this.maxLength,
			);
		if (entry !== undefined && value !== entry) {
			const next = added ?? value;
			if (status === 'undone')
				return value === null ? `put back ${show(entry)}` : `${show(next)} → ${show(entry)}`;
			return value === null
				? `${status === 'written' ? 'removed' : 'remove'} ${show(entry)}`
				: `${show(entry)} → ${show(next)}`;
		}
		if (status === 'undone')
			return added === undefined
				? `${show(to)} → ${show(valueBefore(proposal))}`
				: `removed ${show(added)}`;
		if (added !== undefined && status !== 'refused')
			return `${status === 'written' ? 'added' : 'add'} ${show(added)}`;
		if (to === undefined || status === 'refused')
			return show(value, saidCurrencyOf(proposal) ?? '');
		return `${show(from)} → ${show(to)}`;
	}

	private quotes({ quotes }: Proposal): string[] {
		if (this.entry.state === 'undone') return [];
		const shown =
			quotes.length > MAX_QUOTES
				? [...quotes.slice(0, MAX_QUOTES - 1), ...quotes.slice(-1)]
				: quotes;
		return shown.map((quote) => showQuote(quote, this.maxLength));
	}

	/** A check names the field by its API name, which the rep does not know. */
	private why({ field, reason, explanation = '', doubt = '' }: Proposal, label: string): string {
		const text = (
			['noRecord', 'dealInQuestion', 'suggested'].includes(reason ?? '') ? doubt : explanation
		)
			.replace(`${field}: `, '')
			.split(/\b/)
			.map((word) => (word === field ? label : word))
			.join('');
		return plainLine(text, this.maxLength);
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

export function nameOfRecord({ records }: JournalEntry, id: string | null): string {
	return plainLine(
		records.find((each) => each.id === id && each.name)?.name ?? '',
		MAX_NAME_LENGTH,
	);
}

function changedHeading(
	entry: JournalEntry,
	sobjects: Descriptions,
	{ recordId, object, about }: Proposal,
): string {
	const name =
		about === undefined ? nameOfRecord(entry, recordId) : plainLine(about, MAX_NAME_LENGTH);
	const label = sobjects.find((each) => each?.name === object)?.label ?? object;
	if (entry.state === 'undone') return `Still changed on ${name || `the ${label}`}`;
	const isNew =
		about !== undefined || entry.records.some(({ id, isCreated }) => id === recordId && isCreated);
	if (isNew) return `New ${label}: ${name}`;
	return name && recordId === targetOf(entry)?.id
		? `Changed on ${name}`
		: `Changed on the ${label} ${name}`.trim();
}

function actionLine({ owner, text, dueDate, isDeleted, whyLeft }: ActionItem): string {
	const line = plainLine(`${owner && `${owner}: `}${text}`, MAX_SHOWN);
	const due = dueDate && ` (due ${plainLine(showDate(dueDate), MAX_SHOWN)})`;
	const outcome = isDeleted
		? 'Its Task was deleted.'
		: whyLeft && `Its Task was left. ${plainLine(whyLeft, MAX_SHOWN)}`;
	return `- ${line}${due}${outcome ? `\n   ${outcome}` : ''}`;
}

/** This gives all that the Task says: the summary, then what needs the rep, then what changed. */
export function statementsOf(entry: JournalEntry, sobjects: Descriptions): TaskStatement[] {
	const { summary = '', notes, actionItems, call, state } = entry;
	const lines = new ProposalLines(entry, sobjects, MAX_SHOWN);
	const shownSummary = plainLine(summary, MAX_SUMMARY_LENGTH);
	return [
		...(shownSummary ? [statement('summary', `Summary: ${shownSummary}`, 'Summary: ')] : []),
		...(state === 'undone' ? ['This call was undone.'] : notes).map((note) =>
			statement(note, plainLine(note, MAX_NOTE_LENGTH)),
		),
		...heldStatements(entry, sobjects, MAX_SHOWN),
		...lines.under('Not saved yet', withStatus(entry, 'failed')),
		...lines.under('May not have been saved', withStatus(entry, 'pending')),
		...lines.under('May not have been put back', withStatus(entry, 'undoing')),
		...lines.under('Put back', withStatus(entry, 'undone')),
		...withStatus(entry, 'written').flatMap((each) =>
			lines.under(changedHeading(entry, sobjects, each), [each], true),
		),
		...lines.under('Not saved', withStatus(entry, 'refused')),
		...actionItems.map((each) =>
			statement(actionLine(each), actionLine(each), ACTION_ITEMS, ACTION_ITEMS),
		),
		...(call.recordingUrl
			? [statement('recording', `Recording: ${call.recordingUrl}`, 'Recording: ')]
			: []),
	];
}
