import type { Extraction } from '../shared/contracts/extraction';
import type { AskedField } from '../shared/fields/Field';
import { isAccepted, type CheckedValue } from './evidence/CheckedValue';

export const NOTE_KINDS = ['summary', 'actionItems', 'followUpEmail'] as const;
type NoteKind = (typeof NOTE_KINDS)[number];

/**
 * Notes are text that the model writes about the call in its own words. They stay out of `fields`.
 */
type Notes = Pick<Extraction, 'summary' | 'actionItems' | 'followUpEmail' | 'outdated'>;

export interface NoteField extends AskedField {
	/** The second reading is asked this question about each sentence of the note. */
	check: string;
}

function note(name: string, task: string, check: string): NoteField {
	// No Salesforce field begins with an underscore, so a note's name cannot collide with one.
	return {
		name: `_${name}`,
		label: name,
		type: 'textarea',
		question: `${task} Use your own words and only what the call says. Give no quotes.`,
		check,
	};
}

export const TRUE_TO_CALL = 'Is all of this true to the call?';
const AGREED = 'Was this action agreed?';
const DRAFTED = 'Is this true to the call, or only a courtesy?';

const SUMMARY = note('summary', 'Sum up the call in at most five sentences.', TRUE_TO_CALL);
const ACTION_ITEMS = note(
	'actionItems',
	'List what someone agreed to do, one action a line: who, what and, if it was said, by when.',
	AGREED,
);
/**
 * These action items are asked for in a form from which each action's owner and date can be read.
 */
export const DATED_ACTION_ITEMS = note(
	'actionItems',
	'List what someone agreed to do after the call, one action a line, as "Speaker: what to do (due YYYY-MM-DD)". Name the speaker as the transcript does, and give a date only if one was said.',
	AGREED,
);
/**
 * This note is stored with the call. If an earlier call arrives late, the model is shown it, so
 * that it does not bring back what this call ended.
 */
export const OUTDATED = note(
	'outdated',
	'List what the call says has already been done, or is no longer true, one thing a line. Give null if there is nothing.',
	TRUE_TO_CALL,
);
const EMAIL_SUBJECT = note('emailSubject', 'Write the subject line of a follow-up email.', DRAFTED);
const EMAIL_BODY = note(
	'emailBody',
	'Draft a short follow-up email from our side to the other, in plain text.',
	DRAFTED,
);

/** Notes are asked for as further fields, so that they cost no request of their own. */
export const NOTE_FIELDS: Record<NoteKind, AskedField[]> = {
	summary: [SUMMARY],
	actionItems: [ACTION_ITEMS],
	followUpEmail: [EMAIL_SUBJECT, EMAIL_BODY],
};

export function isActionItems(field: AskedField): boolean {
	return field === ACTION_ITEMS || field === DATED_ACTION_ITEMS;
}

export function isNote(field: AskedField): field is NoteField {
	return (
		field === OUTDATED ||
		isActionItems(field) ||
		NOTE_KINDS.some((kind) => NOTE_FIELDS[kind].includes(field))
	);
}

export function withoutBullet(line: string): string {
	return line.trim().replace(/^([-*•]|\d{1,2}[.)]) +/, '');
}

/** Each note that was asked for is joined together from its accepted sentences. */
export function notesOf(asked: AskedField[], sentences: CheckedValue[]): Notes {
	const text = ({ name }: AskedField): string =>
		sentences
			.filter(({ field }) => field === name)
			// A sentence that is taken out leaves its line break, so that paragraphs stay apart.
			.map((each) => (isAccepted(each) ? each.value : /\n*$/.exec(String(each.value))?.[0]))
			.join('')
			.replace(/ *\n\n+/g, '\n\n')
			.trim();
	const lines = (field: AskedField): string[] =>
		text(field).split('\n').map(withoutBullet).filter(Boolean);
	const followUpEmail = {
		subject: text(EMAIL_SUBJECT).replaceAll('\n', ' '),
		body: text(EMAIL_BODY),
	};
	return {
		...(asked.includes(SUMMARY) && { summary: text(SUMMARY) }),
		...(asked.some(isActionItems) && { actionItems: lines(ACTION_ITEMS) }),
		...(asked.includes(OUTDATED) && { outdated: lines(OUTDATED) }),
		...(asked.includes(EMAIL_BODY) && { followUpEmail }),
	};
}
