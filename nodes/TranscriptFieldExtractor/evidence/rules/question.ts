import type { QuotedMention } from '../support/Support';
import { clauseAfter, clauseBefore } from './clauses';
import { isAgreedTo, isObjectedTo } from './replies';
import type { Rule } from './Rule';

const INVERSION =
	/^\W*(?:(?:so|and|well|ok|okay|then) )*(?:(?:is|was|are|were|do|does|did|can|could|would|will|shall|should)(?:n't)? (?:it|that|this|there|you|your|we|i|they|the)|(?:how|what) about)\b|\b(?:what|how much) would\b/;
const TAG = /^,? ?(?:(?:is that )?(?:right|correct)|yes|no|ok|okay|isn't it|was it|you said)?\?/;
/** These phrases are worded as a question, but are meant as a request. */
const REQUEST =
	/\b(?:(?:can|could|would|will) you (?!do\b|go\b|offer|match|come down)|(?:can|could|may) (?:i|we) (?:get|have|book|order|make)|please)/;

/**
 * A question such as "What do you need by Friday?" asks about something else, and takes the Friday
 * as given.
 */
const ASKS_ELSE = /^\W*(?:what(?! about| if| would)|where|when|who|which)\b/;

export function isQuestion(mention: QuotedMention): boolean {
	const rest = mention.after.slice(clauseAfter(mention).length);
	return (
		mention.said.endsWith('?') ||
		TAG.test(rest) ||
		(mention.statement.isEnglish && INVERSION.test(clauseBefore(mention) + mention.said))
	);
}

export const question: Rule = (input) => {
	const { mention, field } = input;
	if (!isQuestion(mention) || isAgreedTo(input, true)) return undefined;
	const isRequest =
		!mention.statement.isOurs &&
		field.type !== 'currency' &&
		(REQUEST.test(mention.before + mention.said) ||
			(ASKS_ELSE.test(mention.before) && !/\bor\b/.test(mention.before + mention.after)));
	return isRequest && !isObjectedTo(input) ? undefined : 'was only asked, and nobody agreed to it';
};
