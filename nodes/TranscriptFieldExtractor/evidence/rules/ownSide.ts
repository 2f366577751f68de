import { isNumeric } from '../../../shared/fields/Field';
import { topicsOf } from '../contentWords';
import { clauseBefore } from './clauses';
import { isQuestion } from './question';
import { isAgreedTo, isObjectedTo } from './replies';
import type { Rule, RuleInput } from './Rule';

export const NOT_ACCEPTED_REASON =
	'was said by our side, and the customer may not have accepted it';

/** Our side may give the value of a field whose label has one of these words. */
const OURS =
	/\b(?:next steps?|follow[ -]?up|action items?|our|agent|rep|quoted|offered|list price)\b/;
const ABOUT_OURSELVES = /\b(?:my|our|me|us|this is|i'm|i am)\b/;
const ASKS = /\?|\b(?:what|when|how|need to|like to|want to|tell me)\b/;
/** The customer's question may lie this many sentences back. */
const REACH = 10;

/**
 * If the customer asked for this very thing, such as their balance, then our side is its source.
 */
function isAskedFor(input: RuleInput): boolean {
	const { conversation, mention, field } = input;
	const said = conversation.stemsIn(mention.statement);
	const topics = topicsOf(field).filter((topic) => said.includes(topic));
	const isAsked = conversation.before(mention.statement, REACH).some((sentence) => {
		if (conversation.isOurs(sentence)) return false;
		const stems = conversation.stemsIn(sentence);
		return (
			ASKS.test(conversation.inEnglish(sentence)) && topics.some((topic) => stems.includes(topic))
		);
	});
	// What the customer orders, such as an amount to transfer, is theirs to say and ours to read back.
	const isTold = conversation
		.before(mention.statement, REACH)
		.some(
			(sentence) => !conversation.isOurs(sentence) && /\d/.test(conversation.inEnglish(sentence)),
		);
	return (
		isAsked &&
		!isTold &&
		!isQuestion(mention) &&
		/\b(?:is|are|\w+s) (?:\S+ ){0,5}$/.test(mention.before)
	);
}

export const ownSide: Rule = (input) => {
	const { mention, field } = input;
	if (input.conversation.ours.size === 0 && isNumeric(field) && isObjectedTo(input))
		return 'may have been said by our side, and the other speaker objected to it';
	if (!mention.statement.isOurs) return undefined;
	if (
		(OURS.test(field.label.toLowerCase().replace(/(?<=next)(?=step)|_/g, ' ')) ||
			isAskedFor(input)) &&
		!isObjectedTo(input)
	)
		return undefined;
	const isContact = ['email', 'phone', 'url', 'string'].includes(field.type);
	if (isContact && ABOUT_OURSELVES.test(clauseBefore(mention)))
		return 'is what our side said of itself';
	const isAsked = isQuestion(mention) || mention.after.includes('?');
	return isAgreedTo(input, isAsked) ? undefined : NOT_ACCEPTED_REASON;
};
