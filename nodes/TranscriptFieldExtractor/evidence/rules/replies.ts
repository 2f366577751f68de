import { isContradiction } from '../../spoken/Verdict';
import type { Sentence } from '../Conversation';
import { supportOf } from '../support';
import { refuses } from './clauses';
import type { RuleInput } from './Rule';

const LEAD_IN = String.raw`^\W*(?:(?:uh[ -]huh|mm?[ -]?hm+|u+[hm]+|oh|ah|well|so|ok|okay|alright)\W+)*`;
const YES = new RegExp(
	String.raw`${LEAD_IN}(?:no (?:doubt|problem)|that's (?:her|him|the one)|spot on|(?:you'?ve got|you have|it'?s|we have) a deal|(?:we|i)(?:'ll| will) take (?:it|that)|you got it|yes|yeah|yep|yup|correct|exactly|absolutely|definitely|indeed|agreed|confirmed|(?:right|sure|deal|perfect|great|fine|good)(?! (?:for|to|luck|now|question|about)\b)|(?:i don'?t see )?why not|will do|please do|of course|(?:that|it|this)(?:'?s| is| would be|'d be|'ll be| will be) (?:exactly |absolutely |all |about )?(?:right|correct|it|fine|good|great|perfect|ok|okay)|(?:(?:that|it|this) )?(?:(?:should|would|will) )?(?:works?|sounds (?:good|great|right|fine|perfect))|let's do|(?:i|we|he|she|they|it) (?:do|does|did|is|are|am|will|can|have|has|agree)(?: do that)?(?=[,.!]|$))\b`,
);
/** A murmur means agreement after a question, but after a statement it only shows listening. */
const MURMUR = new RegExp(String.raw`^\W*(?:ok|okay|alright|mm?[ -]?hm+|uh[ -]huh)\W*$`);
const OBJECTION =
	/\b(?:too (?:much|high|expensive|soon|late|early)|more than we|impossible|out of|steep|think about|let me check|but)\b/;
const OTHER_QUESTION =
	/\banything else\b|\b(?:what|which|who|when|where|how)(?:'s| is| are| do| does| would| many| much| can)\b|\b(?:do|did|are|have|can|could) you (?!want|like|confirm)/;
/** A speaker may add this many sentences before the reply comes. */
const REACH = 4;

export function isAgreement(text: string): boolean {
	return YES.test(text) || MURMUR.test(text);
}

/**
 * The reply is the other speaker's first words after the mention, unless they answer a later
 * question.
 */
function replyTo({ conversation, mention }: RuleInput): Sentence[] {
	const { statement } = mention;
	const { speaker } = statement.sentences[0].turn;
	const following = conversation.after(statement, REACH + 2);
	const at = following.findIndex(
		(each) => each.turn.speaker !== speaker && !(statement.isOurs && conversation.isOurs(each)),
	);
	if (at < 0 || at > REACH) return [];
	const rest = [
		mention.after,
		...following.slice(0, at).map((each) => conversation.inEnglish(each)),
	];
	if (OTHER_QUESTION.test(rest.join(' '))) return [];
	return following
		.slice(at, at + 2)
		.filter(({ turn }) => turn.speaker === following[at].turn.speaker);
}

export function isObjectedTo(input: RuleInput): boolean {
	const [first] = replyTo(input).map((each) => input.conversation.inEnglish(each));
	return (
		first !== undefined &&
		(/^\W*(?:no|nope)\b(?! doubt| problem)/.test(first) ||
			refuses(YES.test(first) ? first.replace(/,.*|.*why not/, '') : first) ||
			OBJECTION.test(first))
	);
}

export function isAgreedTo(input: RuleInput, isAsked: boolean): boolean {
	const { conversation } = input;
	const [reply] = replyTo(input);
	if (!reply || isObjectedTo(input)) return false;
	const text = conversation.inEnglish(reply);
	if (!YES.test(text) && !(isAsked && MURMUR.test(text))) return false;
	// "Right, okay" and "great, thanks" take note of a figure without taking it on.
	if (
		!isAsked &&
		/^\W*(?:right|sure|great|good)\W*(?:ok|okay|i see|thanks|thank you.*)?\W*$/.test(text) &&
		input.field.type === 'currency'
	)
		return false;
	const statement = conversation.statementAt(reply);
	return !statement || !isContradiction(supportOf(input, [statement]).verdict);
}
