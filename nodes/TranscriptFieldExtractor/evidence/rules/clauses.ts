import type { Mention } from '../../spoken/Verdict';

const SUBJECT = String.raw`(?:i|we|you|they|he|she|it|that|there)(?:'(?:s|m|re|ve|ll|d))`;
/** After these words a pronoun continues the clause, as in "I don't think we have". */
const CARRIES_ON =
	'(?:think|thought|assumes?|believe|say|said|if|that|sure|know|suppose|supposing|imagine|wish|assuming|guess|whether|when|unless|can|could|would|will|shall|should|do|did|are|have|had|may|is|was|what|how|where)';
/** Speech recognisers often leave out commas, so a new subject also begins a clause. */
const BOUNDARY = new RegExp(
	String.raw`[;!?]|[.,:](?!\d)| [-—] |\b(?:but|because|although|though|however|which|whereas)\b|\bso(?= \$?\d| $)|\b(?:and|so)(?= (?:i|we|it|the|my|our|that|then|they|he|she|you)\b)|(?<!\b${CARRIES_ON}) (?=(?:i|we|he|she|${SUBJECT}|its|thats|im|ive|weve|my \w+(?: \w+)? is|can you|could you|is there|thank you|thanks)\b)`,
	'g',
);
const ASIDE =
	/, (?:u+[hm]+|erm?|say|like|maybe|frankly|honestly|you know|i think|let's say|about|roughly),/g;

const NOT = String.raw`(?:\b(?:not|no|never|neither|nor|none|nobody|cannot|without|unable|nowhere|hardly)\b|n't\b|\b(?:do|does|did|is|are|was|have|has|ca|wo|could|would)nt\b)`;
export const NEGATION = new RegExp(NOT);
/**
 * These phrases contain a negation but deny nothing. "Not more than 40,000" still gives the figure.
 */
const NO_DENIAL = new RegExp(
	String.raw`${NOT}(?: \w+){0,3}? (?:more than|less than|later than|higher than|over(?! \d+ years)|above|beyond|exceed|until|problem|issue|worries|mind|mistaken|only|just|including|counting|doubt)\b|${NOT}(?: \w+){1,4} without\b|\bwhy not\b|\bor not\b|^\W*(?:(?:oh|well|so) )?(?:no\W+)*no(?=[,.]| (?:the|my|our|it|that|thank|thanks|\d|\$))`,
	'g',
);
const REFUSAL =
	/\b(?:stop|cancel\w*|declin\w+|unsubscribe|remove me|take me off|pass on|against|rejected)\b/;
const LACK =
	/\b(?:non|lost|lose|lack\w*|poor|missing|limited|slow|fail\w*|difficult\w*|opt(?:ed)?[ -]?out|out of|(?:un|dis|in)(?:qualified|complete|active|interested|available|happy|able)|dropped|ruled out|replac\w+)\b/;

/** `clauseBefore` gives the words that come before the mention in its own clause. */
export function clauseBefore({ before }: Mention): string {
	const text = before.replace(ASIDE, '');
	const last = [...text.matchAll(BOUNDARY)].at(-1);
	return last ? text.slice(last.index + last[0].length) : text;
}

export function clauseAfter({ after }: Mention): string {
	const end = after.search(BOUNDARY);
	return end < 0 ? after : after.slice(0, end);
}

export function clauseOf(mention: Mention): string {
	return clauseBefore(mention) + mention.said + clauseAfter(mention);
}

export function withoutIdioms(text: string): string {
	return text.replace(NO_DENIAL, '');
}

/** `refuses` tells whether spoken words say no to something. */
export function refuses(text: string): boolean {
	return (
		/^\W*(?:no|nope)\W*$/.test(text) || NEGATION.test(withoutIdioms(text)) || REFUSAL.test(text)
	);
}

/** A label or a text value is negative if it is itself about something that is not so. */
export function isNegative(text: string): boolean {
	return NEGATION.test(text) || REFUSAL.test(text) || LACK.test(text);
}
