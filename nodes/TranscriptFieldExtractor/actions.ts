import { speakersAmong } from '../shared/recorders/speakers';
import type { ExtractedActionItem } from '../shared/contracts/extraction';
import type { Accepted } from './evidence/CheckedValue';
import { CUSTOMER_ROLES } from './evidence/ourSide';
import { statementsAt } from './evidence/statements';
import type { ExtractionContext } from './ExtractionContext';
import { withoutBullet } from './notes';
import { isoDate } from './spoken/calendar';
import { findDates } from './spoken/findDates';
import { calendarDay } from './spoken/compareDateTime';
import { compareSpoken, type SpokenContext } from './spoken/compareSpoken';
import { Scanner } from './spoken/Scanner';

const MAX_ACTIONS = 20;
const MAX_LINE_LENGTH = 500;
const NAME = String.raw`\p{L}[\p{L}.'’-]*(?: (?:\p{Lu}[\p{L}.'’-]*|\d{1,2}|side|rep)){0,3}`;
const OWNER = new RegExp(
	`^(${NAME})(?:: *| [-–—] | (?:will|is to|agreed to|should) |(?<=\\p{Lu}\\S*) to )`,
	'u',
);
const VERBS_WITH_TO =
	/^(?:talk|speak|write|reply|respond|send|reach|get|try|agree|commit|introduce)\b/i;
const OWNER_AFTER = /[ (,]*\bowner: ([^,)]{1,60})\)?/i;
const THEIR_SIDE = new RegExp(String.raw`\b(?:${CUSTOMER_ROLES})\b`, 'i');
/**
 * Phrases such as "we'll need you to" and "I'll wait for" look like promises, but ask the other
 * side to act.
 */
const ASKS = /\byou to\b|\bwait for\b|\b(?:can|could|would|will) you\b/i;
const ISO_DATE = /[ ,]*\(?(?:due|by)?:? ?\d{4}-\d\d-\d\d\)?/i;
const EMPTY_DATE = / *\((?:due|no (?:due )?date)[^)\d]*\)/i;
export const PROMISE =
	/\b(?:i|we)(?:['’]ll| will| can| shall| am going|['’]m going|['’]re going)|\blet me\b/i;

/**
 * An action line from the model is split into its owner, its text and `due`, which is the wording
 * of its date if that is written as YYYY-MM-DD.
 */
export function readAction(given: string): { owner: string; text: string; due?: string } {
	const line = withoutBullet(given).slice(0, MAX_LINE_LENGTH);
	const [lead = '', before = ''] = OWNER.exec(line) ?? [];
	const after = OWNER_AFTER.exec(line)?.[1];
	// "Talk to Dana" has no owner, unlike "Sam to call Dana".
	const isOwner = !lead.endsWith(' to ') || !VERBS_WITH_TO.test(before);
	const text = (after || !isOwner ? line : line.slice(lead.length))
		.replace(OWNER_AFTER, '')
		.replace(ISO_DATE, '')
		.replace(EMPTY_DATE, '')
		.trim()
		.replace(/\.$/, '');
	return { owner: after ?? (isOwner ? before : ''), text, due: ISO_DATE.exec(line)?.[0] };
}

function dueDateOf(wording: string, said: string[][], context: SpokenContext): string | null {
	const today = calendarDay(context.callTime);
	const days = findDates(new Scanner(context.language.inEnglish(wording, 'date')), today)
		.flatMap((mention) => mention.days)
		.filter((day) => day >= today)
		.map(isoDate);
	const isSaid = (day: string): boolean =>
		said.some((passages) => compareSpoken('date', day, passages, context).verdict === 'confirmed');
	return days.find(isSaid) ?? null;
}

/**
 * The first quote of each line is the passage of the call that is most like it. Its speaker may be
 * the action's owner, and the due date must be said near one of the quotes.
 */
export function actionsOf(
	lines: Accepted[],
	{ job, conversation }: ExtractionContext,
): ExtractedActionItem[] {
	const { language, ours, speakers } = conversation;
	return lines.slice(0, MAX_ACTIONS).flatMap(({ value, quotes }) => {
		const { owner, text, due } = readAction(String(value));
		const statement = quotes.length > 0 && conversation.statementAt(quotes[0]);
		if (!text || !statement) return [];
		const named = speakersAmong(speakers, [owner]);
		// A model can call the rep by name where the transcript says "Agent".
		const isOwnPromise =
			PROMISE.test(statement.text) &&
			!ASKS.test(statement.text) &&
			!THEIR_SIDE.test(owner) &&
			!(owner && statement.text.includes(owner));
		const speaker = named.length === 1 ? named[0] : isOwnPromise ? quotes[0].speaker : null;
		const said = statementsAt(conversation, quotes)
			.map((each) => [...conversation.before(each, 1), each, ...conversation.after(each, 2)])
			.map((around) => around.map((each) => each.text));
		return {
			text: text[0].toUpperCase() + text.slice(1),
			owner: speaker ?? (owner || null),
			isOurs: speaker !== null && ours.has(speaker),
			dueDate: dueDateOf(due ?? text, said, { callTime: job.callTime, language }),
		};
	});
}
