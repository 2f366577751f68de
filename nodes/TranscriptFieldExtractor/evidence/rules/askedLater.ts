import { givesValue } from '../../spoken/Verdict';
import { stemsIn, subjectStemsIn } from '../contentWords';
import { isTyped, supportOf } from '../support';
import type { Rule } from './Rule';

/** Our side's question is looked for in this many sentences after the quote. */
const REACH = 6;
const ASKS = /\?|\b(?:what|when|how|which)\b/;

/**
 * A value is doubted if our side asks about the field right after the quote, since the quote was
 * then probably about something else.
 */
export const askedLater: Rule = (input) => {
	const { conversation, field, mention, meaning } = input;
	const { statement } = mention;
	if (!isTyped(field) || statement.isOurs) return undefined;
	const subject = subjectStemsIn(meaning);
	const isAboutIt = (text = ''): boolean => stemsIn(text).some((stem) => subject.includes(stem));
	if (isAboutIt(statement.text) || isAboutIt(conversation.precedingRemark(statement)?.text))
		return undefined;
	const following = conversation.after(statement, REACH);
	const at = following.findIndex(
		(each) =>
			conversation.isOurs(each) && ASKS.test(conversation.inEnglish(each)) && isAboutIt(each.text),
	);
	const reply = at < 0 ? undefined : following.slice(at).find((each) => !conversation.isOurs(each));
	const said = [following[at], reply].flatMap(
		(each) => (each && conversation.statementAt(each)) ?? [],
	);
	if (!reply || said.some((each) => givesValue(supportOf(input, [each]).verdict))) return undefined;
	return 'may be about something else, since the question for this field came later';
};
