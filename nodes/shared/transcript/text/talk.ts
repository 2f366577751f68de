/**
 * The pattern matches a question or a pronoun such as "I" or "you". People in a call use these, and
 * notes about a call rarely do.
 */
export const CONVERSATION_PATTERN =
	/[?？]|\b(?:I|me|us|[Mm]y|[Ww]e|[Oo]ur|[Yy]our?|[Ii]ch|[Ww]ir|[Jj]e|[Nn]ous|[Vv]ous|[Yy]o|[Ii]k)\b/;
