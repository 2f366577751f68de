import { PASSAGE_SEPARATOR, judgeSpoken } from '../../spoken/judgeSpoken';
import { isContradiction, type Mention } from '../../spoken/Verdict';
import type { Statement } from '../Conversation';
import type { ProposedValue, QuotedMention, Support } from './Support';

/**
 * The pattern matches a figure that is complete in digits, so that unknown words beside it can
 * hardly change it.
 */
const WHOLE_FIGURE = /\d[\d ,.:/-]{2,}\d|\d ?(?:k|thousand|million)|@/;

function cited({ before, after, ...mention }: Mention, statements: Statement[]): QuotedMention {
	const earlier = before.split(PASSAGE_SEPARATOR);
	return {
		...mention,
		statement: statements[Math.min(earlier.length, statements.length) - 1],
		before: earlier[earlier.length - 1],
		after: after.split(PASSAGE_SEPARATOR)[0],
	};
}

/** This checks a number, a date, a time, an email or web address, or a phone number. */
export function typedSupport(proposed: ProposedValue, statements: Statement[]): Support {
	const { field, value, conversation, callTime } = proposed;
	const { language } = conversation;
	const texts = statements.map(({ text }) => text);
	const lead = conversation.precedingRemark(statements[0])?.text;
	const reading = judgeSpoken(field.type, String(value), texts, { callTime, language, lead });
	const { verdict } = reading;
	const parts = reading.parts.map((part) => part.map((mention) => cited(mention, statements)));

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
