import { PASSAGE_SEPARATOR, compareSpoken } from '../../spoken/compareSpoken';
import { isContradiction, type Mention } from '../../spoken/Verdict';
import type { Statement } from '../Conversation';
import type { ProposedValue, QuotedMention, Support } from './Support';

/**
 * The pattern matches a figure that is complete in digits, so that unknown words beside it can
 * hardly change it.
 */
const WHOLE_FIGURE = /\d[\d ,.:/-]{2,}\d|\d ?(?:k|thousand|million)|@/;

function inItsStatement(
	{ before, after, ...mention }: Mention,
	statements: Statement[],
): QuotedMention {
	const earlier = before.split(PASSAGE_SEPARATOR);
	return {
		...mention,
		statement: statements[Math.min(earlier.length, statements.length) - 1],
		before: earlier[earlier.length - 1],
		after: after.split(PASSAGE_SEPARATOR)[0],
	};
}

/** `typedSupport` checks a number, a date, a time, an email or web address, or a phone number. */
export function typedSupport(proposed: ProposedValue, statements: Statement[]): Support {
	const { field, value, conversation, callTime } = proposed;
	const { language } = conversation;
	const texts = statements.map(({ text }) => text);
	const precedingRemark = conversation.precedingRemark(statements[0])?.text;
	const comparison = compareSpoken(field.type, String(value), texts, {
		callTime,
		language,
		precedingRemark,
	});
	const { verdict } = comparison;
	const parts = comparison.parts.map((part) =>
		part.map((mention) => inItsStatement(mention, statements)),
	);

	// If the parser does not know the words, its failure to find the value means little.
	const hasFigure = parts.flat().some(({ said }) => WHOLE_FIGURE.test(said));
	const mayBeInWords = verdict === 'silent' || (isContradiction(verdict) && !hasFigure);
	const isForeign =
		!language.hasLexicon || (verdict === 'silent' && !texts.every((text) => language.covers(text)));
	if (mayBeInWords && isForeign) {
		return { verdict: 'fits', parts, reason: 'may be in words of its quote that cannot be read' };
	}
	return { verdict, parts };
}
