import { coerce, explainInvalid } from '../../shared/fields/coerce';
import type { AskedField, Field, FieldValue } from '../../shared/fields/Field';
import { InvalidValue } from '../../shared/fields/InvalidValue';
import { salesforceValue } from '../../shared/salesforce/salesforceValue';
import { textOf } from '../../shared/values';
import type { ExtractionJob } from '../ExtractionJob';
import type { Answer } from '../../shared/llm/readAnswers';
import { isNote } from '../notes';
import {
	holdForSecondReading,
	isHeld,
	holdForReview,
	type Accepted,
	type CheckedValue,
	type Held,
	type Rejected,
} from './CheckedValue';
import { checkEvidence, type Finding } from './checkEvidence';
import type { Conversation, Statement } from './Conversation';
import { INSTRUCTS_AI_REASON, hasInstructionToAi } from './instructionsToAi';
import { findQuotes } from './findQuotes';
import { containsRedaction, isPlaceholder } from './placeholders';
import type { EvidenceQuote } from '../../shared/contracts/extraction';
import { statementCompleting, statementsAt, statementsSaying } from './statements';
import { isTyped } from './support';
import type { ProposedValue } from './support/Support';

export interface CheckContext {
	job: ExtractionJob;
	conversation: Conversation;
	/** The text that the model read begins at this offset in the transcript. */
	from: number;
}

export const NOT_CUSTOMERS_REASON = 'rests on no words of the customer';

/**
 * When our side repeats a value back, the customer has said it within about this many characters.
 */
const NEARBY = 400;
/**
 * A speaker's label is accepted as a name only if it has two words, since recorders also use labels
 * such as "User" and "Speaker 2".
 */
const FULL_NAME = /\p{L}{2}.* .*\p{L}{2}/u;

function storedValue(field: Field, given: unknown, timeZone?: string): FieldValue | InvalidValue {
	if (containsRedaction(given))
		return new InvalidValue('holds a redaction mark in place of what was said');
	const value = salesforceValue(field, given, { timeZone });
	// Rich text must fit the field once it is escaped, but is output unescaped, because the node that
	// writes it escapes it.
	const isEscaped = field.richText && !(value instanceof InvalidValue);
	return isEscaped ? coerce({ ...field, richText: false }, given) : value;
}

/** A note is checked later, once the parts of a long call have been combined. */
function acceptNote({ name }: Field, { value }: Answer): CheckedValue | undefined {
	const text = [value].flat().map(textOf).join('\n').trim();
	return text
		? { outcome: 'accepted', field: name, value: text, quotes: [], check: 'quoted' }
		: undefined;
}

function outcomeOf(
	{ field, value, conversation }: ProposedValue,
	finding: Finding,
	quotes: EvidenceQuote[],
	job: ExtractionJob,
): Accepted | Held {
	const accepted: Accepted = {
		outcome: 'accepted',
		field: field.name,
		value,
		quotes,
		check: finding.check,
	};
	if (hasInstructionToAi(conversation, quotes))
		return { ...holdForReview(field, accepted, INSTRUCTS_AI_REASON), isSaidInPassing: true };
	const lacksConfirmation = finding.check === 'quoted' && job.confirmedOnly && isTyped(field);
	if (finding.kind === 'sound')
		return lacksConfirmation
			? holdForReview(field, accepted, 'cannot be read in the words of its quote')
			: accepted;
	const hold =
		lacksConfirmation || finding.kind === 'unsaid' ? holdForReview : holdForSecondReading;
	return { ...hold(field, accepted, finding.reason), isSaidInPassing: finding.kind === 'unmeant' };
}

/**
 * A value that a rule doubts is accepted if another statement gives it without doubt. That
 * statement must contain the quoted words too, or be the customer's and close to the quote.
 */
function acceptFromOtherStatement(
	proposed: ProposedValue,
	quotes: EvidenceQuote[],
	job: ExtractionJob,
): CheckedValue | undefined {
	const isEchoOrRepeat = ({ isOurs, start, text }: Statement): boolean =>
		(!isOurs && quotes.some((quote) => Math.abs(quote.start - start) < NEARBY)) ||
		quotes.every((quote) => text.toLowerCase().includes(quote.text.toLowerCase()));
	for (const statement of statementsSaying(proposed, quotes[0].start, isEchoOrRepeat)) {
		const finding = checkEvidence(proposed, [statement], job);
		if (finding.kind === 'sound')
			return outcomeOf(proposed, finding, [proposed.conversation.quoteOf(statement)], job);
	}
	return undefined;
}

/**
 * `checkFieldAnswer` decides whether a value is written, held for a person or rejected. It gives
 * undefined if the answer has no value.
 */
export async function checkFieldAnswer(
	field: AskedField,
	answer: Answer,
	{ job, conversation, from }: CheckContext,
): Promise<CheckedValue | undefined> {
	const { callTime, currentValues } = job;
	if (isPlaceholder(field, answer)) return undefined;
	if (isNote(field)) return acceptNote(field, answer);
	const repeatsRecord = String(answer.value) === currentValues.get(field.name);
	if (repeatsRecord && answer.quotes.length === 0) return undefined;
	const value = storedValue(field, answer.value, callTime.zoneName ?? undefined);
	if (value === null) return undefined;

	const proposed = {
		field,
		value: value instanceof InvalidValue ? '' : value,
		conversation,
		callTime,
	};
	const found = await findQuotes(answer.quotes, proposed, from);
	const quotes = found instanceof InvalidValue ? [] : found;
	const reject = (code: Rejected['code'], invalid: InvalidValue): Rejected => {
		const reason = explainInvalid(field, answer.value, invalid);
		return { outcome: 'rejected', field: field.name, value: answer.value, reason, code, quotes };
	};
	if (value instanceof InvalidValue) return reject('INVALID_VALUE', value);
	const nearestSaying = (): Statement | undefined =>
		statementsSaying(proposed, quotes[0]?.start ?? from).next().value;
	/** A bad quote does not make the value wrong, if the call says it somewhere. */
	const holdIfSaid = (code: Rejected['code'], invalid: InvalidValue): CheckedValue => {
		const rejected = reject(code, invalid);
		const statement = nearestSaying();
		if (!statement) return rejected;
		const reason = `${rejected.reason} Another passage may bear it out.`;
		return {
			...rejected,
			outcome: 'held',
			value,
			reason,
			quotes: [conversation.quoteOf(statement)],
		};
	};
	if (found instanceof InvalidValue) return holdIfSaid('QUOTE_NOT_FOUND', found);
	if (quotes.length === 0) return holdIfSaid('NO_QUOTE', new InvalidValue('came without a quote'));

	const statements = statementsAt(conversation, quotes);
	if (statements.length === 0) return checkSpeakerLabel(proposed, quotes, job);
	const finding = checkEvidence(proposed, statements, job);
	if (finding.kind === 'absent') {
		const other = nearestSaying() ?? statementCompleting(proposed, statements);
		if (!other) return reject('NOT_IN_QUOTE', new InvalidValue(finding.reason));
		const reason = `${finding.reason}, though another passage may bear it out`;
		const all = [...quotes, conversation.quoteOf(other)];
		const held = outcomeOf(proposed, { ...finding, reason }, all, job);
		return isHeld(held) ? { ...held, code: 'NOT_IN_QUOTE' } : held;
	}
	const questions = statements.filter(
		({ start, end }) => !quotes.some((quote) => quote.start < end && start < quote.end),
	);
	const shown = [...questions.map((statement) => conversation.quoteOf(statement)), ...quotes];
	const checked = outcomeOf(proposed, finding, shown, job);
	return (finding.kind === 'unmeant' && acceptFromOtherStatement(proposed, quotes, job)) || checked;
}

/**
 * `checkSpeakerLabel` handles a quote that is not speech, but the name that labels a speaker's
 * turns.
 */
function checkSpeakerLabel(
	proposed: ProposedValue,
	quotes: EvidenceQuote[],
	job: ExtractionJob,
): CheckedValue {
	const { conversation, value } = proposed;
	const speaker = conversation.sentences.find(({ turn }) => turn.speaker === quotes[0].text);
	const name = ` ${quotes[0].text.toLowerCase()} `;
	const isTheirs =
		speaker &&
		!conversation.isOurs(speaker) &&
		!isTyped(proposed.field) &&
		name.includes(` ${String(value).toLowerCase()} `);
	const reason = isTheirs
		? "is only a speaker's label, which may be no name"
		: NOT_CUSTOMERS_REASON;
	const finding: Finding =
		isTheirs && FULL_NAME.test(quotes[0].text)
			? { kind: 'sound', check: 'confirmed' }
			: { kind: 'unmeant', check: 'quoted', reason };
	return outcomeOf(proposed, finding, quotes, job);
}
