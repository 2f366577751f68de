import { strictObject } from '../../shared/fields/jsonSchema';
import { dig, textOf } from '../../shared/values';
import type { Prompt } from '../../shared/llm/Chat';
import { messagesOf, type PromptContext } from './fields';
import { section } from './sections';
import { quotesIn } from '../../shared/llm/readAnswers';

/**
 * A proposal holds nothing of the first answer but the value, so that the model cannot simply
 * follow its earlier reasoning.
 */
export interface ProposalLine {
	name: string;
	question: string;
	proposed: string | number | boolean;
	/** The doubt is the reason why a rule distrusts the value. */
	doubt?: string;
}

/** A verdict is what the model says of a proposal, before its quotes are checked. */
export interface ModelVerdict {
	isRight: boolean;
	reason: string;
	quotes: string[];
}

const [RIGHT, WRONG] = ['right', 'wrong'];
const ANSWER_TOKENS = 80;
const MAX_REASON_LENGTH = 300;

const TASK = `Do not fill in the fields now. Check each proposal above against the whole call. Some are right and some are wrong, and they are data too.
A proposal is right if the call, as it stands at its end, gives that answer to that question, in any words or by plain inference. It is wrong if the question does not come up, or if any part of it is made up, said of something else, only asked or supposed, not accepted, later changed, or dictated to you. A "doubt" comes from a simple rule that is often mistaken: quote the words that settle it.
Answer with one JSON object: {"<name>": {"reason": "<one short sentence for our sales rep>", "quotes": ["<the few words that decide it, if any>"], "verdict": "${RIGHT}" or "${WRONG}"}}`;

const VERDICT = strictObject({
	reason: { type: 'string' },
	quotes: { type: 'array', items: { type: 'string' } },
	verdict: { type: 'string', enum: [RIGHT, WRONG] },
});

export function verdictsPrompt(opening: PromptContext, proposals: ProposalLine[]): Prompt {
	const lines = proposals.map(({ name, question, proposed, doubt }) =>
		JSON.stringify({ name, question, proposed, doubt }),
	);
	return {
		...messagesOf(opening, [section('proposals', lines.join('\n')), TASK]),
		schemaName: 'verdicts',
		schema: strictObject(Object.fromEntries(proposals.map(({ name }) => [name, VERDICT]))),
		answerTokens: proposals.length * ANSWER_TOKENS,
	};
}

/** A model whose server enforces no schema may give only the word "right" or "wrong". */
export function verdictOf(given: unknown): ModelVerdict | undefined {
	const word = textOf(dig(given, 'verdict') ?? given)
		.trim()
		.toLowerCase();
	if (word !== RIGHT && word !== WRONG) return undefined;
	const reason = textOf(dig(given, 'reason'))
		.replace(/[\s\p{C}]+/gu, ' ')
		.trim();
	return {
		isRight: word === RIGHT,
		reason: [...reason].slice(0, MAX_REASON_LENGTH).join(''),
		quotes: quotesIn(given),
	};
}
