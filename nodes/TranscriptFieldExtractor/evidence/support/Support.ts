import type { DateTime } from 'luxon';
import type { AskedField } from '../../../shared/fields/Field';
import type { Span } from '../../spoken/Span';
import type { Mention, Verdict } from '../../spoken/Verdict';
import type { Conversation, Statement } from '../Conversation';

/**
 * A proposed value is a model's answer that is valid for its field, together with the call that it
 * is checked against.
 */
export interface ProposedValue {
	field: AskedField;
	value: string | number | boolean;
	conversation: Conversation;
	callTime: DateTime;
}

/** In a quoted mention, `before` and `after` reach to the ends of its statement. */
export interface QuotedMention extends Mention {
	statement: Statement;
}

/**
 * Support says how far the words of some statements give a value, whatever their speakers meant by
 * them.
 */
export interface Support {
	verdict: Verdict;
	/**
	 * There is a list of mentions for each part of the value, such as its day and its time. One
	 * mention in each list must give that part, and the rest are of other values.
	 */
	parts: QuotedMention[][];
	/** The reason says what is missing, as the rest of a sentence that starts with the value. */
	reason?: string;
	isTooLong?: boolean;
}

/** The span counts from the start of the statement's text, not of the transcript. */
export function mentionInStatement(
	{ conversation }: ProposedValue,
	statement: Statement,
	{ start, end }: Span,
	verdict: Verdict,
): QuotedMention {
	const { text } = statement;
	const [before, said, after] = [text.slice(0, start), text.slice(start, end), text.slice(end)].map(
		(words) => conversation.inEnglish({ text: words }),
	);
	return {
		verdict,
		statement,
		before: `${before} `,
		said,
		after: /^\w/.test(after) ? ` ${after}` : after,
	};
}

/** An inferred value has no words of its own, so its quote serves as its mention. */
export function quoteAsMention(proposed: ProposedValue, statement: Statement): QuotedMention {
	const { sentences, quote = statement } = statement;
	const lengthUpTo = (end: number): number =>
		proposed.conversation.textOf(sentences, { start: statement.start, end }).length;
	const span = { start: lengthUpTo(quote.start), end: lengthUpTo(quote.end) };
	return mentionInStatement(proposed, statement, span, 'derived');
}
