import { isFreeText } from '../../../shared/fields/Field';
import { stemsIn, topicsOf } from '../contentWords';
import { isTyped } from '../support';
import { clauseAfter, clauseBefore, clauseOf } from './clauses';
import type { Rule, RuleInput } from './Rule';

const SOMEONE_ELSE =
	/\b(?:competitors?|friend|neighbou?r|(?:sister|parent|other|another|previous|last|old|former) (?:company|firm|employer|job|customer|client|team|department)|(?:current|previous|old|existing) (?:vendor|provider|supplier|contract|tool|system)|i (?:heard|read)|rumou?r)\b/;
const OTHER_SUM =
	/\b(?:we (?:\w+ )?(?:paid|spent|lost|lose|raised|made|make|wasted?|currently pay)|we(?:'re| are) (?:currently |already )?(?:paying|losing)|(?:costs?|costing|quoted|charges?|charging|offered) us|our (?:annual )?(?:revenue|turnover|valuation|payroll)|last year's|(?:we|our)\b.*\blast year|last year\b.*\b(?:we|our)|we pay\b.*\b(?:today|now|currently))\b/;
const OTHER_CONTACT =
	/\b(?:his|her|their|they(?:'re| are)|supplier|vendor|(?:assistant|colleague|boss|manager|wife|husband)(?:'s)?|old|former|fax)\b/;
/**
 * A field with one of these words asks about a competitor, past spending or the like, so the rule
 * skips it.
 */
const ASKS_FOR_IT =
	/\b(?:compet\w+|current|previous|existing|incumbent|last year|revenue|turnover|spend|costs?|loss|funding|parent|assistant|other|fax|renewal)\b/;

const ASKS_FOR_THE_DEAL = /\b(?:budget|price|deal|contract)\b/;
const ABOUT_THE_DEAL =
	/\b(?:budget\w*|spend|pay|afford|approv\w+|aside|earmarked|allocat\w+|price|quote|offer|deal|contract|sign\w*|number|figure|total|limit|ceiling|cap|max\w*|most|range|amount|cfo|finance|board|boss|for (?:this|it|that|you))\b/;
const OWN_BOOKS = /\b(?:revenue|turnover|salary|salaries|payroll|rent|profit|valuation)\b/;
const OTHER_SHARE =
	/\b(?:margin|growth|grew|tax|vat|churn|interest|commission|uptime|market share)\b/;
const NO_SEATS = /^ (?:employees|staff|customers|clients|offices|locations|stores|sites)\b/;

/**
 * A sum with a subject of its own, as in "our insurance went up to 72,000", is not about this
 * purchase.
 */
function isOtherSum({ mention, meaning }: RuleInput): boolean {
	const clause = clauseOf(mention);
	if (OTHER_SUM.test(clause)) return true;
	const hasSubject = /^\W*(?:our|their|the) (?!xx)[a-z]+ /.test(clauseBefore(mention));
	return (
		ASKS_FOR_THE_DEAL.test(meaning) &&
		(OWN_BOOKS.test(clause) || (hasSubject && !ABOUT_THE_DEAL.test(clause)))
	);
}

/**
 * A count of employees or sites is not a number of seats, unless the talk around it is about seats.
 */
function isOtherCount({ mention, meaning, conversation }: RuleInput): boolean {
	const remark = conversation.precedingRemark(mention.statement);
	const context = `${remark ? conversation.inEnglish(remark) : ''} ${mention.before} ${mention.after}`;
	const isAboutSeats = (text: string): boolean => /\b(?:seats?|licen[cs]es?|users?)\b/.test(text);
	return (
		isAboutSeats(meaning) &&
		NO_SEATS.test(mention.after) &&
		!isAboutSeats(context) &&
		!/\b(?:need|use|using)/.test(context)
	);
}

function isOtherShare({ mention, meaning }: RuleInput): boolean {
	const [share] = OTHER_SHARE.exec(clauseOf(mention)) ?? [];
	return (
		share !== undefined && /\b(?:discount|probability)\b/.test(meaning) && !meaning.includes(share)
	);
}

export const otherSubject: Rule = (input) => {
	const { field, mention, meaning, rivals } = input;
	if (isFreeText(field) || ASKS_FOR_IT.test(meaning)) return undefined;
	const clause = clauseOf(mention);
	const isContact = ['email', 'phone', 'url'].includes(field.type);
	const isOther =
		SOMEONE_ELSE.test(clause) ||
		(field.type === 'currency' && isOtherSum(input)) ||
		(field.type === 'percent' && isOtherShare(input)) ||
		(field.type === 'int' && isOtherCount(input)) ||
		(isContact && OTHER_CONTACT.test(clause.replace(mention.said, '')));
	if (isOther) return 'may be about someone or something else';
	// In "200 employees and 40 seats", a field for seats means the figure that "seats" follows.
	const topics = topicsOf(field);
	const countsTopic = (each: typeof mention): boolean =>
		topics.includes(stemsIn(clauseAfter(each).split(' ', 2).join(' '))[0]);
	return isTyped(field) &&
		/^ (?!xx)[a-z]+(?:s|ple|aff)\b/.test(mention.after) &&
		!countsTopic(mention) &&
		rivals.some(countsTopic)
		? 'is not the figure that its quote gives for this field'
		: undefined;
};
