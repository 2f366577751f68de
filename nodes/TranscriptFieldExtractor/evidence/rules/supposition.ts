import { clauseBefore, clauseOf } from './clauses';
import type { Rule } from './Rule';

const SUPPOSES =
	/\b(?:if|unless|suppose|supposing|imagine|assuming|hypothetically|theoretically|in theory|wish|in an? (?:ideal|perfect) world|for (?:example|instance|the sake of)|say (?:i|we|you) (?:had|have|got|were)|were (?:we|i) to|assumes?|supposedly|thought|would have|would've|could have|could've)\b|^\W*had (?:the|we|i|it|they|that)\b/;
/** These phrases are only polite, and set no condition. */
const POLITE =
	/\bif (?:possible|so|i (?:remember|recall|may|'m not mistaken|am not mistaken)|i'm not mistaken|you (?:can|could|like|want|have|need|don't mind|would)|(?:that|it)(?:'s| is)? (?:works|ok|okay|fine|alright|suits|helps))\b|\bwish to\b/g;
const JOKE = /\b(?:(?:i'?m|just|only) (?:kidding|joking)|i wish|in my dreams)\b/;
const UNREAL =
	/\b(?:would|could|might)\b(?! (?:like|love|prefer|say))|'d\b(?! (?:like|love|prefer|say))/;

export const supposition: Rule = ({ mention, value, conversation }) => {
	const supposes = (text: string): boolean => SUPPOSES.test(text.replace(POLITE, ''));
	// A text value that includes the condition is true to the call, so it is not doubted.
	if (typeof value === 'string' && supposes(value.toLowerCase())) return undefined;
	const isSupposed =
		JOKE.test(
			[
				mention.after,
				...conversation.after(mention.statement, 1).map((next) => conversation.inEnglish(next)),
			].join(' '),
		) ||
		supposes(clauseBefore(mention) + mention.said) ||
		(UNREAL.test(clauseOf(mention)) && supposes(mention.before + mention.after)) ||
		/\b(?:hypothetically|in theory|let's say|suppose|imagine), $/.test(mention.before);
	return isSupposed ? 'was only supposed' : undefined;
};
