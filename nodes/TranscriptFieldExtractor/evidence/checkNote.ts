import { unique } from '../../shared/values';
import { yieldToEventLoop } from '../../shared/yieldToEventLoop';
import { PROMISE, readAction } from '../actions';
import type { ExtractionJob } from '../ExtractionJob';
import { isActionItems, type NoteField } from '../notes';
import { holdForSecondReading, holdForReview, type Accepted, type Held } from './CheckedValue';
import { stemsIn } from './contentWords';
import type { Conversation } from './Conversation';
import { INSTRUCTS_AI_REASON, isInstructionToAi } from './instructionsToAi';
import { sentencesIn } from './sentences';
import { statementsAt } from './statements';
import { unsaidIn } from './support/unsaid';

interface NoteContext {
	job: ExtractionJob;
	conversation: Conversation;
}

/** A sentence of a summary seldom draws on more sentences of the call than this. */
const MAX_SOURCES = 3;
/**
 * A promise is doubted unless its sources contain this share of its words. The other words may be
 * the model's own.
 */
const MIN_SHARE_SAID = 1 / 3;
const MAX_SENTENCE_LENGTH = 2000;
const REPORTED_PROMISE = /\b(?:will|promised|guaranteed|committed to)\b/i;

/** Each piece keeps the white space after it, so that joining the pieces restores the text. */
function piecesOf(note: NoteField, text: string): string[] {
	const lines = text.split(/(?<=\n)(?!\n)/);
	if (isActionItems(note)) return lines;
	return lines.flatMap((line) =>
		[...sentencesIn(line, MAX_SENTENCE_LENGTH)].map(({ start, end }) => line.slice(start, end)),
	);
}

async function checkPiece(
	field: NoteField,
	value: string,
	{ job, conversation }: NoteContext,
): Promise<Array<Accepted | Held>> {
	const action = isActionItems(field) ? readAction(value) : undefined;
	const stems = unique(stemsIn(action?.text ?? value));
	const alike = (await conversation.sentencesWithStems(stems)).slice(0, MAX_SOURCES);
	const sources = alike.filter((sentence) => !isInstructionToAi(conversation, sentence));
	const statements = statementsAt(conversation, sources);
	const said = statements.map(({ text }) => text);
	const quotes = sources.flatMap((each) => conversation.statementAt(each) ?? []);
	const piece = { value, quotes: quotes.map((each) => conversation.quoteOf(each)) };
	const sharedWith = (text: string): number =>
		unique(stemsIn(text)).filter((stem) => stems.includes(stem)).length;
	// A piece is held if the passage most like it is an instruction to the AI. One shared word, such
	// as the name under a draft, is too little to show that.
	if (alike[0] !== sources[0] && sharedWith(alike[0].text) > 1)
		return [holdForReview(field, piece, INSTRUCTS_AI_REASON)];

	const unsaidOf = (text: string): ReturnType<typeof unsaidIn> => {
		// A draft may be signed with a name that only the node's options give.
		const background = [job.ourSide, job.instructions, ...conversation.speakers];
		const proposed = { field, value: text, conversation, callTime: job.callTime };
		const unsaid = unsaidIn(proposed, said, background.join(' '));
		return unsaid?.kind === 'readable' ? undefined : unsaid;
	};
	// An action is kept even if the model made up its date. Only the date is dropped.
	if (action?.due && unsaidOf(action.due)) {
		const rest = await checkPiece(field, value.replace(action.due, ''), { job, conversation });
		const due = { value: value.trim(), quotes: [] };
		return [...rest, holdForReview(field, due, 'lost its date, which nobody said')];
	}
	// The owner is put before "will", because a capitalised first word is otherwise not taken for a
	// name.
	const unsaid = unsaidOf(action ? `${action.owner} will - ${action.text}` : value);
	if (unsaid?.kind === 'missing') return [holdForReview(field, piece, unsaid.reason)];
	const isPromise = action !== undefined || PROMISE.test(value) || REPORTED_PROMISE.test(value);
	const words = stems.filter((stem) => !/\d/.test(stem));
	const isSupported = sharedWith(said.join(' ')) >= words.length * MIN_SHARE_SAID;
	const doubt =
		unsaid?.reason ??
		(isPromise && !isSupported && 'is a promise that nothing in the call resembles');
	const accepted: Accepted = { outcome: 'accepted', field: field.name, ...piece, check: 'quoted' };
	return [doubt ? holdForSecondReading(field, accepted, doubt) : accepted];
}

/**
 * Each action item, and each sentence of a summary or a draft, is checked against the passages that
 * are most like it.
 */
export async function checkNote(
	note: NoteField,
	text: string,
	context: NoteContext,
): Promise<Array<Accepted | Held>> {
	const pieces: Array<Accepted | Held> = [];
	// A small model can get stuck and write one line until its answer is full.
	const known = new Map<string, Array<Accepted | Held>>();
	for (const piece of piecesOf(note, text)) {
		const checked = known.get(piece) ?? (await checkPiece(note, piece, context));
		known.set(piece, checked);
		pieces.push(...checked);
		await yieldToEventLoop();
	}
	return pieces;
}
