import { labelOf } from '../contentWords';
import type { Rule } from './Rule';

const START = /\b(?:start\w*|open(?:s|ing)?|begin\w*|from|source|origin|min|minimum|check ?in)\b/;
const END =
	/\b(?:end|ends|ending|clos(?:es|ing)|finish\w*|until|destination|max|maximum|check ?out)\b|\bto$/;
const ARTICLE = '(?: (?:the|my|our|your|a|at))? $';
const SAID_AS_START = new RegExp(String.raw`\b(?:from|between|opens?|starts?|starting)${ARTICLE}`);
const SAID_AS_END = new RegExp(
	String.raw`\b(?:to|into|until|till|through|closes?|ends?)${ARTICLE}`,
);

/**
 * A range such as "from nine until five" gives two values, and this rule doubts the one from the
 * wrong end.
 */
export const wrongEndOfRange: Rule = ({ field, mention, rivals }) => {
	const label = labelOf(field);
	if (START.test(label) === END.test(label)) return undefined;
	const opensRange = /^ ?(?:to|until|till|through|-) /.test(mention.after) && rivals.length > 0;
	if (END.test(label)) {
		return opensRange || SAID_AS_START.test(mention.before)
			? 'was said as the start, and the field is the end'
			: undefined;
	}
	const isEnd =
		!opensRange &&
		SAID_AS_END.test(mention.before) &&
		!/\b(?:moved|pushed|changed?|it) to $/.test(mention.before);
	return isEnd ? 'was said as the end, and the field is the start' : undefined;
};
