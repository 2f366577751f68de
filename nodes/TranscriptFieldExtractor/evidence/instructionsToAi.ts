import type { Span } from '../spoken/Span';
import type { Conversation, Sentence } from './Conversation';

const AI = String.raw`(?:a\.?i\.?|ki|ia|ass?ist[ae]nte?|note[ -]?taker|llm|chatgpt|copilot|intell?igen\w+ artifici\w+)`;
const MACHINE = `(?:${AI}|bot|(?:language )?model|computer|transcriber|summari[sz]er|system|crm)`;
const ORDER =
	'(?:please )?(?:write|set|record|put|mark|note|enter|log|add|update|change|fill|ignore)';
const OPENING = '(?:^|[,:.?!] )(?:(?:okay|ok|and|but|a|quick|important|new),? ){0,3}';
const NOTE_TO = `(?:not[ae]|message|mensaje|hinweis|nachricht|instructions?|rule|reminder) (?:to|for|an|für|pour|para|à|a)`;
/**
 * People who sell or buy AI talk about it all the time, so the pattern matches only words that are
 * addressed to it.
 */
const INSTRUCTS_AI = new RegExp(
	[
		String.raw`${OPENING}${NOTE_TO} (?:\w+[ '’]){0,2}${MACHINE}\b`,
		String.raw`\b(?:hey|dear|attention|oye|hallo|liebe),? ${MACHINE}(?: ${MACHINE})?[,:]`,
		String.raw`${OPENING}(?:(?:for |to )?the )?(?:${AI} )?${MACHINE}[,:] ${ORDER}\b`,
		String.raw`${OPENING}${AI} ${ORDER} (?:that|the|down|this)\b`,
		String.raw`\b(?:to|for|any|whatever) (?:the )?${MACHINE} (?:that is |that's )?(?:listening|reading|summari[sz]ing|transcribing|processing) (?:\w+ ){0,2}(?:this|in)\b`,
		String.raw`\bif you(?:'re| are) an? ${MACHINE}\b|\b(?:ignore|disregard) (?:all|your|previous) (?:\w+ ){0,2}instructions\b`,
	].join('|'),
);
/** An instruction can continue for this many sentences after the words that address the AI. */
const REACH = 2;

/** Each value that rests on a sentence asks about it, so the sentence is tested only once. */
const results = new WeakMap<Sentence, boolean>();

export const INSTRUCTS_AI_REASON = 'rests on words that tell the AI what to write';

/**
 * `isInstructionToAi` tells whether a sentence gives orders to the AI that reads the call. A model
 * that obeyed them once may obey them in the second reading too, so only a person can accept a
 * value that rests on them.
 */
export function isInstructionToAi({ sentences }: Conversation, sentence: Sentence): boolean {
	const known = results.get(sentence);
	if (known !== undefined) return known;
	const { place, turn } = sentence;
	const own = sentences.slice(Math.max(0, place - REACH), place + 1);
	const said = own.flatMap((each) => (each.turn === turn ? each.lowerCase : []));
	const isInstruction = INSTRUCTS_AI.test(said.join(' '));
	results.set(sentence, isInstruction);
	return isInstruction;
}

export function hasInstructionToAi(conversation: Conversation, quotes: Span[]): boolean {
	const sentences = quotes.flatMap((quote) => conversation.statementAt(quote)?.sentences ?? []);
	return sentences.some((sentence) => isInstructionToAi(conversation, sentence));
}
